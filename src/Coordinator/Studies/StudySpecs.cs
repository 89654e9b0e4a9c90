using OtGof.Inference;
using OtGof.Protocol;
using OtGof.Studies;

namespace OtGof.Coordinator.Studies;

/// <summary>All that the actors know of the mathematics. Throws <see cref="InputException"/> if the study cannot be read here.</summary>
internal delegate IWorkPlan Planner(StudySpec spec);

/// <summary>Converts between a study's plan and its stored form.</summary>
internal static class StudySpecs
{
    public static StudySpec Of(StudyPlan plan, string fileName) => new()
    {
        Name = Bounds.Clip(plan.Name),
        Source = plan.Source,
        FileName = Bounds.Clip(Path.GetFileName(fileName)),
        Replicates = plan.Replicates,
        NumericsVersion = Simulator.NumericsVersion,
        PluginHashes = { plan.PluginHashes },
        SubmittedUnixMs = DateTimeOffset.UtcNow.ToUnixTimeMilliseconds(),
    };

    public static StudyPlan PlanOf(StudySpec spec, Catalog catalog)
    {
        if (!spec.PluginHashes.All(catalog.PluginHashes.Contains))
        {
            throw new InputException(
                $"The study \"{spec.Name}\" needs the very plug-in files that it was started with. Give them with --plugin.");
        }

        return StudyPlan.Parse(spec.Source, spec.FileName, catalog.For(spec.PluginHashes), spec.HasReplicates ? spec.Replicates : null);
    }

    public static Planner PlannerOf(Catalog catalog) => spec => PlanOf(spec, catalog);

    /// <summary>Whether two specs differ in nothing but the time of submission.</summary>
    public static bool AreAlike(StudySpec first, StudySpec second) =>
        first.Equals(new StudySpec(second) { SubmittedUnixMs = first.SubmittedUnixMs });
}
