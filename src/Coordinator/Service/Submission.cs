namespace OtGof.Coordinator.Service;

/// <param name="Toml">The study file's text.</param>
/// <param name="FileName">What error messages call the file.</param>
/// <param name="Replicates">Overrides the file's number of replicates.</param>
/// <param name="Key">Tells apart submissions that are otherwise equal, so that a cancelled study can be run afresh.</param>
internal sealed record Submission(string Toml, string FileName, int? Replicates = null, string? Key = null);
