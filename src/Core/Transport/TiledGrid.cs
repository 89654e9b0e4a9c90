namespace OtGof.Transport;

/// <summary>
/// Grid points, called slots, laid out for vector loads. A tile is a run of neighbouring slots, stored one coordinate after
/// the other. The last tile is filled up with slots that nobody can afford.
/// </summary>
internal sealed unsafe class TiledGrid
{
    public const int TileSize = 2 * Shortlists.Length;

    /// <summary>Takes rows in k-d order, and keeps that order but for the places within each cell of sixteen.</summary>
    public TiledGrid(ReadOnlySpan<double> rows, int dimension)
    {
        Dimension = dimension;
        Count = rows.Length / dimension;
        Tiles = (Count + TileSize - 1) / TileSize;
        Rows = new(PaddedCount * dimension);
        Columns = new(PaddedCount * dimension);
        RoundedColumns = new(PaddedCount * dimension);
        RowOfSlot = Colouring.Arrange(rows, dimension);
        SlotOfRow = new int[Count];
        for (int slot = 0; slot < Count; slot++)
        {
            SlotOfRow[RowOfSlot[slot]] = slot;
            for (int axis = 0; axis < dimension; axis++)
            {
                int at = (((slot / TileSize * dimension) + axis) * TileSize) + (slot % TileSize);
                Columns[at] = Row(slot)[axis] = rows[(RowOfSlot[slot] * dimension) + axis];
                RoundedColumns[at] = (float)Columns[at];
            }
        }
    }

    public int Count { get; }

    public int Dimension { get; }

    public int Tiles { get; }

    public int PaddedCount => Tiles * TileSize;

    public int[] RowOfSlot { get; }

    public int[] SlotOfRow { get; }

    /// <summary>Indexed by slot, then axis.</summary>
    public AlignedArray<double> Rows { get; }

    /// <summary>Indexed by tile, axis, then place in the tile.</summary>
    public AlignedArray<double> Columns { get; }

    public AlignedArray<float> RoundedColumns { get; }

    public double* Row(int slot) => Rows.First + ((nint)slot * Dimension);
}
