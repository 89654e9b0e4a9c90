using System.Text;
using Akka.Actor;
using OtGof.Coordinator.Clustering;
using OtGof.Protocol.Clustering;
using OtGof.Protocol.Direct;
using OtGof.Reports.Text;

namespace OtGof.Cli.Helpers;

/// <summary>The nodes that help a run: those that people start with its join file, and those that it starts in a SLURM job.</summary>
internal sealed class HelperNodes(Endpoint listen, SlurmStep? job, TextWriter error) : IAsyncDisposable
{
    private NodeListener? listener;
    private string? joinPath;
    private bool hadNodes;

    /// <summary>Where the join file goes; null for none.</summary>
    public required string? Folder { get; init; }

    public required IReadOnlyList<string> Plugins { get; init; }

    public required int? ScriptTimeout { get; init; }

    /// <summary>A job's nodes take all of its processors, and the run itself may be on a login node.</summary>
    public bool DoAllTheWork => job is not null;

    /// <summary>Nothing starts before the first study that lacks replicates, and by then the folder is this run's.</summary>
    public async Task AttachAsync(IActorRef dispatcher)
    {
        if (listener is null)
        {
            listener = await NodeListener.StartAsync(listen);
            string join = (listener.JoinFile with { Plugins = Plugins, ScriptTimeout = ScriptTimeout }).ToJson();
            Publish(join, listener.JoinFile.Addresses);
            await (job?.StartAsync(join) ?? Task.CompletedTask);
        }

        listener.ReportTo(dispatcher);
    }

    public void Detach() => listener?.ReportTo(null);

    /// <summary>Who helps, once anyone has. Throws if a job has lost all its nodes.</summary>
    public string? Describe()
    {
        var threads = listener!.NodeThreads;
        if (threads.Count == 0)
        {
            job?.ThrowIfEnded();
            return hadNodes ? "No node helps any more." : null;
        }

        hadNodes = true;
        return $"Helped by {Numbers.Count(threads.Count, "node")} with {Numbers.Count(threads.Sum(), "thread")}.";
    }

    public async ValueTask DisposeAsync()
    {
        if (joinPath is not null)
        {
            File.Delete(joinPath);
        }

        if (listener is not null)
        {
            listener.End();
            await (job?.StopAsync() ?? Task.CompletedTask);
            await listener.DisposeAsync();
        }
    }

    private static string Quote(string path) => path.All(c => char.IsLetterOrDigit(c) || "/._-:".Contains(c)) ? path
        : OperatingSystem.IsWindows() ? $"\"{path}\""
        : $"'{path.Replace("'", @"'\''")}'";

    private void Publish(string join, IReadOnlyList<string> addresses)
    {
        if (Folder is null)
        {
            return;
        }

        string path = Path.GetFullPath(Path.Combine(Folder, JoinFile.Name));
        string draft = path + ".part";
        File.Delete(draft);
        PrivateFile.Create(draft, Encoding.UTF8.GetBytes(join));
        File.Move(draft, path, overwrite: true);
        joinPath = path;
        error.Say($"Listening on {string.Join(", ", addresses)}. To help, run on other machines: otgof node --join {Quote(path)}");
    }
}
