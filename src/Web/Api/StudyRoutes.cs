using System.ComponentModel;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using OtGof.Coordinator.Service;

namespace OtGof.Web.Api;

/// <summary>Submitting, watching and steering studies.</summary>
internal sealed class StudyRoutes(StudyService service, StudyReader studies)
{
    public const string Toml = "application/toml";
    private const string Tag = "Studies";
    private const string File = "What error messages call the study file.";
    private const string Replicates = "Overrides the file's number of replicates.";
    private const int MaxClientLength = 100;

    public void Map(IEndpointRouteBuilder api)
    {
        api.MapPost("/studies", SubmitAsync).Accepts<string>(Toml)
            .Describe(Tag, "submit", "Starts a study. The same text again finds the same study, unless that was cancelled.");
        api.MapPost("/studies/check", CheckAsync).Accepts<string>(Toml).Produces(StatusCodes.Status204NoContent)
            .Describe(Tag, "check", "Refuses a study as submitting would, but starts nothing.");
        api.MapPost("/runs", SubmitRunAsync).Accepts<string>(Toml)
            .Describe("Runs", "run", "Finds or makes the study of one 'otgof run --server'. A new one is paused, and takes uploads.");
        api.MapGet("/studies", ListAsync)
            .Describe(Tag, "list", "Every study, the newest first.");
        api.MapGet("/studies/{id}", async (string id, CancellationToken c) => StudyDocument.Of(await studies.StatusAsync(id, c)))
            .Describe(Tag, "status", "One study's progress.");
        MapAction(api, StudyAction.Pause, "Stops handing out the study's work.");
        MapAction(api, StudyAction.Resume, "Continues a paused study, or tries a stopped one again.");
        MapAction(api, StudyAction.Cancel, "Ends the study for good. Its partial results stay.");
        api.MapDelete("/studies/{id}", DeleteAsync)
            .Describe(Tag, "delete", "Removes the study and its replicates, and answers with its last status. Other studies keep theirs.");
        api.MapGet("/members", async (CancellationToken c) => (await service.ClusterAsync(c)).Members.Select(MemberDocument.Of))
            .Describe("Cluster", "members", "The members of the whole cluster.");
    }

    private void MapAction(IEndpointRouteBuilder api, StudyAction action, string summary) => api
        .MapPost($"/studies/{{id}}/{Spelling.Of(action)}", (string id, CancellationToken c) => ControlAsync(id, action, c))
        .ProducesProblem(StatusCodes.Status409Conflict)
        .Describe(Tag, Spelling.Of(action), summary);

    // The three routes repeat these parameters, because the OpenAPI generator fails on descriptions inside [AsParameters].
    private async Task<StudyDocument> SubmitAsync(
        HttpRequest request, [Description(File)] string? file, [Description(Replicates)] int? replicates, CancellationToken cancellation) =>
        StudyDocument.Of(await service.SubmitAsync(await ReadAsync(request, file, replicates, cancellation), cancellation));

    private async Task<IResult> CheckAsync(
        HttpRequest request, [Description(File)] string? file, [Description(Replicates)] int? replicates, CancellationToken cancellation)
    {
        service.Check(await ReadAsync(request, file, replicates, cancellation));
        return Results.NoContent();
    }

    private async Task<StudyDocument> SubmitRunAsync(
        HttpRequest request,
        [Description(File)] string? file,
        [Description(Replicates)] int? replicates,
        [Description("Tells the run's folder from others.")] string client,
        [Description("The client's numerics version.")] int numerics,
        [Description("The hashes of the study's plug-ins, with commas.")] string? plugins,
        CancellationToken cancellation)
    {
        if (client.Length is 0 or > MaxClientLength)
        {
            throw new InputException($"'client' takes 1 to {MaxClientLength} characters.");
        }

        var run = new RunClient(client, numerics, (plugins ?? "").Split(',', StringSplitOptions.RemoveEmptyEntries));
        var submission = await ReadAsync(request, file, replicates, cancellation);
        return StudyDocument.Of(await service.SubmitAsync(submission with { Client = run }, cancellation));
    }

    private async Task<IEnumerable<StudyDocument>> ListAsync(
        [Description("One state, or several with commas.")] string? state,
        [Description("A part of the name, or the start of the id.")] string? name,
        [Description("The earliest submission: an ISO 8601 date or time, or an age such as 7d.")] string? since,
        CancellationToken cancellation) =>
        new StudyFilter(state, name, since).Apply(await service.ListAsync(cancellation), DateTimeOffset.UtcNow).Select(StudyDocument.Of);

    private async Task<StudyDocument> DeleteAsync(string id, CancellationToken cancellation)
    {
        RefuseInLocalRun("'otgof run' keeps its study in its folder. Stop the run and remove that.");
        return StudyDocument.Of(await service.DeleteAsync(id, cancellation) ?? throw StudyReader.Unknown(id));
    }

    private async Task<Submission> ReadAsync(HttpRequest request, string? file, int? replicates, CancellationToken cancellation)
    {
        RefuseInLocalRun("'otgof run' serves only its own study. Submit to 'otgof coordinator'.");
        using var body = new MemoryStream();
        await request.Body.CopyToAsync(body, cancellation);
        return new Submission(UserText.Decode(body.ToArray()), file is { Length: > 0 and < 256 } ? file : "study.toml", replicates);
    }

    private void RefuseInLocalRun(string why)
    {
        if (!service.AcceptsStudies)
        {
            throw new RefusalException(StatusCodes.Status409Conflict, why);
        }
    }

    private async Task<StudyDocument> ControlAsync(string id, StudyAction action, CancellationToken cancellation)
    {
        var study = await service.ControlAsync(id, action, cancellation) ?? throw StudyReader.Unknown(id);
        if (study.State == StudyState.Cancelled && action != StudyAction.Cancel)
        {
            throw new RefusalException(StatusCodes.Status409Conflict, $"Study {id} was cancelled. Submit its file again to start afresh.");
        }

        return StudyDocument.Of(study);
    }
}
