using System.Buffers.Text;
using System.Globalization;
using System.Security.Cryptography;
using System.Text;

namespace OtGof.Web.Safety;

/// <summary>The shared secret of the API, and the browser sessions that are signed with it.</summary>
internal sealed class AccessToken(string secret)
{
    /// <summary>The token that was given, or else the one in a folder of certificates, if there is one.</summary>
    public static string? Find(string? given, string? certs)
    {
        string? file = certs is null ? null : Path.Combine(certs, "token");
        if (certs is not null && !Directory.Exists(certs))
        {
            throw new InputException($"--certs names the folder '{certs}', which does not exist. 'otgof certs DIR' makes one.");
        }

        string? token = (given ?? (File.Exists(file) ? UserText.Read(file) : null))?.Trim();
        if (token is not null && (token.Length is 0 or > 1000 || token.Any(letter => letter is <= ' ' or > '~')))
        {
            throw new InputException($"{(given is null ? file : "The token")} must be 1 to 1,000 ASCII characters without spaces.");
        }

        return token;
    }

    public bool Is(string offered) => Same(offered, secret);

    /// <summary>
    /// A cookie's value. It does not reveal the token, and any coordinator with that token accepts it, also after a restart.
    /// </summary>
    public string Session(DateTimeOffset expiry) => Session(expiry.ToUnixTimeSeconds());

    public bool HasSigned(string session, DateTimeOffset now) =>
        long.TryParse(session.Split('.')[0], CultureInfo.InvariantCulture, out long expiry)
        && expiry > now.ToUnixTimeSeconds()
        && Same(session, Session(expiry));

    // Hashing first makes the time independent of the lengths too.
    private static bool Same(string offered, string expected) => CryptographicOperations.FixedTimeEquals(
        SHA256.HashData(Encoding.UTF8.GetBytes(offered)), SHA256.HashData(Encoding.UTF8.GetBytes(expected)));

    private string Session(long expiry)
    {
        byte[] signature = HMACSHA256.HashData(Encoding.UTF8.GetBytes(secret), Encoding.UTF8.GetBytes($"session until {expiry}"));
        return $"{expiry}.{Base64Url.EncodeToString(signature)}";
    }
}
