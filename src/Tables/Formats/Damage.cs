namespace OtGof.Tables.Formats;

/// <summary>The libraries for binary formats throw exceptions of any type at a damaged file. This makes them all one message.</summary>
internal static class Damage
{
    public static T Guard<T>(string format, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception e) when (e is not (InputException or OperationCanceledException))
        {
            throw new InputException($"It cannot be read as {format}, and may be damaged or cut short ({e.Message.TrimEnd('.')}).");
        }
    }

    public static IEnumerable<Record> Guard(string format, IEnumerable<Record> records)
    {
        using var enumerator = records.GetEnumerator();
        for (Func<bool> next = enumerator.MoveNext; Guard(format, next);)
        {
            yield return enumerator.Current;
        }
    }
}
