namespace OtGof;

/// <summary>Data, a model or a setting that cannot be used. The message names the cause and the place.</summary>
/// <param name="message">A sentence for the user.</param>
/// <param name="line">The line of the file at fault, if there is one.</param>
public sealed class InputException(string message, int? line = null) : Exception(message)
{
    /// <summary>The line of the file at fault, counted from 1.</summary>
    public int? Line { get; } = line;

    /// <summary>The setting at fault, so that a study file can point at its line.</summary>
    internal string? Setting { get; private init; }

    /// <summary>Whether a study that meets this should stop at once, because no other worker would fare better.</summary>
    internal bool StopsStudy { get; init; }

    internal static InputException InSetting(string setting, string message) => new(message) { Setting = setting };
}
