using System.ComponentModel;
using Google.Protobuf;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using OtGof.Coordinator.Service;
using OtGof.Protocol;

namespace OtGof.Web.Api;

/// <summary>The replicates that "otgof run --server" brings and fetches, as Protobuf, which keeps every bit.</summary>
internal sealed class BlockRoutes(StudyService service)
{
    public const string Protobuf = "application/x-protobuf";
    private const string Tag = "Runs";

    public void Map(IEndpointRouteBuilder api)
    {
        api.MapGet("/studies/{id}/blocks", FetchAsync).Produces<Stream>(StatusCodes.Status200OK, Protobuf)
            .Describe(Tag, "fetch", "A BlockPage of the study's replicates, in the order of their arrival.");
        api.MapPost("/studies/{id}/blocks", UploadAsync).Accepts<Stream>(Protobuf)
            .Describe(Tag, "upload", "Adds a Batch of replicates to a run's own study. No other study reuses them.");
    }

    private static async Task<Batch> ReadAsync(HttpRequest request, CancellationToken cancellation)
    {
        using var body = new MemoryStream();
        await request.Body.CopyToAsync(body, cancellation);
        Batch batch;
        try
        {
            batch = Batch.Parser.ParseFrom(body.ToArray());
        }
        catch (InvalidProtocolBufferException)
        {
            throw new InputException("The body is not a Batch of stored.proto.");
        }

        if (batch.Blocks.FirstOrDefault(block => !HasOrderedFailures(block)) is { } bad)
        {
            throw new InputException($"The failures of the block at replicate {bad.First} are not its own replicates, in order.");
        }

        return batch;
    }

    private static bool HasOrderedFailures(Block block)
    {
        long[] numbers = [block.First - 1L, .. block.Failures.Select(failure => (long)failure.Replicate), (long)block.First + block.Count];
        return numbers.Zip(numbers.Skip(1), (earlier, later) => earlier < later).All(rises => rises);
    }

    private async Task<IResult> FetchAsync(
        string id, [Description("How many blocks to leave out.")] int? skip, CancellationToken cancellation)
    {
        if (skip < 0)
        {
            throw new InputException("'skip' takes a whole number of at least 0.");
        }

        var page = await service.ReadBlocksAsync(id, skip ?? 0, cancellation) ?? throw StudyReader.Unknown(id);
        return Results.Bytes(page.ToByteArray(), Protobuf);
    }

    private async Task<StudyDocument> UploadAsync(string id, HttpRequest request, CancellationToken cancellation)
    {
        var batch = await ReadAsync(request, cancellation);
        return StudyDocument.Of(await service.UploadAsync(id, batch.Blocks, cancellation) ?? throw StudyReader.Unknown(id));
    }
}
