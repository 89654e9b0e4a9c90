using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using OtGof.Inference;

namespace OtGof.Cli;

/// <summary>Options that mean the same in every command, and the kinds of value that they take. Each call makes a new option.</summary>
internal static class SharedOptions
{
    /// <summary>Null stands for all cores.</summary>
    public static Option<int?> Threads() =>
        WholeNumber("--threads", "K", "The number of threads. [default: all cores]", 1, SettingLimits.Threads);

    /// <summary>Offers the given formats, or all of them. Text is the default.</summary>
    public static Option<OutputFormat> Format(params OutputFormat[] offered)
    {
        offered = offered is [] ? Enum.GetValues<OutputFormat>() : offered;
        var option = new Option<OutputFormat>("--format")
        {
            Description = "The form of the output. [default: text]",
            CustomParser = result => Choose(result, offered) ?? default,
        };
        return Offering(option, offered);
    }

    /// <summary>One of the offered values, in any letter case; null when the option is absent.</summary>
    public static Option<T?> Choice<T>(string name, string description, params T[] offered) where T : struct, Enum
    {
        offered = offered is [] ? Enum.GetValues<T>() : offered;
        return Offering(new Option<T?>(name) { Description = description, CustomParser = result => Choose(result, offered) }, offered);
    }

    /// <summary>A whole number within bounds; null when the option is absent.</summary>
    public static Option<int?> WholeNumber(string name, string helpName, string description, int least, int most = int.MaxValue)
    {
        string range = most == int.MaxValue ? $"of at least {least}" : $"from {least} to {most}";
        int? Parse(ArgumentResult result) =>
            int.TryParse(result.Tokens[0].Value, CultureInfo.InvariantCulture, out int value) && value >= least && value <= most
                ? value
                : Refuse<int>(result, $"a whole number {range}");
        return new(name) { Description = description, HelpName = helpName, CustomParser = Parse };
    }

    /// <summary>Records that the option's value is not what it <paramref name="takes"/>.</summary>
    public static T? Refuse<T>(ArgumentResult result, string takes) where T : struct
    {
        result.AddError($"{(result.Parent as OptionResult)?.Option.Name} takes {takes}, not '{result.Tokens[0].Value}'.");
        return null;
    }

    private static T? Choose<T>(ArgumentResult result, T[] offered) where T : struct, Enum
    {
        int index = Array.FindIndex(
            offered, choice => Spelling.Of(choice).Equals(result.Tokens[0].Value, StringComparison.OrdinalIgnoreCase));
        return index >= 0 ? offered[index] : Refuse<T>(result, string.Join(" or ", offered.Select(Spelling.Of)));
    }

    private static Option<TValue> Offering<TValue, T>(Option<TValue> option, T[] offered) where T : struct, Enum
    {
        option.CompletionSources.Clear();
        option.CompletionSources.Add(_ => offered.Select(Spelling.Of));
        return option;
    }
}
