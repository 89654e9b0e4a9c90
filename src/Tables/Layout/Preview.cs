namespace OtGof.Tables.Layout;

/// <summary>The start of a file, from which its layout is judged.</summary>
internal static class Preview
{
    public const int MaxRecords = 1000;
    private const int MinRecords = 10, EnoughFields = 100_000;

    public static IEnumerable<T> Take<T>(IEnumerable<T> items, Func<T, int> fieldsOf)
    {
        long fields = 0;
        return items.Take(MaxRecords).TakeWhile((item, index) => (fields += fieldsOf(item)) < EnoughFields || index < MinRecords);
    }

    /// <summary>An error is returned, not thrown, because it may only mean a wrong guess of the separator.</summary>
    public static (List<Record> Records, InputException? Error) Of(IEnumerable<Record> records)
    {
        var preview = new List<Record>();
        try
        {
            foreach (var record in Take(records.Where(record => !record.IsBlank), record => record.Length))
            {
                TableLimits.CheckSize(1, record.Length);
                preview.Add(record);
            }

            return (preview, null);
        }
        catch (InputException error)
        {
            return (preview, error);
        }
    }
}
