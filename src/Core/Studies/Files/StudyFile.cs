using System.Text;
using OtGof.Inference;

namespace OtGof.Studies.Files;

/// <summary>The keys of a study file, each checked on its own. Models stay entries, because their meaning depends on p.</summary>
internal sealed class StudyFile
{
    private const int UsualNullReplicates = 10_000;

    private static readonly string[] Keys =
        [
            "name", "seed", "replicates", "alpha", "null", "calibration", "p", "n",
            "null_replicates", "bootstrap", "calibrate_under", "precision", "power", "max_n", "vary", "data", "tests",
        ];

    private readonly string file;

    public StudyFile(string toml, string fileName)
    {
        file = fileName;
        if (Encoding.UTF8.GetByteCount(toml) > StudyLimits.FileBytes)
        {
            throw new InputException($"{file} is larger than {StudyLimits.FileBytes:N0} bytes, the limit for a study file.");
        }

        Root = TomlSection.Parse(toml, file);
        Root.Allow(Keys, key => TestBlock.Keys.Contains(key) ? "It belongs under [[tests]]." : null);
        Name = Root["name"] is { } name ? CheckName(name, name.Text()) : Path.GetFileNameWithoutExtension(file);
        Seed = Root["seed"]?.Whole() ?? 1;
        Bootstrap = Count("bootstrap") ?? 999;
        Alphas = [.. Root["alpha"]?.Items().Select(item => item.Check(() => SettingLimits.CheckAlpha(item.Number()))).Distinct() ?? [0.05]];
        Dimensions = Counts("p", SettingLimits.Dimension) ?? throw Missing("p", "the dimension, as in p = 2");
        Sizes = Counts("n", SettingLimits.Rows);
        Data = Root["data"]?.Section().Entries ?? [];
        foreach (var data in Data)
        {
            CheckName(data, data.Key);
            if (Keys.Contains(data.Key, StringComparer.OrdinalIgnoreCase) && data.Value is not string)
            {
                throw data.Error("This key stands under [data]; move it above the first table.");
            }
        }

        Nulls = Root["null"]?.Items() ?? [new(file, 1, "null", "normal")];
        Variation = new(Root["vary"], [.. NullModels, .. Data], Keys);
        Goals = StudyGoals.Read(Root, Alphas.Max(), Sizes?.Max() ?? 0, hasData: Data.Count > 0);
        Replicates = Count("replicates") ?? Goals.UsualCeiling ?? 1000;

        // A null that can grow starts small, with some fifty values beyond the critical one.
        double startingNull = Goals.Precision is null ? UsualNullReplicates : Math.Clamp(50 / Alphas.Min(), 1000, UsualNullReplicates);
        NullReplicates = Count("null_replicates") ?? (int)startingNull;

        var tests = Root["tests"]?.Items() ?? [new TomlEntry(file, 1, "tests", new TomlSection())];
        Tests = [.. tests.Select(block => new TestBlock(block, Root, Keys))];
    }

    public TomlSection Root { get; }

    public string Name { get; }

    public long Seed { get; }

    public int Replicates { get; }

    public int NullReplicates { get; }

    public int Bootstrap { get; }

    public IReadOnlyList<double> Alphas { get; }

    public IReadOnlyList<int> Dimensions { get; }

    /// <summary>Null when n is left out, as a table of asymptotic critical values may.</summary>
    public IReadOnlyList<int>? Sizes { get; }

    public IReadOnlyList<TomlEntry> Nulls { get; }

    /// <summary>Whether the nulls are a list, even of one, so that results name them.</summary>
    public bool ListsNulls => Root["null"]?.Value is List<TomlEntry>;

    public TomlEntry? CalibrateUnder => Root["calibrate_under"];

    /// <summary>The models that a null law depends on.</summary>
    public IEnumerable<TomlEntry> NullModels => CalibrateUnder is null ? Nulls : Nulls.Append(CalibrateUnder);

    public Variation Variation { get; }

    public StudyGoals Goals { get; }

    public IReadOnlyList<TomlEntry> Data { get; }

    public IReadOnlyList<TestBlock> Tests { get; }

    public InputException Error(string message) => new($"{file}: {message}");

    public InputException Missing(string key, string meaning) => Error($"The key '{key}' is missing: give {meaning}.");

    private static string CheckName(TomlEntry entry, string name) =>
        string.IsNullOrWhiteSpace(name) || name.Length > StudyLimits.NameLength || name.Any(char.IsControl)
            ? throw entry.Error($"A name is one line of 1 to {StudyLimits.NameLength} characters.")
            : name;

    private int? Count(string key) => Root[key]?.Count(SettingLimits.Replicates);

    private int[]? Counts(string key, int largest) => Root[key]?.Items().Select(item => item.Count(largest)).Distinct().ToArray();
}
