using System.Net.Http.Json;
using System.Text;
using System.Text.Json;
using Google.Protobuf;
using OtGof.Protocol;
using OtGof.Web.Api;

namespace OtGof.Cli.Client;

/// <summary>The coordinator's routes as typed calls.</summary>
internal sealed class ApiClient(ServerConnection connection) : IDisposable
{
    private static readonly TimeSpan Lookup = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan Transfer = TimeSpan.FromMinutes(2);
    private static readonly TimeSpan Computation = TimeSpan.FromHours(1);

    public string Origin => connection.Origin;

    public string PageOf(string id) => $"{Origin}/studies/{id}";

    public Task<StudyDocument> SubmitAsync(string toml, string fileName, int? replicates, CancellationToken cancellation) =>
        ReadAsync<StudyDocument>(() => PostStudy("api/studies?", toml, fileName, replicates), Lookup, cancellation);

    public async Task CheckAsync(string toml, string fileName, int? replicates, CancellationToken cancellation)
    {
        using var _ = await connection.SendAsync(() => PostStudy("api/studies/check?", toml, fileName, replicates), Lookup, cancellation);
    }

    public Task<StudyDocument> SubmitRunAsync(StudySpec spec, string client, CancellationToken cancellation)
    {
        string route = $"api/runs?client={client}&numerics={spec.NumericsVersion}&plugins={string.Join(',', spec.PluginHashes)}&";
        return ReadAsync<StudyDocument>(() => PostStudy(route, spec.Source, spec.FileName, spec.Replicates), Lookup, cancellation);
    }

    public Task<StudyDocument> UploadAsync(string id, Batch batch, CancellationToken cancellation)
    {
        HttpRequestMessage Request() => new(HttpMethod.Post, $"{Study(id)}/blocks")
        {
            Content = new ByteArrayContent(batch.ToByteArray()) { Headers = { ContentType = new(BlockRoutes.Protobuf) } },
        };
        return ReadAsync<StudyDocument>(Request, Transfer, cancellation);
    }

    public async Task<BlockPage> BlocksAsync(string id, int skip, CancellationToken cancellation)
    {
        string route = $"{Study(id)}/blocks?skip={skip}";
        using var response = await connection.SendAsync(() => new(HttpMethod.Get, route), Transfer, cancellation);
        try
        {
            return BlockPage.Parser.ParseFrom(await response.Content.ReadAsByteArrayAsync(cancellation));
        }
        catch (InvalidProtocolBufferException)
        {
            throw NotACoordinator();
        }
    }

    public Task<StudyDocument> DeleteAsync(string id, CancellationToken cancellation) =>
        ReadAsync<StudyDocument>(() => new(HttpMethod.Delete, Study(id)), Computation, cancellation);

    public Task<StudyDocument[]> ListAsync(CancellationToken cancellation) => ListAsync(new StudyFilter(), cancellation);

    public Task<StudyDocument[]> ListAsync(StudyFilter filter, CancellationToken cancellation) =>
        GetAsync<StudyDocument[]>($"api/studies?{filter.ToQuery()}", Lookup, cancellation);

    public Task<MemberDocument[]> MembersAsync(CancellationToken cancellation) =>
        GetAsync<MemberDocument[]>("api/members", Lookup, cancellation);

    public Task<StudyDocument> StatusAsync(string id, CancellationToken cancellation) =>
        GetAsync<StudyDocument>(Study(id), Lookup, cancellation);

    public Task<StudyDocument> ControlAsync(string id, string action, CancellationToken cancellation) =>
        ReadAsync<StudyDocument>(() => new(HttpMethod.Post, $"{Study(id)}/{action}"), Lookup, cancellation);

    public Task<string[]> WarningsAsync(string id, CancellationToken cancellation) =>
        GetAsync<string[]>($"{Study(id)}/warnings", Computation, cancellation);

    public Task<ConditionDocument[]> ConditionsAsync(string id, CancellationToken cancellation) =>
        GetAsync<ConditionDocument[]>($"{Study(id)}/conditions", Computation, cancellation);

    public Task<ReplayDocument> ReplayAsync(string id, int condition, int replicate, CancellationToken cancellation) =>
        GetAsync<ReplayDocument>($"{Study(id)}/conditions/{condition}/replicates/{replicate}", Computation, cancellation);

    public async Task<string> DataAsync(string id, int condition, int replicate, CancellationToken cancellation)
    {
        var csv = new StringBuilder();
        await StreamAsync($"{Study(id)}/conditions/{condition}/replicates/{replicate}/data.csv", part => csv.Append(part), cancellation);
        return csv.ToString();
    }

    /// <summary>Hands the file over piece by piece, and returns whether it is partial.</summary>
    public Task<bool> DownloadAsync(string id, string file, Action<string> write, CancellationToken cancellation) =>
        StreamAsync($"{Study(id)}/files/{Uri.EscapeDataString(file)}", write, cancellation);

    public void Dispose() => connection.Dispose();

    private static HttpRequestMessage PostStudy(string route, string toml, string fileName, int? replicates) =>
        new(HttpMethod.Post, $"{route}file={Uri.EscapeDataString(fileName)}{(replicates is null ? "" : $"&replicates={replicates}")}")
        {
            Content = new StringContent(toml, Encoding.UTF8, StudyRoutes.Toml),
        };

    private static string Study(string id)
    {
        string trimmed = id.Trim();
        if (trimmed == "" || !trimmed.All(c => char.IsAsciiLetterOrDigit(c) || c is '-' or '_'))
        {
            throw new InputException($"'{id}' is not a study's id. 'otgof status' lists them.");
        }

        return $"api/studies/{trimmed}";
    }

    private async Task<bool> StreamAsync(string route, Action<string> write, CancellationToken cancellation)
    {
        using var response = await connection.SendAsync(() => new(HttpMethod.Get, route), Computation, cancellation);
        using var reader = new StreamReader(await response.Content.ReadAsStreamAsync(cancellation));
        var buffer = new char[1 << 15];
        for (int count; (count = await reader.ReadAsync(buffer, cancellation)) > 0;)
        {
            write(new string(buffer, 0, count));
        }

        return response.Headers.TryGetValues(ResultRoutes.PartialHeader, out var marks) && marks.Contains("true");
    }

    private Task<T> GetAsync<T>(string route, TimeSpan timeout, CancellationToken cancellation) =>
        ReadAsync<T>(() => new(HttpMethod.Get, route), timeout, cancellation);

    private async Task<T> ReadAsync<T>(Func<HttpRequestMessage> request, TimeSpan timeout, CancellationToken cancellation)
    {
        using var response = await connection.SendAsync(request, timeout, cancellation);
        try
        {
            return await response.Content.ReadFromJsonAsync<T>(ApiJson.Options, cancellation) ?? throw new JsonException();
        }
        catch (JsonException)
        {
            throw NotACoordinator();
        }
    }

    private IOException NotACoordinator() => new($"{Origin} does not answer like a coordinator. Check --server.");
}
