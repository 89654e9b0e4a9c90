using Microsoft.AspNetCore.Http;
using OtGof.Coordinator.Service;
using OtGof.Studies;

namespace OtGof.Web;

/// <summary>Looks studies up for the routes, and derives their rates only when new replicates have arrived.</summary>
internal sealed class StudyReader(StudyService service)
{
    private readonly SideThread thread = new();

    // Weak, so that a study's replicates leave memory when nobody looks at it.
    private readonly WeakReference<StudyResults?> latest = new(null);

    public static RefusalException Unknown(string id) =>
        new(StatusCodes.Status404NotFound, $"There is no study '{id}'. 'otgof status' lists them.");

    public async Task<StudyStatus> StatusAsync(string id, CancellationToken cancellation) =>
        await service.StatusAsync(id, cancellation) ?? throw Unknown(id);

    public async Task<StudyData> ReadAsync(string id, CancellationToken cancellation) =>
        await service.ReadAsync(id, cancellation) ?? throw Unknown(id);

    /// <summary>Makes something of a study's rates as they stand.</summary>
    public Task<T> DeriveAsync<T>(StudyData study, Func<StudyResults, T> derive, CancellationToken cancellation) =>
        thread.RunAsync(() => derive(ResultsOf(study)), cancellation);

    private StudyResults ResultsOf(StudyData study)
    {
        if (!latest.TryGetTarget(out var results) || results.Plan != study.Plan || results.Store != study.Store)
        {
            results = StudyResults.Of(study.Plan, study.Store);
            latest.SetTarget(results);
        }

        return results;
    }
}
