using OtGof.Tables;

namespace OtGof.Cli.DataSets.Output;

/// <summary>What goes to standard error beside a result.</summary>
internal static class Notices
{
    public static void Warn(TextWriter error, IEnumerable<string> warnings)
    {
        foreach (string warning in warnings)
        {
            error.WriteLine($"warning: {TerminalText.Safe(warning)}");
        }
    }

    /// <summary>Where the output is for a program, its user still hears of whatever was left out without being asked for.</summary>
    public static void TellOmissions(TextWriter error, DataSet data)
    {
        if (data.OmittedRows.Count > 0 || (!data.WereColumnsChosen && data.OmittedColumns.Count > 0))
        {
            error.Write(AnalysisText.Of(data));
        }
    }
}
