using System.Reflection;
using System.Runtime.Loader;
using System.Security.Cryptography;
using OtGof.Models;
using OtGof.Models.Plugins;

namespace OtGof.Inference.Plugins;

/// <summary>An assembly of a user's models and tests. The bytes that are hashed are the bytes that run.</summary>
internal sealed class PluginFile : IPlugin
{
    public const int MaxBytes = 256 << 20;
    private static readonly Type[] Contracts = [typeof(IModelFamily), typeof(IEllipticalFamily), typeof(IRivalTest)];
    private readonly byte[] bytes;
    private readonly List<PluginModel> models = [];
    private readonly List<HypothesisTest> tests = [];

    public PluginFile(string path)
    {
        Path = path;
        bytes = [.. UserFile.Read(path, MaxBytes)];
        Hash = Convert.ToHexStringLower(SHA256.HashData(bytes));
        Array.ForEach(Instantiate(), Register);
    }

    public string Path { get; }

    public string Hash { get; }

    public IReadOnlyList<PluginModel> Models => models;

    public IReadOnlyList<HypothesisTest> Tests => tests;

    public bool AllowsHyphens => false;

    /// <summary>One instance of each public class that is a family or a test, in the order of their names.</summary>
    private object[] Instantiate()
    {
        Type[] types = [.. ExportedTypes()
            .Where(type => type is { IsAbstract: false, ContainsGenericParameters: false } && Contracts.Any(type.IsAssignableTo))
            .OrderBy(type => type.FullName, StringComparer.Ordinal)];
        return types.Length > 0 ? Array.ConvertAll(types, Construct)
            : throw Error($"has no public class that implements any of {string.Join(", ", Contracts.Select(type => type.Name))}.");
    }

    private void Register(object instance)
    {
        var guard = new PluginGuard($"The class {instance.GetType().Name} of the plug-in '{Path}'");
        string Checked(Func<string> name) => guard.CheckName(guard.Call("Name", name));
        if (instance is IModelFamily family)
        {
            models.Add(new(Checked(() => family.Name), (call, p) => PluginFamily.Read(family, call, p, Hash)));
        }

        if (instance is IEllipticalFamily elliptical)
        {
            models.Add(new(Checked(() => elliptical.Name), (call, p) => EllipticalPluginFamily.Read(elliptical, call, p, Hash)));
        }

        if (instance is IRivalTest test)
        {
            tests.Add(new RivalTest(new GuardedRival(test, Checked(() => test.Name)), Hash));
        }
    }

    private InputException Error(string predicate) => new($"The plug-in '{Path}' {predicate}");

    private Type[] ExportedTypes()
    {
        // What the program has itself, OtGof.Core above all, is shared with it. Anything else is looked for beside the file.
        var context = new AssemblyLoadContext(Path);
        string folder = System.IO.Path.GetDirectoryName(System.IO.Path.GetFullPath(Path))!;
        context.Resolving += (_, name) =>
        {
            string beside = System.IO.Path.Combine(folder, $"{name.Name}.dll");
            bool isCore = name.Name == typeof(IModel).Assembly.GetName().Name;
            return !isCore && File.Exists(beside) ? context.LoadFromAssemblyPath(beside) : null;
        };
        try
        {
            return context.LoadFromStream(new MemoryStream(bytes)).GetExportedTypes();
        }
        catch (BadImageFormatException)
        {
            throw Error("is not a .NET assembly that can run here. Give the .dll that 'dotnet build' puts under bin.");
        }
        catch (Exception error) when (error is IOException or TypeLoadException or ReflectionTypeLoadException or NotSupportedException)
        {
            throw Error("cannot be loaded. Build it against this version of OtGof, and keep its libraries beside it. "
                + error.Message.Trim());
        }
    }

    private object Construct(Type type)
    {
        var constructor = type.GetConstructor([])
            ?? throw Error($"has a class {type.Name} without a public constructor that takes nothing.");
        try
        {
            return constructor.Invoke(null);
        }
        catch (Exception error) when (error is TargetInvocationException or TypeInitializationException)
        {
            throw Error($"failed in the constructor of {type.Name}: {PluginGuard.Describe(error.GetBaseException())}");
        }
    }
}
