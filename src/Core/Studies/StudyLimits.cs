namespace OtGof.Studies;

/// <summary>The bounds on a study. They lie far above real use, and keep every message and checkpoint bounded.</summary>
internal static class StudyLimits
{
    public const int FileBytes = 100_000;
    public const int DefinitionBytes = 100_000;
    public const int NameLength = 200;
    public const int Cells = 20_000;
    public const int StatisticsInAReplicate = 1000;
    public const long StoredStatistics = 250_000_000;
}
