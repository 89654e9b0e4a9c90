namespace OtGof.Web;

internal static class WebAddress
{
    public const string Default = "http://127.0.0.1:8080";

    /// <summary>Reads scheme, host and port. The error does not repeat the text, since a refused address may hold a secret.</summary>
    public static Uri Parse(string text, string option)
    {
        string withScheme = text.Contains("://", StringComparison.Ordinal) ? text : $"http://{text}";
        if (!Uri.TryCreate(withScheme, UriKind.Absolute, out var url)
            || url is not { Scheme: "http" or "https", UserInfo: "", PathAndQuery: "/", Fragment: "" })
        {
            throw new InputException($"{option} takes an address such as {Default} or https://HOST:PORT, with no user, path or query.");
        }

        return url;
    }

    public static string Origin(Uri url) => url.GetLeftPart(UriPartial.Authority);
}
