using OtGof.Models;
using OtGof.Models.Syntax;

namespace OtGof.Inference.Plugins;

/// <summary>A family's name, and what resolves a spelling of it in a dimension.</summary>
internal sealed record PluginModel(string Name, Func<Call, int, NullModel> Read);

/// <summary>A loaded file of a user's models and tests, in any language.</summary>
internal interface IPlugin
{
    string Path { get; }

    /// <summary>The SHA-256 of the file, in lower-case hexadecimal.</summary>
    string Hash { get; }

    IReadOnlyList<PluginModel> Models { get; }

    IReadOnlyList<HypothesisTest> Tests { get; }

    /// <summary>Whether '-' may be typed for '_' in its names, because its language allows no hyphen in one.</summary>
    bool AllowsHyphens { get; }
}
