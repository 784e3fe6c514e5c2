using Metro.Maps.Geometry;
using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.Assembly.Legs;

/// <summary>What in the file shows that a list of stops is not the order in which they are served.</summary>
/// <param name="Hop">The first listed hop that cannot be.</param>
/// <param name="Reason">A clause, such as "against its own track".</param>
internal sealed record Objection(Leg Hop, string Reason)
{
    /// <summary>The stops in their true order, where the track gives it.</summary>
    public List<Stop>? Sorted { get; init; }

    /// <summary>The listed hops that hold all the same.</summary>
    public List<Leg> Kept { get; init; } = [];
}

/// <summary>The one test of a listed order, for every format: it stands unless the file itself shows otherwise.</summary>
/// <remarks>
/// The witness is the route's own track. Off it, it is the line's other stations: a hop jumps if they lead from one of its
/// ends to the other in much shorter steps. A station far off the line makes no jump, so a wrong position changes no order.
/// </remarks>
internal static class StatedOrder
{
    /// <summary>A jump is this many times as long as those steps. A way back by other stops makes hops of up to two.</summary>
    private const double JumpRatio = 2.5;

    /// <summary>The same in a list that is sorted by name, where little more is needed.</summary>
    private const double SortedJumpRatio = 1.2;

    /// <summary>With a greater share of jumps among its hops, a list is shuffled.</summary>
    private const double MostJumps = 1 / 3.0;

    /// <summary>A run that is this many times as long as the gap between its ends is a ring.</summary>
    private const double RingRatio = 3;

    /// <summary>Null where the order stands.</summary>
    /// <param name="route">Its order is listed or numbered.</param>
    /// <param name="calls">The station of each of its stops.</param>
    /// <param name="onTrack">The legs between the stations that are neighbours on its track.</param>
    public static Objection? Test(Route route, List<StationDraft> calls, List<Leg> onTrack)
    {
        var pairs = onTrack.Select(leg => leg.Pair).ToHashSet();
        var offTrack = calls.Zip(calls.Skip(1), Leg.Chord).Index()
            .Where(hop => hop.Item.From != hop.Item.To && !pairs.Contains(hop.Item.Pair)).ToList();
        if (offTrack.Count == 0 || route.Stops.Any(stop => stop.IsEstimated))
        {
            return null;
        }

        // A route may well pass a stop that it serves at another time, as on the way out to a spur.
        var course = new DrivenCourse(route, LegFinder.OrderedReach);
        var unproven = offTrack.Where(hop => !course.RunsToNext(hop.Index)).Select(hop => hop.Item).ToList();
        var around = Leg.ByStation(onTrack);
        return unproven.Find(hop => SkipsOthers(hop, around)) is { } skipping
            ? new Objection(skipping, "against its own track") { Sorted = course.Sorted() }
            : AgainstPositions(route, calls, unproven, around);
    }

    /// <summary>Whether the track joins a hop's ends only by way of other stations of its route.</summary>
    private static bool SkipsOthers(Leg hop, ILookup<StationDraft, Leg> around)
    {
        IEnumerable<(StationDraft, double)> Steps(StationDraft at) => around[at].Select(leg => (leg.To, at.MetresTo(leg.To)));
        if (ShortestWays.Between(hop.From, hop.To, Steps) is not { } way)
        {
            return false;
        }

        // The two ends of one unbranched run, if they lie close together, are a ring with a gap in its track.
        var run = way.Places();
        var isUnbranched = run.Sum(station => around[station].Count()) == 2 * (run.Count - 1);
        return !isUnbranched || way.Length <= RingRatio * hop.From.MetresTo(hop.To);
    }

    private static Objection? AgainstPositions(
        Route route, List<StationDraft> calls, List<Leg> unproven, ILookup<StationDraft, Leg> around)
    {
        var hops = Leg.Chords(calls).DistinctBy(leg => leg.Pair).ToList();

        // A hop to a station that the list has had already closes a loop, however long it is.
        var onward = hops.DistinctBy(leg => leg.To).Where(leg => leg.To != calls[0])
            .IntersectBy(unproven.Select(leg => leg.Pair), leg => leg.Pair).ToList();
        var tree = onward.Count == 0 ? [] : GapJoiner.NearestToNearest([.. calls.Distinct()]);
        var isListed = route.Order == StopOrder.Listed;
        if (isListed && Names.AreSorted(route.Stops.Select(stop => stop.Name))
            && Jumps(onward, tree, SortedJumpRatio) is [var first, ..])
        {
            return new Objection(first, "because it is sorted by name");
        }

        // A single stop out of line may as well have a wrong position as a wrong place in the list.
        var jumps = Jumps(onward, tree, JumpRatio);
        var seams = jumps.FindAll(jump => !jumps.Exists(other => other.From == jump.To || other.To == jump.From));
        if (jumps.Count > MostJumps * hops.Count && (jumps.Count > 2 || seams.Count == 2))
        {
            return new Objection(jumps[0], "and to and fro like that all along");
        }

        // A branch or an extension is often added at the end. But one direction, if it has no track, may return non-stop.
        return seams.Count > 0 && isListed && (route.RunsBothWays || (route.Track.Count > 0 && !route.IsClipped))
            ? new Objection(seams[0], "past the line's other stations")
            {
                Kept = [.. hops.Except(seams).Where(hop => !SkipsOthers(hop, around))],
            }
            : null;
    }

    /// <summary>The hops whose ends the tree joins in steps that are all shorter by some factor.</summary>
    private static List<Leg> Jumps(List<Leg> hops, List<Leg> tree, double ratio)
    {
        static double Metres(Leg leg) => leg.From.MetresTo(leg.To);

        var steps = new Queue<Leg>(tree.OrderBy(Metres));
        var joined = new UnionFind<StationDraft>();
        var jumps = new HashSet<(int, int)>();
        foreach (var hop in hops.OrderBy(Metres))
        {
            while (steps.TryPeek(out var step) && Metres(step) * ratio < Metres(hop))
            {
                joined.Join(step.From, steps.Dequeue().To);
            }

            if (joined.Together(hop.From, hop.To))
            {
                jumps.Add(hop.Pair);
            }
        }

        return hops.FindAll(hop => jumps.Contains(hop.Pair));
    }
}
