using System.CommandLine;
using OtGof.Coordinator.Journal;
using OtGof.Reports;
using OtGof.Studies;

namespace OtGof.Cli.Reports;

internal static class ReportCommand
{
    public static Command Create()
    {
        var folder = new Argument<string>("DIR") { Description = "The folder that was given to 'otgof run' as --out." };
        var output = new Option<string>("--out") { Description = "Where to write. [default: DIR]", HelpName = "DIR" };
        var plugins = new PluginOptions();
        var command = new Subcommand(
            "report",
            "Write a study's report, LaTeX and Markdown tables, figures and replicates.",
            "otgof report out",
            "otgof report out --out manuscript/simulations")
        {
            Arguments = { folder },
            Options = { output, plugins.Files },
            Remarks = "It only reads the checkpoint, so it also works on a study that is unfinished or still running.",
        };
        command.SetAction((parse, cancellation) => Task.Run(
            () =>
            {
                string root = parse.GetRequiredValue(folder), target = parse.GetValue(output) is [_, ..] named ? named : root;
                if (target != root && File.Exists(target))
                {
                    throw new InputException($"--out: {target} is a file. Name a folder.");
                }

                using var loaded = plugins.Load(parse, cancellation);
                foreach (string name in StudiesIn(root))
                {
                    var study = Checkpoint.Open(Path.Combine(root, name), loaded.Catalog);
                    var results = StudyResults.Of(study.Plan, study.Store);
                    Write(results, Path.Combine(target, name), parse.InvocationConfiguration, cancellation);
                }
            },
            cancellation));
        return command;
    }

    // The subfolders of a run on a folder of studies, or else the folder itself.
    private static IEnumerable<string> StudiesIn(string root)
    {
        static bool HasStudy(string folder) => File.Exists(Path.Combine(folder, Checkpoint.FileName));
        return HasStudy(root) || !Directory.Exists(root)
            ? [""]
            : Directory.GetDirectories(root).Where(HasStudy).Select(path => Path.GetFileName(path))
                .Order(StringComparer.Ordinal).DefaultIfEmpty("");
    }

    private static void Write(StudyResults results, string folder, InvocationConfiguration terminal, CancellationToken cancellation)
    {
        if (results.IsPartial)
        {
            terminal.Error.Warn($"\"{results.Plan.Name}\" has not finished; these results are partial.");
        }

        string figureFolder = Path.Combine(folder, "figures");
        var figures = StudyReport.Figures(results)
            .Select((figure, i) => (Path: Path.Combine(figureFolder, $"figure-{i + 1}-{figure.Kind}.svg"), Figure: figure)).ToList();
        void Publish(string path, Action<TextWriter> write)
        {
            cancellation.ThrowIfCancellationRequested();
            WholeFile.Write(path, write);
            terminal.Output.Say(path);
        }

        Directory.CreateDirectory(figureFolder);
        foreach (var (name, write) in StudyReport.FilesOf(results.Plan))
        {
            Publish(Path.Combine(folder, name), to => write(results, to));
        }

        figures.ForEach(file => Publish(file.Path, to => to.Write(file.Figure.ToSvg())));
        foreach (string stale in Directory.GetFiles(figureFolder, "figure-*.svg").Except(figures.Select(file => file.Path)))
        {
            terminal.Error.Warn($"{stale} is not part of this report, and may be out of date.");
        }
    }
}
