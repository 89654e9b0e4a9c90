namespace OtGof.Tables;

/// <summary>The part of a table that a user asked for.</summary>
/// <param name="Table">The table.</param>
/// <param name="Columns">Names or numbers, singly or joined by commas. None stands for every numeric column.</param>
/// <param name="Rows">The rows.</param>
internal sealed record Selection(Table Table, IReadOnlyList<string> Columns, RowRange Rows = default);
