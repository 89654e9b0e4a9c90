using OtGof.Models.Plugins;
using OtGof.Scripting.Processes;

namespace OtGof.Scripting;

/// <summary>What a function is, by the word that begins its name.</summary>
internal enum Role
{
    Draw,
    Fit,
    PValue,
    Statistic,
}

/// <summary>An argument of a function, beyond n and p or the data.</summary>
internal sealed record Parameter(string Name, bool HasDefault)
{
    /// <summary>Spellings of models ignore letter case.</summary>
    public string Key => Name.ToLowerInvariant();
}

/// <summary>One of a script's models' or tests' functions. Thread-safe.</summary>
internal sealed class ScriptFunction
{
    public const string Unrepeatable = "the same call gave two results, so nothing that uses it can be reproduced. "
        + "Take random numbers from the generators that OtGof seeds, and keep nothing from call to call.";

    private const string AnyNamed = "...", AnyPositional = "*";
    private readonly string[] arguments;
    private int seedChecks;

    private ScriptFunction(Script script, string name, Role role, string[] arguments)
    {
        this.arguments = arguments;
        Script = script;
        Name = name;
        Role = role;
        Subject = name[(name.IndexOf('_', StringComparison.Ordinal) + 1)..].ToLowerInvariant();
        var further = arguments.SkipWhile((argument, index) => index < Leading && !IsVariadic(argument));
        Parameters = [.. further.Where(one => !IsVariadic(one)).Select(one => new Parameter(one.TrimEnd('='), one.EndsWith('=')))];
    }

    public Script Script { get; }

    public string Name { get; }

    public Role Role { get; }

    /// <summary>The name of its model or test.</summary>
    public string Subject { get; }

    public IReadOnlyList<Parameter> Parameters { get; }

    public bool TakesAnyName => arguments.Contains(AnyNamed);

    /// <summary>What <see cref="CheckSeedOnce"/> has found.</summary>
    public string? SeedWarning { get; private set; }

    private int Leading => Role == Role.Draw ? 2 : 1;

    /// <summary>Reads a host's "draw_x,n,p,shape,rate=", where '=' marks a default. Null if the function is none of ours.</summary>
    public static ScriptFunction? Parse(Script script, string signature)
    {
        string[] parts = signature.Split(',', StringSplitOptions.RemoveEmptyEntries);
        Role? role = parts[0].Split('_')[0] switch
        {
            "draw" => Role.Draw,
            "fit" => Role.Fit,
            "pvalue" => Role.PValue,
            "statistic" => Role.Statistic,
            _ => null,
        };
        return role is null ? null : new(script, parts[0], role.Value, parts[1..]);
    }

    /// <summary>A returned number in a message.</summary>
    public static string Words(double value) =>
        double.IsNaN(value) ? "NaN or a missing value" : double.IsInfinity(value) ? "an infinite value" : $"{value:g7}";

    public void CheckSignature()
    {
        var guard = new PluginGuard($"The function {Name} of the plug-in '{Script.Path}'");
        if (Role == Role.Fit)
        {
            return;
        }

        guard.CheckName(Subject);
        if (arguments.Length < Leading && !arguments.Any(IsVariadic))
        {
            throw guard.Error(Role == Role.Draw ? "must take n and p as its first two arguments." : "must take the data as an argument.");
        }

        if (Role != Role.Draw && Parameters.FirstOrDefault(parameter => !parameter.HasDefault) is { } further)
        {
            throw guard.Error($"is handed only the data, so its argument '{further.Name}' needs a default.");
        }
    }

    /// <exception cref="InputException">The call failed.</exception>
    public Reply Call(Request request) => Script.Use(this, interpreter => Script.Ask(interpreter, this, request));

    /// <summary>The failure of a call. The predicate completes a sentence about the function.</summary>
    public InputException Error(string predicate, ScriptFault fault = ScriptFault.Error)
    {
        PluginScope.Current?.Fault = fault;
        return new($"{Name} in {Script.FileName} {predicate}");
    }

    /// <summary>After the function's first success, runs a check that calls it again and says what is wrong, if anything.</summary>
    public void CheckSeedOnce(Func<string?> findFault)
    {
        if (seedChecks > 0 || Interlocked.Increment(ref seedChecks) > 1)
        {
            return;
        }

        string? fault;
        try
        {
            // The further calls' warnings and output are not part of the computation.
            using var apart = new PluginScope(PluginScope.Current?.Cancellation ?? default);
            fault = findFault();
        }
        catch (InputException)
        {
            // The replicates will meet such failures too, and report them.
            return;
        }
        catch (OperationCanceledException)
        {
            seedChecks = 0;
            throw;
        }

        if (fault is not null)
        {
            SeedWarning = $"{Name} in {Script.FileName} ignores the seed: {fault}";
            PluginScope.Current?.Called(Script.Version, [SeedWarning]);
        }
    }

    private static bool IsVariadic(string argument) => argument is AnyNamed or AnyPositional;
}
