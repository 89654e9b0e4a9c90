using System.Diagnostics;
using System.Security.Cryptography;
using System.Text;
using Google.Protobuf;
using OtGof.Coordinator.Studies;
using OtGof.Inference;
using OtGof.Protocol;
using OtGof.Studies;

namespace OtGof.Coordinator.Service;

/// <summary>
/// The engine as its users see it, the same in a local run and on any coordinator of a cluster. Every call can safely be repeated.
/// A call throws <see cref="EngineUnavailableException"/> while the engine is starting, failing over or without its database.
/// <paramref name="members"/> lists the cluster, without what the dispatcher knows of nodes.
/// </summary>
internal sealed class StudyService(EngineLink link, Catalog catalog, Func<IEnumerable<MemberView>> members)
{
    private const int IdLength = 12;

    // A command waits this long to be able to say how many replicates are reused.
    private static readonly TimeSpan StartTimeout = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan StartPoll = TimeSpan.FromMilliseconds(50);

    private readonly StudyCopies copies = new(link, catalog);

    /// <summary>False in a local run, which serves only the study that it was started with.</summary>
    public bool AcceptsStudies { get; init; } = true;

    /// <summary>Gives the space of deleted records back to the file system.</summary>
    public Func<CancellationToken, Task> CompactAsync { get; init; } = _ => Task.CompletedTask;

    /// <exception cref="InputException">The study would be refused.</exception>
    public StudySpec Check(Submission submission)
    {
        var plan = StudyPlan.Parse(submission.Toml, submission.FileName, catalog, submission.Replicates);
        var spec = new StudySpec(StudySpecs.Of(plan, submission.FileName)) { Client = submission.Client?.Name ?? "" };
        submission.Client?.CheckAgainst(spec);
        return spec;
    }

    /// <summary>Starts a study, or finds the one that an equal submission started. A client's own study starts paused.</summary>
    public async Task<StudyStatus> SubmitAsync(Submission submission, CancellationToken cancellation)
    {
        var spec = Check(submission);

        // A cancelled study's id is the key of its successor, so that a retry finds that successor and starts no other.
        StudyStatus? study = null;
        while (study is null or { State: StudyState.Cancelled })
        {
            var define = new DefineStudy { StudyId = IdOf(spec, study?.Id), Spec = spec, Paused = spec.Client != "" };
            study = await CommandAsync(define, cancellation);
        }

        return study;
    }

    /// <summary>Every study, the newest first. Cheap: it wakes none.</summary>
    public async Task<IReadOnlyList<StudyStatus>> ListAsync(CancellationToken cancellation)
    {
        List<StudyStatus> all = [];
        for (bool more = true; more;)
        {
            var page = await link.AskDispatcherAsync<StudyPage>(new ListStudies { After = all.LastOrDefault()?.Id ?? "" }, cancellation);
            all.AddRange(page.Entries.Select(Views.Of));
            more = page.More;
        }

        return [.. all.OrderByDescending(status => status.Submitted)];
    }

    public async Task<StudyStatus?> StatusAsync(string id, CancellationToken cancellation) =>
        await FindAsync(id, cancellation) is { } entry ? Views.Of(entry) : null;

    /// <summary>Fetches only what is new, and returns the same store while nothing is.</summary>
    public async Task<StudyData?> ReadAsync(string id, CancellationToken cancellation) =>
        await FindAsync(id, cancellation) is { } entry ? await copies.ReadAsync(entry.Summary, cancellation) : null;

    /// <summary>Returns the status afterwards, or null if there is no such study. A done or cancelled study stays as it is.</summary>
    public async Task<StudyStatus?> ControlAsync(string id, StudyAction action, CancellationToken cancellation)
    {
        var phase = action switch { StudyAction.Pause => Phase.Paused, StudyAction.Resume => Phase.Running, _ => Phase.Cancelled };
        return await FindAsync(id, cancellation) is null
            ? null
            : await CommandAsync(new ChangePhase { StudyId = id, Change = new PhaseChange { Phase = phase } }, cancellation);
    }

    /// <summary>Removes a study with all its replicates, and returns its last status, or null if there is no such study.</summary>
    public async Task<StudyStatus?> DeleteAsync(string id, CancellationToken cancellation)
    {
        if (await StatusAsync(id, cancellation) is not { } last)
        {
            return null;
        }

        await AnnounceAsync(await link.AskStudyAsync<StudySummary>(new DeleteStudy { StudyId = id }, CancellationToken.None));
        await CompactAsync(CancellationToken.None);
        return last;
    }

    /// <summary>A study's blocks in the order of their arrival, from number <paramref name="skip"/> on.</summary>
    public async Task<BlockPage?> ReadBlocksAsync(string id, int skip, CancellationToken cancellation) =>
        await FindAsync(id, cancellation) is null
            ? null
            : await link.AskStudyAsync<BlockPage>(new ReadBlocks { StudyId = id, Skip = skip }, cancellation);

    /// <summary>Stores those of a client's replicates that its study lacks. No other study will see them.</summary>
    public async Task<StudyStatus?> UploadAsync(string id, IEnumerable<Block> blocks, CancellationToken cancellation)
    {
        if (await FindAsync(id, cancellation) is not { } entry)
        {
            return null;
        }

        if (!entry.Summary.TakesUploads)
        {
            throw new InputException($"Study {id} takes no replicates from a client. Only a study of 'otgof run --server' does.");
        }

        var add = new AddBlocks { StudyId = id, Blocks = { blocks.Select(AsUpload) } };
        return await CommandAsync(add, cancellation);
    }

    public async Task<ClusterView> ClusterAsync(CancellationToken cancellation) =>
        Views.Of(await link.AskDispatcherAsync<Overview>(new GetOverview(), cancellation), members());

    /// <summary>Whether calls would be answered now. Does not throw.</summary>
    public Task<bool> IsReadyAsync(CancellationToken cancellation) => link.AnswersAsync(new ListStudies { Only = "" }, cancellation);

    private static Block AsUpload(Block block)
    {
        var upload = Block.Of(block.ToReplicates());
        upload.Origin = Origin.Uploaded;
        return upload;
    }

    // Derived from the content, so that a retry finds the same study through any coordinator.
    private static string IdOf(StudySpec spec, string? key)
    {
        byte[] content = new StudySpec(spec) { SubmittedUnixMs = 0, FileName = "" }.ToByteArray();
        return Convert.ToHexStringLower(HMACSHA256.HashData(Encoding.UTF8.GetBytes(key ?? ""), content))[..IdLength];
    }

    // The study journals the command, then the directory journals the outcome. A caller cut off in between gets no answer, and repeats.
    private async Task<StudyStatus> CommandAsync(IMessage command, CancellationToken cancellation)
    {
        var summary = await link.AskStudyAsync<StudySummary>(command, cancellation);
        await AnnounceAsync(summary);

        var waited = Stopwatch.StartNew();
        var entry = await FindAsync(summary.StudyId, cancellation);
        while (entry is { IsStarting: true } && waited.Elapsed < StartTimeout)
        {
            await Task.Delay(StartPoll, cancellation);
            entry = await FindAsync(summary.StudyId, cancellation);
        }

        return Views.Of(entry ?? new StudyPage.Types.Entry { Summary = summary });
    }

    // Not cancellable: a caller who hangs up now must not leave a running study that no dispatcher knows of.
    private Task<StudySummary> AnnounceAsync(StudySummary summary) =>
        link.AskDispatcherAsync<StudySummary>(new Announce { Summary = summary }, CancellationToken.None);

    private async Task<StudyPage.Types.Entry?> FindAsync(string id, CancellationToken cancellation) => id.Length <= IdLength
        ? (await link.AskDispatcherAsync<StudyPage>(new ListStudies { Only = id }, cancellation)).Entries.SingleOrDefault()
        : null;
}
