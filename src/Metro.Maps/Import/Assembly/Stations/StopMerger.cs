using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;
using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.Assembly.Stations;

/// <summary>
/// Merges stops into stations: those that the file puts in one area, then neighbours, on the best evidence first.
/// </summary>
/// <remarks>
/// <see cref="MergeEvidence"/> proposes each pair. It is merged only if every trip still makes its calls in their order, and
/// turns back nowhere new.
/// </remarks>
internal sealed class StopMerger
{
    /// <summary>More stops within reach are a heap of placeholders, and only the nearest are compared.</summary>
    private const int MostNeighbours = 200;

    private readonly List<StopFacts> stops;

    /// <summary>The group of each stop, by its index.</summary>
    private readonly StopGroup[] groups;

    private StopMerger(List<StopFacts> stops)
    {
        this.stops = stops;
        groups = [.. stops.Select(stop => new StopGroup(stop))];
    }

    /// <summary>The station of each stop of the routes.</summary>
    public static Dictionary<Stop, StationDraft> Merge(
        List<Route> routes, IEnumerable<(string A, string B)> transfers, ImportLog log)
    {
        var merger = new StopMerger(StopFacts.Of(routes));
        merger.JoinAreas();
        merger.JoinNeighbours(new MergeEvidence(merger.stops, transfers), log);

        var members = merger.stops.GroupBy(merger.GroupOf).Select(group => group.ToList()).ToList();
        var stationOf = new Dictionary<Stop, StationDraft>();
        foreach (var (index, station) in StationNaming.Name(members).Index())
        {
            var sum = members[index].Aggregate(default(Vec), (total, member) => total + member.Stop.Position);
            var draft = new StationDraft(index, station, sum / members[index].Count);
            members[index].ForEach(member => stationOf[member.Stop] = draft);
        }

        log.Note(NoteCategory.Merged, $"{Phrase.Count(stationOf.Count, "stop")} into {Phrase.Count(members.Count, "station")}");
        return stationOf;
    }

    private static void Note(StopFacts a, StopFacts b, double metres, Evidence evidence, ImportLog log)
    {
        if (a.Name != b.Name && evidence != Evidence.NoName)
        {
            var reason = evidence switch
            {
                Evidence.Transfer => "a listed transfer",
                Evidence.Nearness => "one place",
                Evidence.Stands => "stands of one terminus",
                Evidence.Facing => "the two sides of a street",
                _ => "like names",
            };
            log.Note(NoteCategory.Merged,
                FormattableString.Invariant($"'{a.Name}' and '{b.Name}', {metres:F0} m apart: {reason}"));
        }
    }

    private StopGroup GroupOf(StopFacts stop) => groups[stop.Index];

    private void JoinAreas()
    {
        foreach (var area in stops.Where(stop => stop.Stop.Area is not null).GroupBy(stop => stop.Stop.Area))
        {
            // A wider area is a mistake in the data.
            var first = area.First();
            foreach (var stop in area.Skip(1).Where(stop => first.MetresTo(stop) <= 2 * MergeEvidence.WidestStation))
            {
                Join(GroupOf(first), GroupOf(stop));
            }
        }
    }

    private void JoinNeighbours(MergeEvidence judge, ImportLog log)
    {
        var index = new NearIndex<StopFacts>(stops, stop => stop.Stop.Position);
        var proposals =
            from a in stops
            from hit in index.Near(a.Stop.Position, MergeEvidence.FarthestFrom(a)).Take(MostNeighbours)
            where hit.Item.Index > a.Index && !a.Stop.IsEstimated && !hit.Item.Stop.IsEstimated
            let evidence = judge.Between(a, hit.Item, hit.Metres)
            where evidence is not null
            orderby evidence, hit.Metres
            select (A: a, B: hit.Item, hit.Metres, Evidence: evidence.Value);
        foreach (var (a, b, metres, evidence) in proposals.ToList())
        {
            var one = GroupOf(a);
            var other = GroupOf(b);
            var fits = one != other && MergeEvidence.Width(one.Extent.Union(other.Extent)) <= MergeEvidence.WidestOn(evidence);
            if (fits && (MergeEvidence.OutweighsARoute(evidence, a, b, metres) || !AreTwoCalls(one, other))
                && !HaveAStationBetween(one, other) && !(evidence == Evidence.Nearness && TiesTwoStationsOfALine(a, b)))
            {
                Join(one, other);
                Note(a, b, metres, evidence, log);
            }
        }
    }

    /// <summary>
    /// Whether a route shows them to be two stations. One that comes back later to a stop across the street does not.
    /// </summary>
    private bool AreTwoCalls(StopGroup one, StopGroup other) => one.Lists.Overlaps(other.Lists)
        || one.Members.Exists(stop => stop.Steps.Any(step => GroupOf(step.Stop) == other));

    /// <summary>Whether merging two rail stops of different lines would also merge two stations of one line.</summary>
    private bool TiesTwoStationsOfALine(StopFacts a, StopFacts b) => !a.IsOnStreet && !b.IsOnStreet && !a.Lines.Overlaps(b.Lines)
        && GroupOf(a).Members.Exists(one => GroupOf(b).Members.Exists(other => one.Lines.Overlaps(other.Lines)));

    /// <summary>
    /// Whether a line runs from one to the other past a third, which merging would make the tip of a false spur.
    /// </summary>
    private bool HaveAStationBetween(StopGroup one, StopGroup other) => one.Members.Take(MostNeighbours).Any(start =>
        other.Members.Take(MostNeighbours)
            .Any(end => start.Lines.Any(line => end.Lines.Contains(line) && Leads(start, end, line))));

    private bool Leads(StopFacts start, StopFacts end, string line)
    {
        var gap = start.MetresTo(end);
        HashSet<StopGroup> seen = [GroupOf(start), GroupOf(end)];
        IEnumerable<StopFacts> Next(StopFacts stop) => stop.Steps.Where(step => step.Line == line).Select(step => step.Stop);

        var open = new Stack<StopFacts>(Next(start));
        while (open.TryPop(out var stop))
        {
            var liesBetween = stop.MetresTo(start) <= gap && stop.MetresTo(end) <= gap;
            if (liesBetween && seen.Add(GroupOf(stop)))
            {
                var onward = GroupOf(stop).Members.SelectMany(Next).ToList();
                if (onward.Contains(end))
                {
                    return true;
                }

                onward.ForEach(open.Push);
            }
        }

        return false;
    }

    private void Join(StopGroup one, StopGroup other)
    {
        var (larger, smaller) = one.Members.Count >= other.Members.Count ? (one, other) : (other, one);
        smaller.Members.ForEach(stop => groups[stop.Index] = larger);
        larger.Members.AddRange(smaller.Members);
        larger.Lists.UnionWith(smaller.Lists);
        larger.Extent = larger.Extent.Union(smaller.Extent);
    }

    /// <summary>The stops that are one station so far.</summary>
    private sealed class StopGroup(StopFacts first)
    {
        public List<StopFacts> Members { get; } = [first];

        public HashSet<int> Lists { get; } = [.. first.Lists];

        public Box Extent { get; set; } = new(first.Stop.Position, first.Stop.Position);
    }
}
