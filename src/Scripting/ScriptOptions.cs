namespace OtGof.Scripting;

/// <summary>How a script's interpreters are run.</summary>
internal sealed record ScriptOptions
{
    public const int DefaultTimeoutSeconds = 300;

    /// <summary>The longest that one call of a function may take.</summary>
    public TimeSpan Timeout { get; init; } = TimeSpan.FromSeconds(DefaultTimeoutSeconds);

    /// <summary>The interpreter, in place of the one that the environment names.</summary>
    public string? Interpreter { get; init; }

    /// <summary>Where the interpreters start; by default where we are.</summary>
    public string WorkingDirectory { get; init; } = Directory.GetCurrentDirectory();
}
