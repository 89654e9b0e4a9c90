namespace OtGof.Inference;

/// <summary>Where data and model disagree.</summary>
/// <param name="Data">The data, in its own units.</param>
/// <param name="Reference">The reference or the second sample, in the data's units.</param>
/// <param name="Ranks">The grid point of each data row, then of each reference row.</param>
/// <param name="Witness">The kernel's witness function at each rank: positive where the data is too dense, negative where too thin.</param>
/// <param name="NullStatistics">The simulated null values; empty under the asymptotic calibration.</param>
internal sealed record Diagnostics(Sample Data, Sample Reference, Sample Ranks, double[] Witness, double[] NullStatistics);
