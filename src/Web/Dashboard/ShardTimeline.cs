using OtGof.Coordinator.Service;
using OtGof.Protocol.Clustering;
using OtGof.Reports.Plotting;
using OtGof.Reports.Text;

namespace OtGof.Web.Dashboard;

/// <summary>Recent shards as bars: a band for each node and a lane for each of its threads. What went wrong also gets a marker.</summary>
internal sealed class ShardTimeline
{
    private const int MaxNodes = 24;

    // A study's shards are sized to take equally long, so one that takes much longer points at its node.
    private const double SlowFactor = 4, MinSlowSeconds = 4;

    private static readonly Kind Done = new("done", new(Palette.Blue)), Running = new("running", new(Palette.Series[6]));
    private static readonly Kind Slow = new("slow", new(Palette.Series[5], Marker.Triangle));
    private static readonly Kind Lost = new("lost", new(Palette.Vermilion, Marker.Diamond));
    private static readonly Kind Crashed = new("crashed", new(Palette.Series[3], Marker.Nabla));
    private static readonly Kind Returned = new("handed back", new(Palette.Muted));

    private readonly ClusterView cluster;
    private readonly bool isNarrow;
    private readonly double span;
    private readonly Dictionary<string, double> usualSeconds;

    private ShardTimeline(ClusterView cluster, bool isNarrow)
    {
        this.cluster = cluster;
        this.isNarrow = isNarrow;

        // A large cluster fills the bounded history within seconds, and an empty past would look like idleness.
        double known = cluster.Timeline.Count < 1000 ? double.PositiveInfinity : -cluster.Timeline.Min(shard => Ago(shard.End));
        span = ((double[])[isNarrow ? 40 : 80, 40, 20, 8]).FirstOrDefault(seconds => seconds <= known, 4);
        usualSeconds = cluster.Timeline.Where(shard => shard.Outcome == ShardOutcome.Done).GroupBy(shard => shard.StudyId, Seconds)
            .ToDictionary(study => study.Key, times => times.Order().ElementAt(times.Count() / 2));
    }

    public static Markup Of(ClusterView cluster, bool isNarrow)
    {
        var all = ClusterHealth.WorstFirst(cluster.Members.Where(member => member.Role == Roles.Node)).ToList();
        MemberView[] nodes = [.. all.Take(MaxNodes).OrderBy(node => node.Address, StringComparer.Ordinal)];
        var figure = new Figure(
            "timeline",
            "Shards",
            "A bar is a shard, a batch of replicates on one thread; a gap is idle time."
            + (all.Count > MaxNodes ? $" These are {MaxNodes} of {all.Count:N0} nodes, with those in trouble among them." : ""),
            [.. ((Kind[])[Done, Running, Slow, Lost, Crashed, Returned]).Select(kind => kind.Key)],
            () => [new ShardTimeline(cluster, isNarrow).Draw(nodes)]);
        return nodes is []
            ? Markup.Empty
            : $"""<section class="card" id="timeline"><h2>Shards by worker</h2>{figure.ToHtml()}</section>""";
    }

    private Panel Draw(MemberView[] nodes)
    {
        const double Filled = 0.8;
        double width = isNarrow ? 220 : 960, hairline = span / width;
        var ticks = Enumerable.Range(0, 4).Select(i => span * (4 - i) / 4).Select(ago => (-ago, (Phrase)$"{ago}"));
        var x = new Scale("Seconds ago", -span, 0, [.. ticks, (0, "now")]) { HasGridlines = true };
        var y = new Scale(default, -nodes.Length, 0, [.. nodes.Select((node, row) => (-row - 0.5, Label(node)))]);
        double band = Math.Clamp(20 * nodes.Max(node => node.Threads), 30, nodes.Length > 8 ? 30 : 64);
        var panel = new Panel(default, default, x, y, width, band * nodes.Length);
        var shardsOf = cluster.Timeline.Where(shard => Ago(shard.End) > -span).ToLookup(shard => shard.Node);
        List<(Kind Kind, (double X, double Y) At)> marks = [];
        foreach (var (row, node) in nodes.Index())
        {
            if (ClusterHealth.ToneOf(node) == Tone.Bad)
            {
                double lastSeen = shardsOf[node.Address].Select(shard => Ago(shard.Start)).DefaultIfEmpty(-span).Max();
                panel.Box(lastSeen, 0, -row - 1, -row, Palette.VermilionTint);
            }

            double lane = Filled / Math.Max(node.Threads, shardsOf[node.Address].Select(shard => shard.Thread + 1).DefaultIfEmpty(1).Max());
            double seam = lane * band > 5 ? 1 / band : 0;
            foreach (var shard in shardsOf[node.Address])
            {
                double top = -row - ((1 - Filled) / 2) - (shard.Thread * lane), start = Ago(shard.Start), end = Ago(shard.End);
                panel.Box(start, Math.Max(end - hairline, start + hairline), top - lane + seam, top, KindOf(shard).Pen.Colour);
                marks.Add((KindOf(shard), (end, top - (lane / 2))));
            }
        }

        foreach (var kind in marks.GroupBy(mark => mark.Kind, mark => mark.At))
        {
            panel.Points(kind, kind.Key.Pen with { Size = 4.5, IsHollow = true });
        }

        return panel;
    }

    private Phrase Label(MemberView node) => node.State == "up" || isNarrow
        ? Panel.Fitted(node.Address, isNarrow ? 110 : 220)
        : Panel.Fitted(node.Address, 160) + $" ({node.State})";

    private double Ago(DateTimeOffset? moment) => Math.Min(0, ((moment ?? cluster.Now) - cluster.Now).TotalSeconds);

    private double Seconds(ShardView shard) => Ago(shard.End) - Ago(shard.Start);

    private bool IsSlow(ShardView shard) =>
        usualSeconds.TryGetValue(shard.StudyId, out double usual) && Seconds(shard) > Math.Max(MinSlowSeconds, SlowFactor * usual);

    private Kind KindOf(ShardView shard) => shard.Outcome switch
    {
        ShardOutcome.Lost => Lost,
        ShardOutcome.Crashed => Crashed,
        _ when IsSlow(shard) => Slow,
        ShardOutcome.Running => Running,
        ShardOutcome.Done => Done,
        _ => Returned,
    };

    private sealed record Kind(string Name, Pen Pen)
    {
        public LegendKey Key => new(Name, Pen with { Marker = Pen.Marker == Marker.None ? Marker.Square : Pen.Marker, Size = 5.5 });
    }
}
