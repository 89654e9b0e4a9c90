using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace OtGof.Web.Safety;

/// <summary>Demands the token, as a bearer header or a session cookie, on every route that is not marked anonymous.</summary>
internal sealed class TokenGate(AccessToken token)
{
    public const string SignInPage = "/sign-in";
    private const string Scheme = "Bearer ";
    private static readonly TimeSpan SessionLength = TimeSpan.FromDays(7);

    public Task CheckAsync(HttpContext context, RequestDelegate next)
    {
        if (context.GetEndpoint()?.Metadata.GetMetadata<IAllowAnonymous>() is not null || HasBearer(context) || HasSession(context))
        {
            return next(context);
        }

        if (Problems.WantsAPage(context.Request))
        {
            context.Response.Redirect($"{SignInPage}#{context.Request.Path}");
            return Task.CompletedTask;
        }

        context.Response.Headers.WWWAuthenticate = "Bearer";
        throw new RefusalException(
            StatusCodes.Status401Unauthorized,
            context.Request.Headers.Authorization.Count == 0 ? "This coordinator needs its token." : "The token is wrong.");
    }

    public void Map(IEndpointRouteBuilder routes)
    {
        // A wrong token is an answer and not an error, since people mistype.
        routes.MapPost("/session", (HttpContext context) => SignIn(context)).AllowAnonymous().ExcludeFromDescription();
        routes.MapDelete("/session", (HttpContext context) => context.Response.Cookies.Delete(CookieName(context)))
            .ExcludeFromDescription();
    }

    // Browsers share cookies among a host's ports, and two clusters on one host must not sign each other out.
    private static string CookieName(HttpContext context) => $"otgof-session-{context.Request.Host.Port}";

    private bool SignIn(HttpContext context)
    {
        if (!HasBearer(context))
        {
            return false;
        }

        context.Response.Cookies.Append(CookieName(context), token.Session(DateTimeOffset.UtcNow + SessionLength), new CookieOptions
        {
            HttpOnly = true,
            SameSite = SameSiteMode.Strict,
            Secure = context.Request.IsHttps || context.Request.Headers.Origin.ToString().StartsWith("https:", StringComparison.Ordinal),
            MaxAge = SessionLength,
        });
        return true;
    }

    private bool HasBearer(HttpContext context) => context.Request.Headers.Authorization is [{ } header]
        && header.StartsWith(Scheme, StringComparison.OrdinalIgnoreCase)
        && token.Is(header[Scheme.Length..].Trim());

    private bool HasSession(HttpContext context) =>
        context.Request.Cookies[CookieName(context)] is { } session && token.HasSigned(session, DateTimeOffset.UtcNow);
}
