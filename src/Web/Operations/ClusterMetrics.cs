using OtGof.Coordinator.Service;
using Prometheus;

namespace OtGof.Web.Operations;

/// <summary>
/// The metrics of one scrape. Each scrape has its own registry, so nodes and studies that are gone leave no series behind.
/// </summary>
internal sealed class ClusterMetrics
{
    private readonly CollectorRegistry registry = Metrics.NewCustomRegistry();
    private readonly MetricFactory factory;
    private readonly Gauge ready;

    public ClusterMetrics()
    {
        factory = Metrics.WithCustomRegistry(registry);
        ready = factory.CreateGauge("otgof_ready", "1 if this coordinator can reach its cluster and database.");
        DotNetStats.Register(registry);
    }

    public void Record(ClusterView cluster, IReadOnlyList<StudyStatus> studies)
    {
        ready.Set(1);
        Record(cluster.Counters);
        Record(cluster.Members);
        Record(studies);
    }

    public Task WriteAsync(Stream to, CancellationToken cancellation) => registry.CollectAndExportAsTextAsync(to, cancellation);

    private void Record(EngineCounters counters)
    {
        var shards = factory.CreateCounter("otgof_shards_total", "Shards by what became of them.", "outcome");
        shards.WithLabels("done").IncTo(counters.ShardsDone);
        shards.WithLabels("lost").IncTo(counters.ShardsLost);
        shards.WithLabels("crashed").IncTo(counters.ShardsCrashed);
        shards.WithLabels("duplicate").IncTo(counters.DuplicateResults);
        factory.CreateCounter("otgof_shards_issued_total", "Shards handed to nodes.").IncTo(counters.ShardsIssued);
        factory.CreateCounter("otgof_replicates_total", "Replicates journalled.").IncTo(counters.ReplicatesStored);
        factory.CreateCounter("otgof_compute_seconds_total", "Time that worker threads spent on shards.").IncTo(counters.BusySeconds);
    }

    private void Record(IReadOnlyList<MemberView> members)
    {
        var count = factory.CreateGauge("otgof_members", "Members by role and state.", "role", "state");
        foreach (var member in members)
        {
            count.WithLabels(member.Role, member.State).Inc();
        }

        var nodes = members.Where(member => member.State == "up").ToList();
        factory.CreateGauge("otgof_threads", "Worker threads of the nodes that are up.").Set(nodes.Sum(node => node.Threads));
        factory.CreateGauge("otgof_busy_threads", "Worker threads that hold a shard.").Set(nodes.Sum(node => node.BusyThreads));
    }

    private void Record(IReadOnlyList<StudyStatus> studies)
    {
        var count = factory.CreateGauge("otgof_studies", "Studies by state.", "state");
        foreach (var state in Enum.GetValues<StudyState>())
        {
            count.WithLabels(Spelling.Of(state)).Set(studies.Count(study => study.State == state));
        }

        var replicates =
            factory.CreateGauge("otgof_study_replicates", "An unfinished study's planned, done and failed replicates.", "study", "kind");
        foreach (var study in studies.Where(study => study.State is not (StudyState.Done or StudyState.Cancelled)))
        {
            replicates.WithLabels(study.Id, "planned").Set(study.Total);
            replicates.WithLabels(study.Id, "done").Set(study.Done);
            replicates.WithLabels(study.Id, "failed").Set(study.Failures);
        }
    }
}
