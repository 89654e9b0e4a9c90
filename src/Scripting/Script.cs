using System.Security.Cryptography;
using OtGof.Inference;
using OtGof.Inference.Plugins;
using OtGof.Models.Plugins;
using OtGof.Scripting.Processes;

namespace OtGof.Scripting;

/// <summary>
/// A user's R or Python file as a plug-in: the names of its functions say which models and tests it holds. The bytes that
/// are hashed are the bytes that run. Thread-safe, and any number of catalogs may share it.
/// </summary>
internal sealed class Script : IPlugin, IDisposable
{
    private readonly ScriptOptions options;
    private readonly Request load;
    private readonly InterpreterPool pool;
    private readonly List<ScriptFunction> functions = [];
    private readonly List<string> remarks = [];

    private Script(string path, ArraySegment<byte> bytes, Language language, ScriptOptions options)
    {
        this.options = options;
        Path = path;
        FileName = System.IO.Path.GetFileName(path);
        Hash = Convert.ToHexStringLower(SHA256.HashData(bytes));

        string text = UserText.Decode(bytes);
        if (text.Contains('\0', StringComparison.Ordinal))
        {
            throw Error($"is not a text file, so it cannot be {language.Name} code.");
        }

        string command = language.FindInterpreter(options.Interpreter, path);
        string folder = System.IO.Path.GetDirectoryName(System.IO.Path.GetFullPath(path))!;
        load = new Request(Operation.Load, new(FileName) { Texts = { folder, text } });
        pool = new InterpreterPool(() => new Interpreter(language, command, options), Prepare);
    }

    public string Path { get; }

    public string Hash { get; }

    public IReadOnlyList<PluginModel> Models { get; private set; } = [];

    public IReadOnlyList<HypothesisTest> Tests { get; private set; } = [];

    public bool AllowsHyphens => true;

    /// <summary>The name in messages on calls, which are stored, and so must not depend on where the file lies.</summary>
    public string FileName { get; }

    /// <summary>The interpreter's name and version.</summary>
    public string Version { get; private set; } = "";

    /// <summary>Runs the script in a first interpreter. The end of <paramref name="path"/> tells the language.</summary>
    /// <exception cref="InputException">The interpreter or a package is missing, or the script fails or defines nothing.</exception>
    public static Script Load(string path, ArraySegment<byte> bytes, ScriptOptions options, CancellationToken cancellation)
    {
        var language = Language.Of(path) ?? throw new ArgumentException("The name must end in .R or .py.", nameof(path));
        var script = new Script(path, bytes, language, options);
        try
        {
            using var scope = new PluginScope(cancellation);
            script.Discover();
            return script;
        }
        catch
        {
            script.Dispose();
            throw;
        }
    }

    /// <summary>Does work with one of the script's interpreters. Losing them all on the way is a failure of the function.</summary>
    /// <exception cref="InputException">A call failed.</exception>
    public T Use<T>(ScriptFunction function, Func<Interpreter, T> work)
    {
        try
        {
            return pool.Use(work);
        }
        catch (InterpreterLostException lost) when (!lost.WhileLoading)
        {
            throw function.Error(lost.Message, ScriptFault.LostInterpreter);
        }
        catch (InterpreterLostException lost)
        {
            throw new IOException($"The plug-in '{Path}' could not be loaded again. It {lost.Message}");
        }
        finally
        {
            PluginScope.Current?.Called(Version, function.SeedWarning is { } warning ? [.. remarks, warning] : remarks);
        }
    }

    /// <summary>Makes one request, and passes its warnings on.</summary>
    /// <exception cref="InputException">The function failed.</exception>
    public Reply Ask(Interpreter interpreter, ScriptFunction function, Request request)
    {
        var reply = interpreter.Ask(request, options.Timeout);
        var scope = PluginScope.Current;
        foreach (var (message, line) in reply.Warnings)
        {
            string warning = $"{function.Name} warned {Place(line)}: {OneLine(message)}";
            scope?.Warn(warning);
            scope?.Transcript?.Append(warning).Append('\n');
        }

        if (reply is { Failed: true, Texts: [var said, var at, var traceback] })
        {
            scope?.Transcript?.Append(traceback.TrimEnd()).Append('\n');
            scope?.Fault = ScriptFault.Error;
            throw new InputException($"{function.Name} failed {Place(at)}: {OneLine(said)}");
        }

        return reply.Failed ? throw function.Error(reply.Texts[0]) : reply;
    }

    public void Dispose() => pool.Dispose();

    private static string OneLine(string message)
    {
        const int Longest = 1000;
        string line = string.Join(' ', message.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries));
        return line.Length <= Longest ? line : $"{line[..Longest]}...";
    }

    private string Place(string line) => line == "" ? $"in {FileName}" : $"at line {line} of {FileName}";

    private InputException Error(string predicate) => new($"The plug-in '{Path}' {predicate}");

    private void Prepare(Interpreter interpreter)
    {
        // Importing large packages from a network drive can take far longer than any call.
        var usual = TimeSpan.FromSeconds(ScriptOptions.DefaultTimeoutSeconds);
        var reply = interpreter.Ask(load, options.Timeout > usual ? options.Timeout : usual);
        string? problem = reply switch
        {
            { Failed: false } => null,
            { Texts: [var said, "", _] } => $"failed to load: {said.Trim()}",
            { Texts: [var said, var line, _] } => $"failed at line {line}: {said.Trim()}",
            _ => reply.Texts[0],
        };
        if (problem is not null)
        {
            // Once the script has loaded, this is trouble with the machine, and must not be stored as a replicate's failure.
            var error = Error(problem);
            throw Version == "" ? error : new IOException(error.Message);
        }

        if (Version == "")
        {
            Version = reply.Texts[0];
            functions.AddRange(reply.Texts[1..].Select(signature => ScriptFunction.Parse(this, signature)).OfType<ScriptFunction>());
            remarks.AddRange(reply.Warnings.Select(warning => $"While loading, {FileName} warned: {OneLine(warning.Message)}"));
        }
    }

    private void Discover()
    {
        try
        {
            pool.Use(_ => true);
        }
        catch (InterpreterLostException lost)
        {
            throw Error($"could not be loaded. It {lost.Message}");
        }

        functions.ForEach(function => function.CheckSignature());
        var fits = functions.Where(function => function.Role == Role.Fit).ToList();
        var draws = functions.Where(function => function.Role == Role.Draw).ToList();
        Models = [.. draws.Select(draw => ModelOf(draw, fits.Find(fit => fit.Subject == draw.Subject)))];
        Tests = [.. functions.Where(function => function.Role is Role.PValue or Role.Statistic).Select(test => new ScriptTest(test))];
        if (Models.Count + Tests.Count == 0)
        {
            throw Error(fits is [var first, ..]
                ? $"has {first.Name}, but no draw_{first.Subject}(n, p, ...) to go with it."
                : "defines no function named draw_NAME, pvalue_NAME or statistic_NAME.");
        }

        foreach (var fit in fits.Where(fit => !draws.Exists(draw => draw.Subject == fit.Subject)))
        {
            // It may be a helper, but beside a sampler without an estimator it is more likely misspelt.
            if (draws.Exists(draw => draw.Parameters.Count > 0 && !fits.Exists(other => other.Subject == draw.Subject)))
            {
                remarks.Add($"{FileName} has {fit.Name} but no draw_{fit.Subject}, so that function fits no model.");
            }
        }
    }

    private static PluginModel ModelOf(ScriptFunction draw, ScriptFunction? fit) =>
        new(draw.Subject, (call, dimension) => ScriptFamily.Read(draw, fit, call, dimension));
}
