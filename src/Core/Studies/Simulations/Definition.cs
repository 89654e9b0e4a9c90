using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using OtGof.Grids;
using OtGof.Inference;
using OtGof.Statistics;

namespace OtGof.Studies.Simulations;

/// <summary>
/// A simulation as canonical text. Checkpoints file replicates under its hash, so no name, order or spelling here may ever
/// change, and a new field must be left out wherever it has the value that older conditions had without it.
/// </summary>
internal static class Definition
{
    public static string IdOf(string definition) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(definition)), 0, 16);

    public static string Write(Simulation simulation) => (simulation switch
    {
        SpectrumSimulation spectrum => new JsonObject
        {
            ["simulation"] = "spectrum",
            ["p"] = spectrum.P,
            ["grid"] = spectrum.Grid.ToString(),
            ["kernel"] = Of(spectrum.Kernel),
        },
        SubsetSimulation subsets => new JsonObject
        {
            ["simulation"] = "subsets",
            ["seed"] = subsets.Seed,
            ["p"] = subsets.P,
            ["n"] = subsets.N,
            ["m"] = subsets.M,
            ["grid"] = subsets.Grid.ToString(),
            ["kernels"] = Of(subsets.Kernels),
        },
        _ => Of((TestSimulation)simulation),
    }).ToJsonString();

    /// <summary>The catalog in which the definition's names mean what they meant when it was written.</summary>
    public static Catalog CatalogFor(string definition, Catalog catalog) => catalog.PluginHashes.Count == 0
        ? catalog
        : catalog.For([.. JsonNode.Parse(definition)!["plugins"]?.AsArray().Select(hash => (string)hash!) ?? []]);

    /// <exception cref="InputException">The catalog lacks a model or the test.</exception>
    public static Simulation Read(string definition, Catalog catalog)
    {
        var node = JsonNode.Parse(definition)!;
        return (string)node["simulation"]! switch
        {
            "spectrum" => new SpectrumSimulation((int)node["p"]!, Choice<GridKind>(node["grid"])!.Value, KernelOf(node["kernel"])),
            "subsets" => new SubsetSimulation(
                (long)node["seed"]!,
                (int)node["p"]!,
                (int)node["n"]!,
                (int)node["m"]!,
                Choice<GridKind>(node["grid"])!.Value,
                KernelsOf(node["kernels"])!),
            _ => TestSimulationOf(node, catalog),
        };
    }

    // "transport" leaves out the test's name, and "rival" all that is about the null.
    private static JsonObject Of(TestSimulation simulation)
    {
        var (model, settings) = (simulation.Setup.Model, simulation.Setup.Settings);
        string form = simulation.Test is TransportTest ? "transport" : model is null ? "rival" : "test";
        var node = new JsonObject
        {
            ["simulation"] = form,
            ["data"] = Of(simulation.Data),
            ["test"] = form == "transport" ? null : simulation.Test.Name,
            ["null"] = model?.Canonical,
            ["plugins"] = new JsonArray([.. simulation.Plugins.Select(hash => (JsonNode)hash)]),
            ["settings"] = model is null ? null : Of(settings),
            ["kernels"] = settings.Kernels is { } kernels ? Of(kernels) : null,
            ["warpSpeed"] = model is null ? null : simulation.Resampling.WarpSpeed,
            ["bootstrap"] = model is null ? null : simulation.Resampling.Bootstrap,
        };
        return WithoutNulls(node);
    }

    private static JsonObject Of(DataSource data) => new()
    {
        ["seed"] = data.Seed,
        ["model"] = data.Model,
        ["p"] = data.P,
        ["n"] = data.N,
        ["forNull"] = data.ForNull,
    };

    private static JsonObject Of(TestSettings settings) => WithoutNulls(new()
    {
        ["m"] = settings.M,
        ["grid"] = settings.Grid?.ToString(),
        ["reference"] = settings.Reference?.ToString(),
        ["standardize"] = settings.Standardize,
        ["repeats"] = settings.Repeats,
    });

    private static JsonArray Of(KernelColumns kernels) => [.. kernels.Choices.Select(Of)];

    private static JsonNode Of(KernelChoice kernel) => new JsonObject
    {
        ["kind"] = kernel.Kind.ToString(),
        ["a"] = kernel.A,
        ["gamma"] = kernel.Gamma,
    };

    private static JsonObject WithoutNulls(JsonObject node)
    {
        foreach (var absent in node.Where(field => field.Value is null).ToList())
        {
            node.Remove(absent.Key);
        }

        return node;
    }

    private static TestSimulation TestSimulationOf(JsonNode node, Catalog catalog)
    {
        var (source, given) = (node["data"]!, node["settings"]);
        var data = new DataSource(
            (long)source["seed"]!, (string)source["model"]!, (int)source["p"]!, (int)source["n"]!, (bool)source["forNull"]!);
        var settings = new TestSettings
        {
            M = (int?)given?["m"],
            Grid = Choice<GridKind>(given?["grid"]),
            Reference = Choice<ReferenceKind>(given?["reference"]),
            Standardize = (bool?)given?["standardize"],
            Repeats = (int?)given?["repeats"],
            Kernels = KernelsOf(node["kernels"]),
        };
        var test = (string?)node["test"] is { } name ? catalog.Test(name) : TransportTest.Instance;
        var model = (string?)node["null"] is { } spelling ? catalog.Resolve(spelling, data.P) : null;
        var resampling = new Resampling((bool?)node["warpSpeed"] ?? false, (int?)node["bootstrap"] ?? 0);
        string[] plugins = [.. node["plugins"]!.AsArray().Select(hash => (string)hash!)];
        return new(data, test, new(model, settings, data.N, data.P), resampling, plugins);
    }

    private static KernelColumns? KernelsOf(JsonNode? list) => list is null ? null : new(list.AsArray().Select(KernelOf));

    private static KernelChoice KernelOf(JsonNode? node) =>
        new(Choice<KernelKind>(node!["kind"])!.Value, (double?)node["a"], (double)node["gamma"]!);

    private static T? Choice<T>(JsonNode? name) where T : struct, Enum => name is null ? null : Enum.Parse<T>((string)name!);
}
