using OtGof.Inference;
using OtGof.Models;

namespace OtGof.Studies.Planning;

/// <summary>A cell with its models resolved. <paramref name="Data"/> is null in a table of critical values.</summary>
internal abstract record CellRequest(Cell Cell, NullModel? Data)
{
    /// <summary>
    /// <paramref name="Under"/> is the fully given model that the null is simulated under, where the calibration has one.
    /// </summary>
    internal sealed record Transport(Cell Cell, NullModel? Data, NullModel Null, TestDesign Design, NullModel? Under)
        : CellRequest(Cell, Data);

    internal sealed record Rival(Cell Cell, NullModel? Data, IRivalTest Test, string? PluginHash, NullModel? Under)
        : CellRequest(Cell, Data);
}
