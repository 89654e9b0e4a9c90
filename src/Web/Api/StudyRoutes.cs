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

    public void Map(IEndpointRouteBuilder api)
    {
        api.MapPost("/studies", SubmitAsync).Accepts<string>(Toml)
            .Describe(Tag, "submit", "Starts a study. The same text again finds the same study, unless that was cancelled.");
        api.MapGet("/studies", async (CancellationToken c) => (await service.ListAsync(c)).Select(StudyDocument.Of))
            .Describe(Tag, "list", "Every study, the newest first.");
        api.MapGet("/studies/{id}", async (string id, CancellationToken c) => StudyDocument.Of(await studies.StatusAsync(id, c)))
            .Describe(Tag, "status", "One study's progress.");
        MapAction(api, StudyAction.Pause, "Stops handing out the study's work.");
        MapAction(api, StudyAction.Resume, "Continues a paused study, or tries a stopped one again.");
        MapAction(api, StudyAction.Cancel, "Ends the study for good. Its partial results stay.");
        api.MapGet("/members", async (CancellationToken c) => (await service.ClusterAsync(c)).Members.Select(MemberDocument.Of))
            .Describe("Cluster", "members", "The members of the whole cluster.");
    }

    private void MapAction(IEndpointRouteBuilder api, StudyAction action, string summary) => api
        .MapPost($"/studies/{{id}}/{Spelling.Of(action)}", (string id, CancellationToken c) => ControlAsync(id, action, c))
        .ProducesProblem(StatusCodes.Status409Conflict)
        .Describe(Tag, Spelling.Of(action), summary);

    private async Task<StudyDocument> SubmitAsync(
        HttpRequest request,
        [Description("What error messages call the study file.")] string? file,
        [Description("Overrides the file's number of replicates.")] int? replicates,
        CancellationToken cancellation)
    {
        if (!service.AcceptsStudies)
        {
            throw new RefusalException(
                StatusCodes.Status409Conflict, "'otgof run' serves only its own study. Submit to 'otgof coordinator'.");
        }

        using var body = new MemoryStream();
        await request.Body.CopyToAsync(body, cancellation);
        var submission =
            new Submission(UserText.Decode(body.ToArray()), file is { Length: > 0 and < 256 } ? file : "study.toml", replicates);
        var study = await service.SubmitAsync(submission, cancellation);

        // A cancelled study's id is the key of its successor, so that a retry finds that successor and starts no other.
        while (study.State == StudyState.Cancelled)
        {
            study = await service.SubmitAsync(submission with { Key = study.Id }, cancellation);
        }

        return StudyDocument.Of(study);
    }

    private async Task<StudyDocument> ControlAsync(string id, StudyAction action, CancellationToken cancellation)
    {
        var study = await service.ControlAsync(id, action, cancellation) ?? throw StudyReader.Unknown(id);
        return study.State == StudyState.Cancelled && action != StudyAction.Cancel
            ? throw new RefusalException(StatusCodes.Status409Conflict, $"Study {id} was cancelled. Submit its file again to start afresh.")
            : StudyDocument.Of(study);
    }
}
