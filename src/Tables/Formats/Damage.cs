namespace OtGof.Tables.Formats;

/// <summary>A cell in a damaged part of a file. It is an error only if its column is used.</summary>
internal sealed record UnreadableCell(string Reason)
{
    public override string ToString() => Reason;
}

/// <summary>The libraries for binary formats throw exceptions of any type at a damaged file. This makes them all one message.</summary>
internal static class Damage
{
    public static T Guard<T>(string format, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not (InputException or OperationCanceledException))
        {
            throw new InputException($"It cannot be read as {format}, and may be damaged or cut short ({Reason(error)}).");
        }
    }

    public static IEnumerable<Record> Guard(string format, IEnumerable<Record> records)
    {
        using var enumerator = records.GetEnumerator();
        Func<bool> next = enumerator.MoveNext;
        while (Guard(format, next))
        {
            yield return enumerator.Current;
        }
    }

    /// <summary>The message alone, without the name of the C++ type that ParquetSharp puts around it.</summary>
    public static string Reason(Exception error)
    {
        const string Wrapper = "(message: '";
        string message = error.Message;
        if (message.IndexOf(Wrapper, StringComparison.Ordinal) is >= 0 and var start && message.EndsWith("')", StringComparison.Ordinal))
        {
            message = message[(start + Wrapper.Length)..^2];
        }

        return message.ReplaceLineEndings(" ").TrimEnd('.', ' ');
    }
}
