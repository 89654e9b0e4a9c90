using System.Text;
using Microsoft.AspNetCore.Http;
using OtGof.Reports;
using OtGof.Reports.OfStudies;
using OtGof.Reports.Text;
using OtGof.Studies;

namespace OtGof.Web.Api;

/// <summary>A file that the API offers for every study.</summary>
internal sealed record Download(string Name, Action<StudyResults, TextWriter> Write)
{
    private static readonly Download[] All =
    [
        new("results.csv", ResultsCsv.Write),
        .. StudyReport.Files.Select(file => new Download(file.Name, file.Write)),
        new("study.toml", (results, to) => to.Write(results.Plan.Source)),
    ];

    private static readonly Download SampleSizes = new(SampleSizesCsv.Name, WriteSampleSizes);

    public static IEnumerable<string> Names => All.Select(download => download.Name);

    public string MediaType => Path.GetExtension(Name) switch
    {
        ".csv" => "text/csv",
        ".html" => "text/html",
        ".svg" => "image/svg+xml",
        _ => "text/plain",
    } + "; charset=utf-8";

    /// <summary>Figures are numbered from 1, as in the report.</summary>
    public static string FigureName(int number) => $"figure-{number}.svg";

    public static Download Named(string name)
    {
        if (int.TryParse(Path.GetFileNameWithoutExtension(name).Split('-')[^1], out int number) && name == FigureName(number))
        {
            return new(name, (results, to) => to.Write(Figure(results, number)));
        }

        return All.Append(SampleSizes).FirstOrDefault(download => download.Name == name)
            ?? throw Absent($"A study has no file '{name}'. {Spelling.Suggest(name, [.. Names, FigureName(1)])}");
    }

    /// <summary>The name says that results are partial, because a header does not stay with a saved file.</summary>
    public string SavedAs(bool isPartial) =>
        isPartial && Name != "study.toml" ? Path.ChangeExtension(Name, $"partial{Path.GetExtension(Name)}") : Name;

    /// <summary>Writes to a temporary file, so that neither a large study fills the memory nor a slow reader holds up the writer.</summary>
    public Stream Spool(StudyResults results)
    {
        var file =
            new FileStream(Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.None, 1 << 16, FileOptions.DeleteOnClose);
        try
        {
            using (var writer = new StreamWriter(file, new UTF8Encoding(false), leaveOpen: true) { NewLine = "\n" })
            {
                Write(results, writer);
            }

            file.Position = 0;
            return file;
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    private static void WriteSampleSizes(StudyResults results, TextWriter to)
    {
        if (results.Plan.Power is null)
        {
            throw Absent("Only a study with the key 'power' has sample sizes.");
        }

        SampleSizesCsv.Write(results, to);
    }

    private static string Figure(StudyResults results, int number) => StudyReport.Figures(results).ElementAtOrDefault(number - 1)?.ToSvg()
        ?? throw Absent($"The study has {Numbers.Count(StudyReport.Figures(results).Count, "figure")}, and so no figure {number}.");

    private static RefusalException Absent(string why) => new(StatusCodes.Status404NotFound, why);
}
