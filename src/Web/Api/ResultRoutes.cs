using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using OtGof.Inference;

namespace OtGof.Web.Api;

/// <summary>What a study has computed so far: its files, its failures, and single replicates.</summary>
internal sealed class ResultRoutes(StudyReader studies, Catalog catalog)
{
    public const string PartialHeader = "OtGof-Partial";
    private const string Tag = "Results";

    // A replay can take minutes, and must not hold up downloads.
    private readonly SideThread replays = new();

    public void Map(IEndpointRouteBuilder api)
    {
        const string Replicate = "/studies/{id}/conditions/{condition}/replicates/{replicate}";
        api.MapGet("/studies/{id}/files/{name}", DownloadAsync)
            .Produces<Stream>(StatusCodes.Status200OK, "application/octet-stream")
            .Describe(
                Tag, "download", $"{string.Join(", ", Download.Names)} or figure-N.svg. The header {PartialHeader} marks partial ones.");
        api.MapGet("/studies/{id}/conditions", async (string id, CancellationToken c) => (await ReplayerOf(id, c)).Conditions())
            .Describe(Tag, "conditions", "What the study simulates, with the failed replicates and their reasons.");
        api.MapGet("/studies/{id}/warnings", WarningsAsync)
            .Describe(Tag, "warnings", "What the study's scripts have warned of, and whether their interpreters differ.");
        api.MapGet(Replicate, ReplayAsync)
            .Describe(Tag, "replay", "Computes one replicate again, on the coordinator.");
        api.MapGet($"{Replicate}/data.csv", DataAsync)
            .Produces<string>(StatusCodes.Status200OK, "text/csv")
            .Describe(Tag, "data", "The data set that one replicate drew.");
    }

    private async Task<IResult> DownloadAsync(string id, string name, HttpResponse response, CancellationToken cancellation)
    {
        var download = Download.Named(name);
        var study = await studies.ReadAsync(id, cancellation);
        var (content, isPartial) = await studies.DeriveAsync(study, results => (download.Spool(results), results.IsPartial), cancellation);
        response.Headers[PartialHeader] = isPartial ? "true" : "false";
        return Results.File(content, download.MediaType, download.SavedAs(isPartial));
    }

    private async Task<string[]> WarningsAsync(string id, CancellationToken cancellation)
    {
        var study = await studies.ReadAsync(id, cancellation);
        return await studies.DeriveAsync(study, results => results.Scripts.Sentences().ToArray(), cancellation);
    }

    private async Task<ReplayDocument> ReplayAsync(string id, int condition, int replicate, CancellationToken cancellation)
    {
        var replayer = await ReplayerOf(id, cancellation);
        return await replays.RunAsync(() => replayer.Replay(condition, replicate, cancellation), cancellation);
    }

    private async Task<IResult> DataAsync(string id, int condition, int replicate, CancellationToken cancellation)
    {
        var replayer = await ReplayerOf(id, cancellation);
        string csv = await replays.RunAsync(() => replayer.DataCsv(condition, replicate), cancellation);
        return Results.File(Encoding.UTF8.GetBytes(csv), "text/csv", $"condition-{condition}-replicate-{replicate}.csv");
    }

    private async Task<Replayer> ReplayerOf(string id, CancellationToken cancellation) =>
        new(await studies.ReadAsync(id, cancellation), catalog);
}
