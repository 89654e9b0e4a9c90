using System.Text;

namespace OtGof.Models.Plugins;

/// <summary>How a script's call failed.</summary>
internal enum ScriptFault
{
    None,
    Error,

    /// <summary>It crashed or ran out of time, which also costs a new interpreter.</summary>
    LostInterpreter,
}

/// <summary>A script's warning, and how often it came. A remark on the script as a whole has no count.</summary>
internal sealed record ScriptWarning(string Text, int? Count)
{
    /// <summary>Warnings that differ only in their numbers, as those on convergence do, are one.</summary>
    public static string KindOf(string text) =>
        string.Concat(text.Where(letter => !char.IsAsciiDigit(letter) && letter is not ('-' or '+')));

    public string Sentence(string counted) => Count is { } count ? $"{Text} ({count} {counted}{(count == 1 ? "" : "s")})" : Text;
}

/// <summary>
/// What passes between a computation and the scripts that it calls, beside the values: cancellation one way, and warnings
/// the other. The public interfaces for models have no room for these, so the scope flows with the execution context,
/// into the threads that the computation starts too. Thread-safe.
/// </summary>
internal sealed class PluginScope : IDisposable
{
    /// <summary>The most kinds of warning that are kept.</summary>
    public const int MaxWarnings = 5;

    private static readonly AsyncLocal<PluginScope?> Ambient = new();
    private readonly PluginScope? outer = Ambient.Value;
    private readonly Lock gate = new();
    private readonly SortedDictionary<string, ScriptWarning> warnings = new(StringComparer.Ordinal);
    private readonly SortedSet<string> remarks = new(StringComparer.Ordinal);
    private readonly SortedSet<string> interpreters = new(StringComparer.Ordinal);

    /// <summary>Becomes the current scope until it is disposed of.</summary>
    public PluginScope(CancellationToken cancellation, StringBuilder? transcript = null)
    {
        Cancellation = cancellation;
        Transcript = transcript;
        Ambient.Value = this;
    }

    public static PluginScope? Current => Ambient.Value;

    public CancellationToken Cancellation { get; }

    /// <summary>Takes what scripts print, and their tracebacks, if anybody wants them. For a computation on one thread.</summary>
    public StringBuilder? Transcript { get; }

    /// <summary>The latest failure.</summary>
    public ScriptFault Fault { get; set; }

    /// <summary>The name and version of each interpreter that was called. To be read after the computation.</summary>
    public IReadOnlyCollection<string> Interpreters => interpreters;

    /// <summary>What is amiss with the scripts as a whole. To be read after the computation.</summary>
    public IEnumerable<string> Remarks => remarks.Take(MaxWarnings);

    public void Called(string interpreter, IEnumerable<string> remarksOnScript)
    {
        lock (gate)
        {
            interpreters.Add(interpreter);
            remarks.UnionWith(remarksOnScript);
        }
    }

    // The first in alphabetical order are kept, so that the order of the calls does not matter.
    public void Warn(string text)
    {
        string kind = ScriptWarning.KindOf(text);
        lock (gate)
        {
            var known = warnings.GetValueOrDefault(kind, new(text, 0));
            warnings[kind] = new(string.CompareOrdinal(text, known.Text) < 0 ? text : known.Text, known.Count + 1);
            if (warnings.Count > MaxWarnings)
            {
                warnings.Remove(warnings.Keys.Last());
            }
        }
    }

    /// <summary>The warnings since the last time.</summary>
    public ScriptWarning[] TakeWarnings()
    {
        lock (gate)
        {
            ScriptWarning[] taken = warnings.Count == 0 ? [] : [.. warnings.Values];
            warnings.Clear();
            return taken;
        }
    }

    public void Dispose() => Ambient.Value = outer;
}
