namespace OtGof.Models;

/// <summary>An estimate that is so poor in small samples that a test rejects too seldom, as measured by studies/level.</summary>
/// <param name="Estimate">What is estimated.</param>
/// <param name="OtRows">The sample size from which the level of <c>ot</c> holds.</param>
/// <param name="OmnibusRows">The same for <c>omnibus</c>.</param>
internal sealed record LowLevel(string Estimate, int OtRows, int OmnibusRows)
{
    public string? Warning(string test, int rows)
    {
        int enough = test switch
        {
            "ot" => OtRows,
            "omnibus" => OmnibusRows,
            _ => 0,
        };
        if (rows >= enough)
        {
            return null;
        }

        string advice = Estimate == "df" ? " Give df if you can." : "";
        return $"With fewer than {enough} rows the estimate of {Estimate} is poor, and the test may reject too seldom.{advice}";
    }
}
