using OtGof.Models.Syntax;

namespace OtGof.Models.Copulas;

/// <summary>Reads the arguments that all kinds of copula share, and records their canonical forms.</summary>
internal static class CopulaArguments
{
    /// <summary>All of them, in their canonical order.</summary>
    public static readonly string[] Names = ["family", "theta", "corr", "tau", "df", "survival", "margins"];

    public static CopulaKind ReadKind(Arguments arguments)
    {
        var names = CopulaKind.All.Select(kind => kind.Name);
        var term = arguments["family"] ?? throw arguments.Error($"a copula needs a 'family': {string.Join(", ", names)}.");
        var kind = CopulaKind.All.FirstOrDefault(kind => kind.Name == $"{term}")
            ?? throw arguments.Unknown("copula family", term, names);
        var foreign = CopulaKind.All.SelectMany(other => other.Parameters).Except(kind.Parameters);
        if (foreign.FirstOrDefault(name => arguments[name] is not null) is { } wrong)
        {
            string own = kind.Parameters is [] ? "no parameter" : $"'{string.Join("' and '", kind.Parameters)}'";
            throw arguments.Error($"the {term} copula takes {own}, not '{wrong}'.");
        }

        arguments.Record("family", term);
        return kind;
    }

    /// <summary>
    /// The estimator, and the given parameters with <c>tau</c> translated. The canonical spelling keeps <c>tau</c>,
    /// because the last digit of a computed value could differ between machines.
    /// </summary>
    public static (CopulaEstimator Estimator, (string Name, Term Value)[] Given) ReadParameters(
        CopulaKind kind, Arguments arguments)
    {
        var tau = arguments["tau"];
        var translated = tau is null ? arguments : TranslateTau(kind, tau, arguments);
        var estimator = kind.Read(translated);
        (string Name, Term Value)[] given =
            [.. translated.Canonical.Arguments.Where(pair => kind.Parameters.Contains(pair.Name))];
        foreach (var (name, value) in given)
        {
            if (tau is null || name != kind.Parameters[0])
            {
                arguments.Record(name, value);
            }
            else
            {
                // A matrix with one value for all pairs is spelled as that number.
                arguments.Record("tau", value is Number && tau is TermList { Items: [TermList row, ..] } ? row.Items[^1] : tau);
            }
        }

        return (estimator, given);
    }

    public static bool ReadSurvival(Arguments arguments) => arguments["survival"]?.ToString() switch
    {
        null or "false" => false,
        "true" => true,
        var other => throw arguments.Error($"'survival' must be true or false, not '{Excerpt.Of(other)}'."),
    };

    private static Arguments TranslateTau(CopulaKind kind, Term tau, Arguments arguments)
    {
        if (kind.Parameters is not [var parameter, ..])
        {
            return tau is Number { Value: 0 } ? arguments : throw arguments.Error($"the {kind.Name} copula has a 'tau' of 0.");
        }

        if (arguments[parameter] is not null)
        {
            throw arguments.Error($"give either 'tau' or '{parameter}', not both.");
        }

        Term Translate(Term term, bool inMatrix) => term switch
        {
            TermList list when parameter == "corr" => new TermList([.. list.Items.Select(item => Translate(item, true))]),
            Number { Value: 1 } when inMatrix => term,
            Number { Value: > -1 and < 1 } number => new Number(kind.FromTau(number.Value)),
            _ => throw arguments.Error($"'tau' must be a number strictly between -1 and 1, not '{Excerpt.Of($"{term}")}'."),
        };
        return arguments.Derive(parameter, Translate(tau, false), "tau");
    }
}
