using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;
using OtGof.Coordinator.Service;
using OtGof.Web.Dashboard;

namespace OtGof.Web;

/// <summary>A request that is turned down, with its status code and a sentence for the user.</summary>
internal sealed class RefusalException(int status, string message) : Exception(message)
{
    public int Status => status;
}

/// <summary>Answers every failure with RFC 9457 problem details, or with a page when a browser was navigating.</summary>
internal sealed partial class Problems(ILogger log)
{
    public static bool WantsAPage(HttpRequest request) => HttpMethods.IsGet(request.Method)
        && request.Headers.Accept.ToString().StartsWith("text/html", StringComparison.Ordinal)
        && !request.Path.StartsWithSegments("/api");

    public async Task ExplainAsync(HttpContext context, RequestDelegate next)
    {
        try
        {
            await next(context);
            if (context.Response is { HasStarted: false, StatusCode: 404 or 405 or 415 })
            {
                await WriteAsync(context, context.Response.StatusCode, Unrouted(context));
            }
        }
        catch (Exception) when (context.RequestAborted.IsCancellationRequested)
        {
            // Nobody is left to tell.
        }
        catch (Exception error) when (!context.Response.HasStarted)
        {
            var (status, detail) = Explain(error);
            if (status == StatusCodes.Status500InternalServerError)
            {
                LogFailure(context.GetEndpoint()?.DisplayName, error);
            }

            await WriteAsync(context, status, detail, (error as InputException)?.Line);
        }
    }

    private static (int Status, string Detail) Explain(Exception error) => error switch
    {
        RefusalException refusal => (refusal.Status, error.Message),
        InputException => (StatusCodes.Status400BadRequest, error.Message),
        EngineUnavailableException => (StatusCodes.Status503ServiceUnavailable, error.Message),
        BadHttpRequestException { StatusCode: StatusCodes.Status413PayloadTooLarge } bad =>
            (bad.StatusCode, $"The request is larger than the limit of {HttpHost.MaxRequestBytes >> 20} MiB."),
        BadHttpRequestException bad => (bad.StatusCode, error.Message),
        _ => (StatusCodes.Status500InternalServerError, "The coordinator failed to answer. Its log says why."),
    };

    private static string Unrouted(HttpContext context) => context.Response.StatusCode switch
    {
        StatusCodes.Status404NotFound => "There is nothing at this address.",
        StatusCodes.Status405MethodNotAllowed => $"This address takes {context.Response.Headers.Allow}, not {context.Request.Method}.",
        _ when context.Request.Path.Value!.EndsWith("/blocks", StringComparison.Ordinal) =>
            "Send a Batch as the body, with the header 'Content-Type: application/x-protobuf'.",
        _ => "Send the study file as the body, with the header 'Content-Type: application/toml'.",
    };

    private static Task WriteAsync(HttpContext context, int status, string detail, int? line = null)
    {
        if (status == StatusCodes.Status503ServiceUnavailable)
        {
            context.Response.Headers.RetryAfter = "1";
        }

        var extensions = line is null ? null : new Dictionary<string, object?> { ["line"] = line };
        var answer = WantsAPage(context.Request)
            ? Layout.Problem(status, detail)
            : Results.Problem(detail, statusCode: status, extensions: extensions);
        return answer.ExecuteAsync(context);
    }

    [LoggerMessage(LogLevel.Error, "{Route} failed")]
    private partial void LogFailure(string? route, Exception error);
}
