using MathNet.Numerics.Distributions;
using OtGof.Randomness;
using OtGof.Tests.Models;

namespace OtGof.Tests.Randomness;

/// <summary>The known answers come from a separate version in Python's unbounded integers.</summary>
public class RandomStreamTests
{
    private const int Draws = 40_000;

    [Fact]
    public void The_generator_is_xoshiro256_plus_plus()
    {
        var random = new RandomStream(1, 2, 3, 4);
        ulong[] expected = [41943041, 58720359, 3588806011781223, 3591011842654386, 9228616714210784205];
        Assert.Equal(expected, expected.Select(_ => random.NextBits()));
    }

    [Fact]
    public void Keys_never_change()
    {
        var key = StreamKey.FromSeed(-5).With("référence 1").With(7);
        Assert.Equal(new StreamKey(0xb577103d81eb0293, 0xd510f520acb6bf86), StreamKey.FromSeed(1));
        Assert.Equal(new StreamKey(0x159a734068472a7a, 0x102d12a68811eed2), key);
        Assert.Equal(0xc3fd0b421d9a0850, key.Open().NextBits());
    }

    [Fact]
    public void Draws_never_change()
    {
        var random = RandomStream.FromSeed(1);
        Assert.Equal((0.87130731404709, 0.3326362387898706, 487), (random.NextUniform(), random.NextUniform(), random.NextIndex(1000)));
        Fixture.AssertClose([0.2187267128017519, -0.8213464322401722], [random.NextNormal(), random.NextNormal()], 1e-15);
    }

    [Fact]
    public void Different_paths_give_different_keys()
    {
        var root = StreamKey.FromSeed(1);
        StreamKey[] keys =
        [
            root, root.With(0), root.With(""), root.With("\0"), root.With("a"), root.With("a\0"), root.With('a'), root.With("ab"),
            root.With("a").With("b"), root.With("b").With("a"), root.With(1).With(2), root.With(2).With(1), StreamKey.FromSeed(2),
        ];
        Assert.Equal(keys.Length, keys.Distinct().Count());
    }

    [Fact]
    public void Neighbouring_replicates_start_uniformly_and_independently()
    {
        double[] first = [.. Enumerable.Range(0, Draws).Select(i => StreamKey.FromSeed(1).With(i).Open().NextUniform())];
        Fixture.AssertDistribution(u => u, first);
        Fixture.AssertMean(0, first.Zip(first.Skip(1), (u, v) => (u - 0.5) * (v - 0.5)));
    }

    [Fact]
    public void Normal_draws_are_normal_and_the_two_of_a_pair_are_independent()
    {
        double[] draws = Take(random => random.NextNormal());
        Fixture.AssertDistribution(x => Normal.CDF(0, 1, x), draws);
        Fixture.AssertMean(3, draws.Select(x => x * x * x * x));
        Fixture.AssertMean(1, draws.Chunk(2).Select(pair => pair[0] * pair[0] * pair[1] * pair[1]));
    }

    [Theory]
    [InlineData(0.3)]
    [InlineData(1)]
    [InlineData(40)]
    public void Gamma_draws_are_gamma(double shape) =>
        Fixture.AssertDistribution(x => Gamma.CDF(shape, 1, x), Take(random => random.NextGamma(shape)));

    [Fact]
    public void Every_ordered_choice_is_equally_likely()
    {
        double[] choices = Take(random =>
        {
            int[] items = [0, 1, 2, 3];
            random.ShuffleFront(items, 2);
            return (4 * items[0]) + items[1];
        });
        Assert.Equal(12, choices.Distinct().Count());
        Assert.All(choices.Distinct(), choice => Fixture.AssertMean(1.0 / 12, choices.Select(other => other == choice ? 1.0 : 0)));
    }

    private static double[] Take(Func<RandomStream, double> draw)
    {
        var random = RandomStream.FromSeed(3);
        return [.. Enumerable.Range(0, Draws).Select(_ => draw(random))];
    }
}
