using System.CommandLine;

namespace OtGof.Cli.Setup;

internal static class InitCommand
{
    public static Command Create()
    {
        var file = new Argument<string>("FILE") { Description = "The study file to create.", DefaultValueFactory = _ => "study.toml" };
        var command = new Subcommand("init", "Write a commented study to start from.", "otgof init", "otgof init power.toml") { file };
        command.SetAction(parse =>
        {
            string path = parse.GetRequiredValue(file);
            path = Directory.Exists(path) || path is "" ? Path.Combine(path, "study.toml") : path;
            if (File.Exists(path))
            {
                throw new InputException($"{path} exists already, and is left as it is. Give another name.");
            }

            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
            using var template = typeof(InitCommand).Assembly.GetManifestResourceStream("study.toml")!;
            using (var created = new FileStream(path, FileMode.CreateNew))
            {
                template.CopyTo(created);
            }

            string quoted = path.Contains(' ', StringComparison.Ordinal) ? $"\"{path}\"" : path;
            parse.InvocationConfiguration.Output.WriteLine($"Wrote {path}. Edit it, then run:\n  otgof run {quoted} --out results");
        });
        return command;
    }
}
