using System.Text.RegularExpressions;
using OtGof.Models;
using OtGof.Randomness;
using static OtGof.Tests.Models.Fixture;

namespace OtGof.Tests.Models;

public class SpellingTests
{
    private static readonly (string Typed, string Canonical)[] Spellings =
    [
        (" Normal ( ) ", "normal"),
        ("NORMAL(Cov=[[1.0, 0], [-0.0, 1]], mean=[0, −0],)", "normal(mean=0, cov=1)"),
        ("normal(mean=1,cov=[[2,1],[1,1]])", "normal(mean=1, cov=[[2, 1], [1, 1]])"),
        ("t(scale=1_000, location=[1E-7, +.5], df=3)", "t(df=3, location=[1e-07, 0.5], scale=1000)"),
        ("uniform(max=1e21, min=-1)", "uniform(min=-1, max=1e+21)"),
        ("copula(family=“Frank”, margins=['lognormal', lognormal()])", "copula(family=frank, margins=lognormal)"),
        (
            "copula(margins=gamma, corr=[[1, 0.5], [0.5, 1]], family=normal)",
            "copula(family=normal, corr=0.5, margins=gamma)"
        ),
        (
            "copula(family=\"gumbel\", theta=2, margins=[\"gamma(shape=2, rate=1)\", \"normal(mean=0, sd=1)\"])",
            "copula(family=gumbel, theta=2, margins=[gamma(shape=2, rate=1), normal(mean=0, sd=1)])"
        ),
        (
            "copula(margins=[ranks, ranks], survival=TRUE, tau=.5, family=clayton)",
            "copula(family=clayton, tau=0.5, survival=true, margins=ranks)"
        ),
        (
            "copula(family=t, survival=true, df=4, tau=[[1, 0.2], [0.2, 1]], margins=ranks)",
            "copula(family=t, tau=0.2, df=4, margins=ranks)"
        ),
        (
            "copula(family=frank, tau=0.3, survival=false, margins=t(scale=1, df=1, location=0))",
            "copula(family=frank, tau=0.3, margins=t(df=1, location=0, scale=1))"
        ),
        (
            "copula(family=independence, tau=0, margins=beta(shape2=2, shape1=1))",
            "copula(family=independence, margins=beta(shape1=1, shape2=2))"
        ),
        (
            "copula(theta=1, family=clayton, margins=pareto(scale=1, shape=2))",
            "copula(family=clayton, theta=1, margins=pareto(shape=2, scale=1))"
        ),
        (
            "copula(family=t, df=1, corr=0, margins=weibull(scale=1, shape=2))",
            "copula(family=t, corr=0, df=1, margins=weibull(shape=2, scale=1))"
        ),
        ("pearson2(scale=1, location=[0, 0], shape=2)", "pearson2(shape=2, location=0, scale=1)"),
        (
            "normal-mixture(means=[[0, 0], 3], covs=[1, 2], weights=0.5)",
            "normal-mixture(k=2, weights=[0.5, 0.5], means=[0, 3], covs=[1, 2])"
        ),
        (
            "mixture(weights=[0.1, 0.9], components=[\"copula(family=\\\"frank\\\", theta=-1, margins='lognormal(meanlog=0, sdlog=1)')\","
                + "\n 'normal(mean=3, cov=1)'])",
            "mixture(weights=[0.9, 0.1], components=[normal(mean=3, cov=1), "
                + "copula(family=frank, theta=-1, margins=lognormal(meanlog=0, sdlog=1))])"
        ),
    ];

    [Fact]
    public void Canonical_spellings_never_change_and_resolve_to_themselves() => Assert.All(Spellings, pair =>
        Assert.Equal((pair.Canonical, pair.Canonical), (Resolve(pair.Typed, 2).Canonical, Resolve(pair.Canonical, 2).Canonical)));

    [Theory]
    [InlineData("", "empty")]
    [InlineData("nromal", "Unknown model 'nromal'. Did you mean 'normal'?")]
    [InlineData("normal(men=0)", "no parameter 'men'. Did you mean 'mean'?")]
    [InlineData("normal(mean=0", "character 14: expected ',' or ')', but the text ends")]
    [InlineData("normal(mean=0 cov=1)", "character 15: expected ',' or ')', but found 'c'")]
    [InlineData("normal(mean=0, MEAN=1)", "character 16: 'mean' is given twice")]
    [InlineData("normal(mean=c(1, 2))", "write a list in brackets")]
    [InlineData("normal(mean=1.2.3)", "'1.2.3' is not a number")]
    [InlineData("normal(mean=1e999)", "must lie within")]
    [InlineData("normal(mean=nan)", "'mean' must be a number or a list of numbers, not 'nan'")]
    [InlineData("normal(mean=[1, 2])", "'mean' has length 2, but the dimension is 3")]
    [InlineData("normal(cov=[1, 2, 3])", "3 x 3 matrix")]
    [InlineData("normal(cov=0)", "'cov' is not positive definite")]
    [InlineData("normal(cov=[[1, 2, 0], [2, 1, 0], [0, 0, 1]])", "'cov' is not positive definite")]
    [InlineData("normal(cov=[[1, 0.5, 0], [0, 1, 0], [0, 0, 1]])", "not symmetric: row 1, column 2")]
    [InlineData("t(3)", "character 3: expected name=value")]
    [InlineData("t(df=-1)", "'df' must be positive")]
    [InlineData("uniform(min=[0, 2, 0], max=1)", "in column 2")]
    [InlineData("copula(margins=normal)", "needs a 'family'")]
    [InlineData("copula(family=frank)", "needs 'margins'")]
    [InlineData("copula(family=gumble, margins=normal)", "Did you mean 'gumbel'?")]
    [InlineData("copula(family=frank, margins=lognorm)", "Did you mean 'lognormal'?")]
    [InlineData("copula(family=frank, margins=\"gamma(shape=)\")", "character 43")]
    [InlineData("copula(family=frank, margins='normal)", "character 30: this quote is never closed")]
    [InlineData("copula(family=frank, margins=normal(sd=0))", "'sd' must be positive")]
    [InlineData("copula(family=frank, theta=-1, margins=normal)", "only at p = 2")]
    [InlineData("copula(family=gumbel, theta=0.5, margins=normal)", "'theta' must lie between 1 and")]
    [InlineData("copula(family=normal, theta=0.5, margins=normal)", "takes 'corr', not 'theta'")]
    [InlineData("copula(family=normal, corr=-0.6, margins=normal)", "not positive definite at p = 3")]
    [InlineData("copula(family=normal, corr=[[2, 0, 0], [0, 1, 0], [0, 0, 1]], margins=normal)", "diagonal")]
    [InlineData("copula(family=clayton, theta=-0.5, margins=ranks)", "needs a 'theta' above -0.5")]
    [InlineData("copula(family=clayton, tau=1, margins=ranks)", "'tau' must be a number strictly between -1 and 1")]
    [InlineData("copula(family=clayton, tau=0.5, theta=2, margins=ranks)", "either 'tau' or 'theta'")]
    [InlineData("copula(family=gumbel, tau=-0.25, margins=ranks)", "not 0.8. Here 'theta' follows from 'tau'")]
    [InlineData("copula(family=gumbel, df=3, margins=ranks)", "takes 'theta', not 'df'")]
    [InlineData("copula(family=independence, tau=0.1, margins=ranks)", "has a 'tau' of 0")]
    [InlineData("copula(family=gumbel, survival=1, margins=ranks)", "true or false")]
    [InlineData("copula(family=gumbel, margins=[ranks, ranks, normal])", "applies to all columns")]
    [InlineData("copula(family=gumbel, margins=rank)", "Did you mean 'ranks'?")]
    [InlineData("copula(family=gumbel, margins=uniform(min=1, max=1))", "'min' must be less than 'max'")]
    [InlineData("normal-mixture", "needs 'k'")]
    [InlineData("normal-mixture(k=1.5)", "whole number")]
    [InlineData("normal-mixture(k=2, weights=0.5)", "or none of them")]
    [InlineData("normal-mixture(k=2, weights=0.5, means=[0, 1], covs=[1])", "'covs' must be a list with an item for each of the 2")]
    [InlineData("pearson2(shape=1)", "never fitted")]
    [InlineData("mixture(weights=[1], components=[normal])", "component 1 needs all of its parameters")]
    [InlineData("mixture(weights=[1, 1], components=[normal, normal])", "must sum to 1, not 2")]
    [InlineData("mixture(weights=[2, -1], components=[normal, normal])", "must not be negative")]
    public void Mistakes_are_named(string spelling, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Resolve(spelling, 3)).Message);

    [Fact]
    public void Limits_are_refused_with_a_short_message()
    {
        string many = string.Join(", ", Enumerable.Repeat("normal(mean=0, cov=1)", 200));
        (string Spelling, int P, string Message)[] cases =
        [
            ($"normal(mean={new string('[', 50_000)})", 2, "nesting"),
            (new string('a', 100_001), 2, "limit is 100000"),
            (new string('a', 90_000), 2, "Unknown model"),
            ($"mixture(weights=0.005, components=[{many}])", 2, "at most 100 components"),
            ("normal", 201, "between 1 and 200"),
            ("normal", 0, "between 1 and 200"),
        ];
        Assert.All(cases, limit =>
        {
            string message = Assert.Throws<InputException>(() => Resolve(limit.Spelling, limit.P)).Message;
            Assert.Contains(limit.Message, message);
            Assert.InRange(message.Length, 1, 300);
        });
    }

    [Theory]
    [InlineData("normal", "normal(mean=1, cov=[[2, 1], [1, 1]])", true)]
    [InlineData("normal(mean=0)", "normal(mean=1, cov=1)", false)]
    [InlineData("normal(mean=0, cov=1)", "normal(mean=[0, 0], cov=[[1, 0], [0, 1]])", true)]
    [InlineData("normal", "t(df=3, location=0, scale=1)", false)]
    [InlineData("normal", "copula(family=normal, corr=0.5, margins=normal(mean=0, sd=2))", true)]
    [InlineData("normal", "copula(family=frank, theta=1, margins=normal(mean=0, sd=2))", false)]
    [InlineData("t", "t(df=3, location=0, scale=1)", true)]
    [InlineData("t", "t(df=0.5, location=0, scale=1)", false)]
    [InlineData("t(df=4)", "t(df=3, location=0, scale=1)", false)]
    [InlineData("copula(family=normal, corr=0.5, margins=normal)", "normal(mean=[1, 2], cov=[[2, 1], [1, 2]])", true)]
    [InlineData("copula(family=frank, margins=normal)", "normal(mean=0, cov=[[2, 1], [1, 2]])", false)]
    [InlineData("copula(family=frank, margins=gamma)", "copula(family=gumbel, theta=1, margins=gamma(shape=1, rate=1))", true)]
    [InlineData("copula(family=frank, margins=[gamma, normal])", "copula(family=frank, theta=1, margins=gamma(shape=1, rate=1))", false)]
    [InlineData("copula(family=clayton, margins=ranks)", "copula(family=clayton, tau=0.5, margins=exponential(rate=1))", true)]
    [InlineData("copula(family=clayton, margins=ranks)", "copula(family=clayton, tau=0.5, survival=true, margins=ranks)", false)]
    [InlineData("copula(family=clayton, margins=ranks)", "copula(family=clayton, tau=-0.2, margins=ranks)", false)]
    [InlineData("copula(family=clayton, theta=2, margins=uniform)", "copula(family=clayton, tau=0.5, margins=ranks)", true)]
    [InlineData("copula(family=gumbel, survival=true, margins=ranks)", "uniform(min=0, max=2)", true)]
    [InlineData("copula(family=independence, margins=ranks)", "normal(mean=0, cov=[[2, 1], [1, 2]])", false)]
    [InlineData("copula(family=t, margins=t)", "t(df=3, location=1, scale=[[2, 1], [1, 2]])", true)]
    [InlineData("copula(family=t, margins=ranks)", "normal(mean=0, cov=1)", false)]
    [InlineData("normal-mixture(k=2)", "mixture(weights=0.5, components=[normal(mean=0, cov=1), normal(mean=3, cov=1)])", true)]
    [InlineData("normal-mixture(k=1)", "normal-mixture(weights=0.5, means=[0, 3], covs=[1, 1])", false)]
    public void A_family_knows_its_members(string family, string source, bool expected) =>
        Assert.Equal(expected, Resolve(family, 2).Contains(Resolve(source, 2)));

    [Fact]
    public void A_mangled_spelling_is_refused_or_is_a_model_that_works()
    {
        string[] pieces = [.. "( ) [ ] , = \" ' \\ - . e 0 9 \0 \ud83d".Split(' '), "mixture(", "theta=", "cov=", "normal", "[[1]]", "[]"];
        string[] numbers = "0 -1 1e300 -1e300 1e-300 5e-324 0.999999999999 1e6 0.1 25 450 1e30 1e-250".Split(' ');
        var random = RandomStream.FromSeed(5);
        T Pick<T>(IReadOnlyList<T> items) => items[random.NextIndex(items.Count)];
        int accepted = 0;
        for (int round = 0; round < 20_000; round++)
        {
            string text = random.NextIndex(2) == 0 ? Pick(Spellings).Typed : Pick(Spellings).Canonical;
            int at = random.NextIndex(text.Length), p = Pick([1, 2, 2, 3]);
            text = round % 2 == 0
                ? text.Remove(at, random.NextIndex(Math.Min(6, text.Length - at))).Insert(at, Pick(pieces))
                : Regex.Replace(text, @"(?<==)-?[\d.]+", old => random.NextIndex(2) == 0 ? old.Value : Pick(numbers));
            NullModel model;
            try
            {
                model = Resolve(text, p);
            }
            catch (InputException)
            {
                continue;
            }

            accepted++;
            Assert.Equal(model.Canonical, Resolve(model.Canonical, p).Canonical);
            Assert.True(model.Given is null || (model.Contains(model) && Draw(model.Given, 5).Values.ToArray().All(double.IsFinite)), text);
        }

        Assert.InRange(accepted, 2000, 18_000);
    }
}
