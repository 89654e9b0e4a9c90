namespace OtGof.Protocol;

internal sealed partial class Notice
{
    public static Notice Of(string text, DateTimeOffset time, bool isWarning) =>
        new() { UnixMs = time.ToUnixTimeMilliseconds(), IsWarning = isWarning, Text = Bounds.Clip(text) };
}
