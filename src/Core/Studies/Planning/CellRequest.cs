using OtGof.Inference;
using OtGof.Models;
using OtGof.Studies.Files;

namespace OtGof.Studies.Planning;

/// <summary>A cell with its models resolved.</summary>
/// <param name="Cell">The cell.</param>
/// <param name="Data">The source of its data; null in a table of critical values.</param>
/// <param name="Design">Its test, null, settings and calibration.</param>
/// <param name="Under">The fully given model that the null is simulated under, where the calibration has one.</param>
internal sealed record CellRequest(Cell Cell, NullModel? Data, TestDesign Design, NullModel? Under)
{
    /// <summary>What the study file said, from which the same cell can be made at another n.</summary>
    public required (ModelChoice Models, TestChoice Test) Origin { get; init; }
}
