using System.Net;
using Microsoft.AspNetCore.Http;

namespace OtGof.Web.Safety;

/// <summary>Keeps pages of other origins from using a visitor's browser against the API.</summary>
/// <param name="own">The address given by --http.</param>
/// <param name="checksHost">
/// True without a token. A site can point its own name at this machine (DNS rebinding) and so become the same origin;
/// only the Host header then gives it away. With a token it gains nothing, since the browser holds no session for that name.
/// </param>
internal sealed class OriginGuard(Uri own, bool checksHost)
{
    public Task CheckAsync(HttpContext context, RequestDelegate next)
    {
        var request = context.Request;
        if (checksHost && !IsOwnName(request.Host.Host))
        {
            throw Forbidden($"Without a token, this coordinator does not answer to the name '{request.Host.Host}'. Use its IP address.");
        }

        if (HasForeignOrigin(request) || (IsFromAnotherSite(request) && !FollowsALink(request)))
        {
            throw Forbidden("A page from another origin cannot use this coordinator.");
        }

        return next(context);
    }

    private static RefusalException Forbidden(string why) => new(StatusCodes.Status403Forbidden, why);

    private static bool HasForeignOrigin(HttpRequest request) => request.Headers.Origin.Count > 0
        && !(Uri.TryCreate(request.Headers.Origin, UriKind.Absolute, out var origin)
            && origin.Authority.Equals(request.Host.Value, StringComparison.OrdinalIgnoreCase));

    // Images, scripts and frames carry no Origin. Another port of this host counts as "same-site".
    private static bool IsFromAnotherSite(HttpRequest request) =>
        request.Headers["Sec-Fetch-Site"].ToString() is "cross-site" or "same-site";

    private static bool FollowsALink(HttpRequest request) =>
        HttpMethods.IsGet(request.Method) && request.Headers["Sec-Fetch-Dest"] == "document" && !request.Path.StartsWithSegments("/api");

    // No public site can own an IP address as a name, nor a name without a dot.
    private bool IsOwnName(string host) =>
        !host.Contains('.') || IPAddress.TryParse(host, out _) || host.Equals(own.Host, StringComparison.OrdinalIgnoreCase);
}
