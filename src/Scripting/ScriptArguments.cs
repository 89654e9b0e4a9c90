using System.Globalization;
using OtGof.Models.Syntax;

namespace OtGof.Scripting;

/// <summary>
/// Writes a model's given parameters as tokens that a host reads as values, never as code. The first character tells the
/// kind: '#' a number, '?' a truth value, an apostrophe a word, and '[' or '(' the count of the plain or mixed items to follow.
/// </summary>
internal static class ScriptArguments
{
    public static IEnumerable<string> Tokens(Term term) => term switch
    {
        Number number => [$"#{Hexadecimal(number.Value)}"],
        Call { Name: "true" or "false", Arguments: [] } truth => [$"?{truth.Name}"],
        TermList list => list.Items.SelectMany(Tokens).Prepend($"{(IsPlain(list) ? '[' : '(')}{list.Items.Count}"),
        _ => [$"'{term}"],
    };

    /// <summary>The value as results show it.</summary>
    public static object Plain(Term term) => term switch
    {
        Number number => number.Value,
        TermList list => PlainList([.. list.Items.Select(Plain)]),
        _ => $"{term}",
    };

    /// <summary>Numbers become a vector, and vectors of one length a matrix.</summary>
    public static object PlainList(List<object> items) => items switch
    {
        [_, ..] when items.TrueForAll(item => item is double) => items.Cast<double>().ToArray(),
        [double[] first, ..] when items.TrueForAll(item => item is double[] row && row.Length == first.Length) =>
            items.Cast<double[]>().ToArray(),
        _ => items,
    };

    private static bool IsPlain(TermList list) =>
        list.Items.Count > 0 && (list.Items.All(item => item is Number) || list.Items.All(item => item is Call));

    // R may misread the last bit of a decimal number, and differently on different processors.
    private static string Hexadecimal(double value)
    {
        if (value == 0)
        {
            return "0x0p0";
        }

        int exponent = Math.ILogB(value) - 52;
        long digits = (long)Math.ScaleB(Math.Abs(value), -exponent);
        return string.Create(CultureInfo.InvariantCulture, $"{(value < 0 ? "-" : "")}0x{digits:x}p{exponent}");
    }
}
