using OtGof.Protocol;

namespace OtGof.Coordinator.Service;

/// <param name="Toml">The study file's text.</param>
/// <param name="FileName">What error messages call the file.</param>
/// <param name="Replicates">Overrides the file's number of replicates.</param>
/// <param name="Client">Set if the study is that of one "otgof run --server".</param>
internal sealed record Submission(string Toml, string FileName, int? Replicates = null, RunClient? Client = null);

/// <summary>A run that will exchange replicates with the cluster, and so must compute them alike.</summary>
internal sealed record RunClient(string Name, int NumericsVersion, IReadOnlyList<string> PluginHashes)
{
    public void CheckAgainst(StudySpec spec)
    {
        if (NumericsVersion != spec.NumericsVersion)
        {
            throw new InputException(
                $"This release has numerics version {NumericsVersion} and the cluster has {spec.NumericsVersion}, "
                + "so their results would differ. Install the same release on both.");
        }

        if (!PluginHashes.SequenceEqual(spec.PluginHashes))
        {
            throw new InputException("The cluster has another version of the study's plug-ins. Give both the same files with --plugin.");
        }
    }
}
