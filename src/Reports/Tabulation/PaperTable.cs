using OtGof.Reports.Text;

namespace OtGof.Reports.Tabulation;

/// <summary>A table as journals set it: stub columns that name each row, then columns of estimates under spanning heads.</summary>
internal sealed record PaperTable(
    Phrase Caption, IReadOnlyList<Phrase> StubHeads, IReadOnlyList<TableColumn> Columns, IReadOnlyList<TableRow> Rows)
{
    /// <summary>A short name that tells this table from the others of its study.</summary>
    public Phrase Title { get; init; }

    /// <summary>The part of a report that the table belongs to; empty if it is about the whole.</summary>
    public Phrase Part { get; init; }

    /// <summary>The table answers the question that the study file asks, so a page never folds it away.</summary>
    public bool IsAnswer { get; init; }

    /// <summary>The rows are in the order of their values, so each is named in full.</summary>
    public bool IsRanked { get; init; }

    public IReadOnlyList<Phrase> Notes { get; init; } = [];

    /// <summary>Takes the place of the standard errors where they are left out.</summary>
    public Phrase ErrorBound { get; init; }

    public bool HasGroups => Columns.Any(column => !column.Group.IsEmpty);

    /// <summary>The runs of columns that share a spanning head.</summary>
    public IEnumerable<(Phrase Head, int First, int Count)> Groups =>
        Columns.Index().GroupBy(column => column.Item.Group).Select(group => (group.Key, group.First().Index, group.Count()));

    /// <summary>Over narrow columns only the first head is written out, as in "n = 20", "50", "80".</summary>
    public IEnumerable<Phrase> Heads => Columns.Select((column, i) => i == 0 || HasErrors ? column.Head : column.ShortHead ?? column.Head);

    public IEnumerable<Phrase> AllNotes => HasErrors ? Notes.Prepend("Monte Carlo standard errors in parentheses.") : Notes;

    private bool HasErrors => Rows.Any(row => row.Entries.Any(entry => entry.Error is not null));

    public PaperTable WithoutErrors() => this with
    {
        Rows = [.. Rows.Select(row => row with { Entries = [.. row.Entries.Select(entry => entry with { Error = null })] })],
        Notes = ErrorBound.IsEmpty ? Notes : [ErrorBound, .. Notes],
    };

    public PaperTable WithColumns(int first, int count) => this with
    {
        Columns = [.. Columns.Skip(first).Take(count)],
        Rows = [.. Rows.Select(row => row with { Entries = [.. row.Entries.Skip(first).Take(count)] })],
    };

    public PaperTable WithFirstRows(int count) => Rows.Count <= count
        ? this
        : this with { Rows = [.. Rows.Take(count)], Notes = [$"The first {count} of {Rows.Count} rows.", .. Notes] };

    /// <summary>How many leading stubs of a row only repeat the row above, and are left blank in print.</summary>
    public int RepeatedStubs(int row) =>
        row == 0 || IsRanked ? 0 : Rows[row].Stub.Zip(Rows[row - 1].Stub).TakeWhile(pair => pair.First == pair.Second).Count();

    public IEnumerable<Phrase> PrintedStub(int row) => Rows[row].Stub.Select((stub, i) => i < RepeatedStubs(row) ? default : stub);

    /// <summary>Whether some space goes above the row: an outer setting changes, and not merely between two single rows.</summary>
    public bool StartsBlock(int row) => row > 0 && RepeatedStubs(row) < StubHeads.Count - 1
        && (RepeatedStubs(row - 1) > RepeatedStubs(row) || (row + 1 < Rows.Count && RepeatedStubs(row + 1) > RepeatedStubs(row)));
}

internal sealed record TableColumn(Phrase Group, Phrase Head, Phrase? ShortHead = null);

internal sealed record TableRow(IReadOnlyList<Phrase> Stub, IReadOnlyList<TableEntry> Entries);

/// <summary>An estimate as printed.</summary>
/// <param name="Value">Digits, or a dash where there is no estimate.</param>
/// <param name="Error">Its standard error.</param>
/// <param name="Marks">Signs that the table's notes explain.</param>
internal sealed record TableEntry(string Value, string? Error = null, string Marks = "")
{
    /// <summary>What a pointer resting on the entry shows.</summary>
    public Phrase Detail { get; init; }

    public bool IsLevel { get; init; }

    public bool IsOutsideBand { get; init; }

    public bool IsNearBest { get; init; }

    public string InParentheses => Error is null ? "" : $" ({Error})";
}
