using OtGof.Inference;

namespace OtGof.Studies.Files;

/// <summary>One test of a [[tests]] table, with one value for each of its settings.</summary>
internal sealed record TestChoice(HypothesisTest Test, TestOptions Options, TestBlock Block, TomlEntry Name)
{
    /// <summary>The entry to blame for a setting, or for the test itself if there is none.</summary>
    public TomlEntry PlaceOf(string? setting) => setting is null ? Name : Block.PlaceOf(setting);
}
