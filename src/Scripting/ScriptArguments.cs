using OtGof.Models.Syntax;

namespace OtGof.Scripting;

/// <summary>
/// A function's name and given arguments, which a host reads as values and never as code. The texts after the name are pairs
/// of a parameter's name and its tokens. A token's first character tells its kind: '#' the next of the numbers, '?' a truth
/// value, an apostrophe a word, and '[' or '(' the count of the plain or nested items that follow.
/// </summary>
internal sealed class ScriptArguments(string function)
{
    public List<string> Texts { get; } = [function];

    public List<double> Numbers { get; } = [];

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

    public void Add(string name, Term value)
    {
        Texts.Add(name);
        Add(value);
    }

    private static bool IsPlain(TermList list) =>
        list.Items.Count > 0 && (list.Items.All(item => item is Number) || list.Items.All(item => item is Call));

    private void Add(Term term)
    {
        switch (term)
        {
            case Number number:
                Texts.Add("#");
                Numbers.Add(number.Value);
                break;
            case TermList list:
                Texts.Add($"{(IsPlain(list) ? '[' : '(')}{list.Items.Count}");
                foreach (var item in list.Items)
                {
                    Add(item);
                }

                break;
            default:
                Texts.Add(term is Call { Name: "true" or "false", Arguments: [] } ? $"?{term}" : $"'{term}");
                break;
        }
    }
}
