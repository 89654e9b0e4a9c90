using System.Diagnostics;
using System.Security.Authentication;
using System.Security.Cryptography.X509Certificates;
using System.Text.Json;
using OtGof.Web;

namespace OtGof.Cli.Client;

/// <summary>No coordinator gave an answer, and trying again later may help.</summary>
internal sealed class ServerUnavailableException(string message) : IOException(message);

/// <summary>Repeats a request, as the API allows, until some coordinator answers, and turns a refusal into a sentence.</summary>
internal sealed class ServerConnection(IReadOnlyList<Uri> servers, string? token, X509Certificate2Collection? authorities) : IDisposable
{
    // Long enough for a coordinator to open its port, short enough for someone who mistyped the address.
    private static readonly TimeSpan NoAnswerTimeout = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan FailoverTimeout = TimeSpan.FromSeconds(60);
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(300);
    private readonly HttpClient http = new(Handler(servers, authorities)) { Timeout = Timeout.InfiniteTimeSpan };
    private int current;

    public string Origin => WebAddress.Origin(servers[current]);

    /// <summary>Returns a successful response. JSON has been read to its end; a file, which may be huge, is left to be streamed.</summary>
    public async Task<HttpResponseMessage> SendAsync(Func<HttpRequestMessage> create, TimeSpan timeout, CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        var giveUpAfter = NoAnswerTimeout;
        for (int attempt = 1; ; attempt++, current = (current + 1) % servers.Count)
        {
            string trouble;
            try
            {
                var response = await TryAsync(create(), timeout, cancellation);
                if (response.IsSuccessStatusCode)
                {
                    return response;
                }

                string detail = await DetailAsync(response, cancellation);
                if ((int)response.StatusCode is not (502 or 503 or 504))
                {
                    throw Refusal(response, detail);
                }

                trouble = $"{Origin} is not ready. {detail}";
                giveUpAfter = FailoverTimeout;
            }
            catch (HttpRequestException error)
            {
                trouble = Trouble(error);
            }
            catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
            {
                trouble = $"{Origin} did not answer in time.";
            }

            if (attempt >= servers.Count && clock.Elapsed > giveUpAfter)
            {
                throw new ServerUnavailableException(trouble);
            }

            await Task.Delay(Pause, cancellation);
        }
    }

    public void Dispose() => http.Dispose();

    private static SocketsHttpHandler Handler(IReadOnlyList<Uri> servers, X509Certificate2Collection? authorities)
    {
        var handler = new SocketsHttpHandler
        {
            AllowAutoRedirect = false,
            UseProxy = !servers.Any(server => server.IsLoopback),
            ConnectTimeout = TimeSpan.FromSeconds(10),
        };
        if (authorities is not null)
        {
            var policy =
                new X509ChainPolicy { TrustMode = X509ChainTrustMode.CustomRootTrust, RevocationMode = X509RevocationMode.NoCheck };
            policy.CustomTrustStore.AddRange(authorities);
            handler.SslOptions.CertificateChainPolicy = policy;
        }

        return handler;
    }

    private static bool IsProblem(HttpResponseMessage answer) =>
        answer.Content.Headers.ContentType?.MediaType == "application/problem+json";

    private static async Task<string> DetailAsync(HttpResponseMessage response, CancellationToken cancellation)
    {
        if (IsProblem(response))
        {
            using var problem = JsonDocument.Parse(await response.Content.ReadAsStringAsync(cancellation));
            if (problem.RootElement.TryGetProperty("detail", out var detail))
            {
                return detail.ToString();
            }
        }

        return $"It answered {(int)response.StatusCode} {response.ReasonPhrase}. Is this a coordinator's --http address?";
    }

    private async Task<HttpResponseMessage> TryAsync(HttpRequestMessage request, TimeSpan timeout, CancellationToken cancellation)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        deadline.CancelAfter(timeout);
        request.RequestUri = new Uri(servers[current], request.RequestUri!);
        request.Headers.Authorization = token is null ? null : new("Bearer", token);
        var response = await http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, deadline.Token);
        if (response.Content.Headers.ContentDisposition is null)
        {
            await response.Content.LoadIntoBufferAsync(deadline.Token);
        }

        return response;
    }

    private Exception Refusal(HttpResponseMessage response, string detail) => (int)response.StatusCode switch
    {
        401 => new IOException($"{Origin} refused the request. {detail} Set OTGOF_TOKEN, or give --certs DIR."),
        400 or 404 or 409 or 413 when IsProblem(response) => new InputException(detail),
        _ => new IOException($"{Origin} refused the request. {detail}"),
    };

    // A certificate that is wrong stays wrong, so that is not worth another try.
    private string Trouble(HttpRequestException error) => error switch
    {
        { InnerException: AuthenticationException refused } => throw new IOException(
            $"No secure connection to {Origin}: {refused.Message.TrimEnd('.')}. If it serves https://, give the cluster's ca.pem "
            + "by --certs or --ca, and use a host name that was given to 'otgof certs'."),
        { HttpRequestError: HttpRequestError.ResponseEnded or HttpRequestError.InvalidResponse } =>
            $"{Origin} closed the connection without an answer. Is this the coordinator's --http address, and should it be https://?",
        _ => $"Cannot reach {Origin}: {error.GetBaseException().Message.TrimEnd('.')}. Is 'otgof coordinator' running with that --http?",
    };
}
