using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using OtGof.Inference;
using OtGof.Inference.NullLaws;
using OtGof.Randomness;

namespace OtGof.Studies.Simulations;

/// <summary>
/// What a condition simulates, complete enough for a worker that has never seen the study file. Its JSON is the condition's
/// definition, and checkpoints file replicates under the hash of that text: the names and order of the public properties
/// of these records, and of the records inside them, must never change.
/// </summary>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "simulation")]
[JsonDerivedType(typeof(TransportSimulation), "transport")]
[JsonDerivedType(typeof(SubsetSimulation), "subsets")]
[JsonDerivedType(typeof(SpectrumSimulation), "spectrum")]
[JsonDerivedType(typeof(RivalSimulation), "rival")]
internal abstract record Simulation
{
    public static Simulation Parse(string definition) => JsonSerializer.Deserialize(definition, SimulationJson.Default.Simulation)!;

    public static string IdOf(string definition) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(definition)), 0, 16);

    public Condition ToCondition(string label, int replicates)
    {
        string definition = JsonSerializer.Serialize(this, SimulationJson.Default.Simulation);
        return new Condition(IdOf(definition), definition, label, replicates, Width(), Cost());
    }

    /// <summary>The key that, with a replicate's number, names all of its random streams.</summary>
    public abstract StreamKey Key();

    /// <summary>Where the replicates' data comes from, if they have any.</summary>
    public virtual DataSource? Source() => null;

    public abstract int Width();

    public abstract Replicator Prepare(Catalog catalog, CancellationToken cancellation);

    /// <summary>Rough seconds for one replicate.</summary>
    protected abstract double Cost();
}

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase, UseStringEnumConverter = true)]
[JsonSerializable(typeof(Simulation))]
internal sealed partial class SimulationJson : JsonSerializerContext;
