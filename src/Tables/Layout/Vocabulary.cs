using System.Text.RegularExpressions;

namespace OtGof.Tables.Layout;

/// <summary>What people write near the top of a table, and what it tells of the line.</summary>
internal static partial class Vocabulary
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture;

    /// <summary>What stands in place of a measurement: a detection limit, or a mark for none.</summary>
    public static bool IsPlaceholder(string word) => Placeholder().IsMatch(word);

    /// <summary>A unit of measurement or a type, or anything in brackets.</summary>
    public static bool IsUnit(string word) => word is ['(', .., ')'] or ['[', .., ']'] or ['<', .., '>'] || Unit().IsMatch(word);

    /// <summary>What survey tools write under the names and the questions.</summary>
    public static bool IsMetadata(string word) => word is ['{', .., '}'];

    /// <summary>A usual name for a column of labels.</summary>
    public static bool IsLabelName(string word) => LabelName().IsMatch(word);

    /// <summary>What labels such as S1 and S27 have in common.</summary>
    public static string WithoutDigits(string label) => Digits().Replace(label, "0");

    [GeneratedRegex(
        @"^([<>≤≥~]=? ?([-+−]?[0-9.,]+(e[-+]?[0-9]+)?|[a-z]{1,4})|[-–—?*_/x]+(?<!^x)|n[./]? ?[adrms]\.?|b?[dq]l|b?lo[dq]|blq|bld|trace|tr\."
        + "|none|nil|missing|unknown|censored|error|failed|undetected|undetermined|(not|non|below|above|no)[ -].*)$",
        AnyCase)]
    private static partial Regex Placeholder();

    [GeneratedRegex(
        @"^([kcmµμun]?(g|m|l|s|mol|pa|hz|w|v|j)[23²³]?(/.+)?|%|‰|pp[mbt]|°.?|deg ?[cf]?|mmhg|hpa|kcal|kwh|lbs?|in|ft|ha|sec|min|h|hours"
        + @"|days|years|usd|eur|gbp|\p{Sc}('?1?,?000s?|m)?|units?|float(32|64)?|double|numeric|int(eger|32|64)?)$",
        AnyCase)]
    private static partial Regex Unit();

    [GeneratedRegex(
        "^(id|name|label|country|region|state|city|site|station|subject|sample|patient|participant|gene|species|group|item|date|time|year)"
        + "([ _.]?(id|name|code))?$",
        AnyCase)]
    private static partial Regex LabelName();

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();
}
