using System.Net.Http.Json;
using System.Text;
using System.Text.Json;
using OtGof.Web.Api;

namespace OtGof.Cli.Client;

/// <summary>The coordinator's routes as typed calls.</summary>
internal sealed class ApiClient(ServerConnection connection) : IDisposable
{
    private static readonly TimeSpan Lookup = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan Computation = TimeSpan.FromHours(1);

    public string PageOf(string id) => $"{connection.Origin}/studies/{id}";

    public Task<StudyDocument> SubmitAsync(string toml, string fileName, int? replicates, CancellationToken cancellation)
    {
        string route = $"api/studies?file={Uri.EscapeDataString(fileName)}{(replicates is null ? "" : $"&replicates={replicates}")}";
        HttpRequestMessage Request() => new(HttpMethod.Post, route) { Content = new StringContent(toml, Encoding.UTF8, StudyRoutes.Toml) };
        return ReadAsync<StudyDocument>(Request, Lookup, cancellation);
    }

    public Task<StudyDocument[]> ListAsync(CancellationToken cancellation) =>
        GetAsync<StudyDocument[]>("api/studies", Lookup, cancellation);

    public Task<MemberDocument[]> MembersAsync(CancellationToken cancellation) =>
        GetAsync<MemberDocument[]>("api/members", Lookup, cancellation);

    public Task<StudyDocument> StatusAsync(string id, CancellationToken cancellation) =>
        GetAsync<StudyDocument>(Study(id), Lookup, cancellation);

    public Task<StudyDocument> ControlAsync(string id, string action, CancellationToken cancellation) =>
        ReadAsync<StudyDocument>(() => new(HttpMethod.Post, $"{Study(id)}/{action}"), Lookup, cancellation);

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

    private static string Study(string id) =>
        id.Trim() is [_, ..] trimmed && trimmed.All(c => char.IsAsciiLetterOrDigit(c) || c is '-' or '_')
            ? $"api/studies/{trimmed}"
            : throw new InputException($"'{id}' is not a study's id. 'otgof status' lists them.");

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
            throw new IOException($"{connection.Origin} does not answer like a coordinator. Check --server.");
        }
    }
}
