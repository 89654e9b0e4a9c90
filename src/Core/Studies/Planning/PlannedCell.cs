namespace OtGof.Studies.Planning;

/// <summary>A cell, and the conditions and columns that it is derived from.</summary>
internal sealed record PlannedCell(Cell Cell, Evidence Evidence);
