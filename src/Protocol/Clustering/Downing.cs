using Akka.Actor;

namespace OtGof.Protocol.Clustering;

/// <summary>A member that counts towards the majority, as seen from this one.</summary>
/// <param name="Address">Where it listens.</param>
/// <param name="MissedProbes">How many probes in a row it has not answered.</param>
/// <param name="Hears">The voters that had lately answered it, when it last answered.</param>
internal sealed record Voter(Address Address, int MissedProbes, IReadOnlyCollection<Address> Hears)
{
    public bool IsHeard => MissedProbes < Downing.ProbesUntilSilent;

    public bool IsLost => MissedProbes >= Downing.ProbesUntilLost;
}

/// <summary>
/// Decides who must go when members cannot reach each other. Akka's keep-majority downs both ends of a broken link before it looks at
/// roles, so one node behind a firewall would expel a coordinator. Here a node only ever removes itself.
/// </summary>
internal static class Downing
{
    public const int ProbesUntilSilent = 4;
    public const int ProbesUntilLost = 13;

    /// <param name="self">The member that decides.</param>
    /// <param name="voters">The oldest first.</param>
    public static bool MustLeave(Address self, IReadOnlyList<Voter> voters)
    {
        if (!IsMajority(voters, voter => !voter.IsLost))
        {
            return true;
        }

        // A voter that others hear is alive, and only the link is broken. The younger end gives way, or the end without a vote.
        return voters.TakeWhile(voter => voter.Address != self).Any(senior => senior.IsLost
            && voters.Any(witness => witness.IsHeard && witness.Hears.Contains(senior.Address)));
    }

    /// <summary>Whom a coordinator that need not leave downs. Only a voter downs a voter.</summary>
    /// <param name="self">The coordinator that decides.</param>
    /// <param name="voters">The oldest first.</param>
    /// <param name="lostOthers">The members without a vote that it no longer reaches.</param>
    public static IEnumerable<Address> ToDown(Address self, IReadOnlyList<Voter> voters, IEnumerable<Address> lostOthers)
    {
        if (!IsMajority(voters, voter => voter.IsHeard))
        {
            return [];
        }

        bool votes = voters.Any(voter => voter.Address == self);
        return voters.Where(voter => votes && voter.IsLost).Select(voter => voter.Address).Concat(lostOthers);
    }

    // The oldest breaks a tie.
    private static bool IsMajority(IReadOnlyList<Voter> voters, Func<Voter, bool> isOnThisSide)
    {
        int twice = 2 * voters.Count(isOnThisSide);
        return voters.Count == 0 || twice > voters.Count || (twice == voters.Count && isOnThisSide(voters[0]));
    }
}
