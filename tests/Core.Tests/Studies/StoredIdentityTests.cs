using OtGof.Inference;
using OtGof.Studies.Simulations;

namespace OtGof.Tests.Studies;

/// <summary>Checkpoints file replicates under these hashes. They are those of release 0.1.0, and may never change.</summary>
public class StoredIdentityTests
{
    private const string Head = "seed = -7\np = 2\nn = 20\n";
    private const string Data = "\n[data]\nheavy = \"t(df=3, location=[1e21, -0.5], scale=1)\"\n[[tests]]\n";

    [Theory]
    [InlineData("", "",
        "d1eb575b5edd3a30e7edd8a2c5048344:2")]
    [InlineData("calibration = \"exact\"", "m = 50\na = [\"auto\", 0.001, 1e6]",
        "408e54a18179d2e439045bf17189d24e:9 b4b5600f07e026c3c6e772dec96f7607:9")]
    [InlineData("calibration = \"bootstrap\"\nbootstrap = 19", "kernel = [\"energy\", \"laplace\"]\ngamma = 0.3",
        "f3eb30d1c3c195e84245d7cfbaeb560e:5")]
    [InlineData("calibration = \"fixed\"\ncalibrate_under = \"normal(mean=1, cov=2)\"", "standardize = false\nrepeats = 3",
        "04eace5026c8265f04bf62021ddea206:1 dcc5d358d4457db65b815547bd1b3d5d:1")]
    [InlineData("null = \"uniform(min=0, max=1)\"", "grid = \"rectangular\"",
        "1d7488d830c8be1a227a573e0d226e5a:1 1418f8b9ee2387c5a93e9607a37d2a00:1")]
    [InlineData("null = \"normal(mean=0, cov=1)\"\ncalibration = \"asymptotic\"", "",
        "1a8cc6a75043ccfb828f31254b0935b9:66 0cc72c1b73854a806a5a73ef1456def9:1")]
    [InlineData("null = \"copula(family=gumbel, margins=gamma)\"", "",
        "a44ad21a41c78553ffd94f8afa47a4ab:2")]
    [InlineData("", "test = [\"royston\", \"energy-normality\"]",
        "0b9da13f0c89a3cd5869db5119eaff7e:2 38dc47410dbb48a99088c6c702cafb33:2 4d23b3c67fc3735a216f260ff4df45b2:2")]
    public void Every_kind_of_condition_keeps_its_hash_and_width(string study, string tests, string expected)
    {
        var conditions = MonteCarlo.Plan(Head + study + Data + tests).Conditions;

        Assert.Equal(expected, string.Join(' ', conditions.Select(condition => $"{condition.Id}:{condition.Width}")));
        Assert.All(conditions, condition => Assert.Equal(condition.Definition, Rewritten(condition.Definition)));
    }

    // A plug-in's hash changes with each build, so these are given as text.
    [Theory]
    [InlineData("""{"simulation":"rival","data":{"seed":1,"model":"ball","p":2,"n":9,"forNull":true},"test":"royston","plugins":["ab"]}""")]
    [InlineData("""
        {"simulation":"transport","data":{"seed":1,"model":"ball","p":2,"n":9,"forNull":false},"null":"normal","plugins":["ab","cd"],
        "settings":{"m":5,"grid":"Spherical","reference":"Grid","standardize":true,"repeats":1},
        "kernels":[{"kind":"Stable","a":2.5,"gamma":2}],"warpSpeed":true,"bootstrap":0}
        """)]
    public void A_condition_with_plug_ins_keeps_its_text(string lines) =>
        Assert.Equal(lines.ReplaceLineEndings(""), Rewritten(lines));

    private static string Rewritten(string definition) => Definition.Write(Definition.Read(definition, Catalog.BuiltIn));
}
