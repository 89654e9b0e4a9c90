using Akka.Actor;
using OtGof.Protocol.Clustering;

namespace OtGof.Engine.Tests;

public sealed class DowningTests
{
    // Three coordinators, the oldest first, and a node.
    private static readonly Address[] Members = [.. Enumerable.Range(1, 4).Select(port => new Address("akka.tcp", "otgof", "host", port))];

    [Theory]
    [InlineData("", "")]
    [InlineData("03", "3")]
    [InlineData("03 13 23", "3")]
    [InlineData("01", "1")]
    [InlineData("12", "2")]
    [InlineData("01 02 03", "0")]
    [InlineData("01 02 13 23", "03")]
    public void Broken_links_cost_the_expected_members_their_place(string broken, string expected) =>
        Assert.Equal(expected, string.Concat(Removed(broken.Split(' '))));

    [Fact]
    public void Whatever_links_break_the_rest_is_connected_and_no_link_of_a_node_matters_to_a_coordinator()
    {
        string[] links = ["01", "02", "12", "03", "13", "23"];
        for (int bits = 0; bits < 1 << links.Length; bits++)
        {
            string[] broken = [.. links.Where((_, index) => ((bits >> index) & 1) == 1)];
            var removed = Removed(broken);

            Assert.All(broken, link => Assert.Contains(removed, member => link.Contains($"{member}")));
            Assert.Equal(Removed([.. broken.Where(link => !link.Contains('3'))]).Except([3]), removed.Except([3]));
        }
    }

    private static List<int> Removed(string[] broken)
    {
        bool Reaches(int one, int other) => !broken.Contains($"{Math.Min(one, other)}{Math.Max(one, other)}");
        int[] coordinators = [0, 1, 2];
        HashSet<Address> removed = [];
        for (int self = 0; self < Members.Length; self++)
        {
            List<Voter> voters = [.. coordinators.Select(voter => new Voter(
                Members[voter],
                Reaches(self, voter) ? 0 : Downing.ProbesUntilLost,
                [.. coordinators.Where(other => Reaches(voter, other)).Select(other => Members[other])]))];
            if (Downing.MustLeave(Members[self], voters))
            {
                removed.Add(Members[self]);
            }
            else if (coordinators.Contains(self))
            {
                removed.UnionWith(Downing.ToDown(Members[self], voters, Reaches(self, 3) ? [] : [Members[3]]));
            }
        }

        return [.. removed.Select(member => Array.IndexOf(Members, member)).Order()];
    }
}
