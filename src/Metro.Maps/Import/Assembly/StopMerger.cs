using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;
using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.Assembly;

/// <summary>Merges stops into stations: those of one area, then pairs of neighbours, on the strongest evidence first.</summary>
/// <remarks><see cref="MergeEvidence"/> weighs each pair. No station grows wider than it allows.</remarks>
internal sealed class StopMerger
{
    /// <summary>More stops within reach are a heap of placeholders, and only the nearest are compared.</summary>
    private const int MostNeighbours = 200;

    private readonly OrderedDictionary<Stop, StopFacts> facts = [];
    private readonly UnionFind<Stop> stations = new();

    private StopMerger(List<Route> routes)
    {
        foreach (var (index, route) in routes.Index())
        {
            var spacing = StopSpacing.Of(route.Stops);
            foreach (var stop in route.Stops)
            {
                if (!facts.TryGetValue(stop, out var known))
                {
                    facts[stop] = known = new StopFacts(stop, facts.Count);
                }

                known.Spacing = Math.Min(known.Spacing, spacing);
                known.Routes.Add(index);
                known.IsInOrder |= route.Order != StopOrder.Unknown;
                known.Lines.Add(route.Name.Label);
            }
        }
    }

    /// <summary>The station of each stop of the routes.</summary>
    public static Dictionary<Stop, StationDraft> Merge(
        List<Route> routes, IEnumerable<(string A, string B)> transfers, ImportLog log)
    {
        var merger = new StopMerger(routes);
        merger.JoinAreas();
        merger.JoinNeighbours(new MergeEvidence(merger.facts.Values, transfers), log);
        var (stationOf, ids) = (new Dictionary<Stop, StationDraft>(), new HashSet<string>());
        foreach (var (index, members) in merger.facts.Values.GroupBy(stop => merger.stations.Find(stop.Stop)).Index())
        {
            var stops = members.Select(member => member.Stop).ToList();
            var centre = stops.Aggregate(default(Vec), (sum, stop) => sum + stop.Position) / stops.Count;
            var station = new StationDraft(index, StationNaming.Name([.. members], ids), centre);
            stops.ForEach(stop => stationOf[stop] = station);
        }

        log.Note(NoteCategory.Merged, $"{Phrase.Count(stationOf.Count, "stop")} into {Phrase.Count(ids.Count, "station")}");
        return stationOf;
    }

    private static void Note(Stop a, Stop b, double metres, Evidence evidence, ImportLog log)
    {
        if (a.Name != b.Name && evidence != Evidence.NoName)
        {
            var reason = evidence switch
            {
                Evidence.Transfer => "a listed transfer",
                Evidence.Nearness => "one place",
                _ => "like names",
            };
            log.Note(NoteCategory.Merged,
                FormattableString.Invariant($"'{a.Name}' and '{b.Name}', {metres:F0} m apart: {reason}"));
        }
    }

    private void JoinAreas()
    {
        foreach (var area in facts.Keys.Where(stop => stop.Area is not null).GroupBy(stop => stop.Area))
        {
            // A wider area is a mistake in the data.
            var first = area.First();
            foreach (var stop in area)
            {
                if (GroundMetric.Metres(first.Position, stop.Position) <= 2 * MergeEvidence.WidestStation)
                {
                    Join(first, stop);
                }
            }
        }
    }

    private void JoinNeighbours(MergeEvidence judge, ImportLog log)
    {
        var index = new NearIndex<StopFacts>(facts.Values, stop => stop.Stop.Position);
        var pairs =
            from a in facts.Values
            from hit in index.Near(a.Stop.Position, MergeEvidence.FarthestFrom(a)).Take(MostNeighbours)
            where hit.Item.Index > a.Index && !a.Stop.IsEstimated && !hit.Item.Stop.IsEstimated
            let evidence = judge.Between(a, hit.Item, hit.Metres)
            where evidence is not null
            orderby evidence, hit.Metres
            select (A: a, B: hit.Item, hit.Metres, Evidence: evidence.Value);
        foreach (var (a, b, metres, evidence) in pairs.ToList())
        {
            var (one, other) = (facts[stations.Find(a.Stop)], facts[stations.Find(b.Stop)]);
            var fits = MergeEvidence.Width(one.Extent.Union(other.Extent)) <= MergeEvidence.WidestStation;
            var areKeptApart = one.Routes.Overlaps(other.Routes) && !MergeEvidence.OutweighsARoute(evidence, a, b, metres);
            if (one != other && fits && !areKeptApart)
            {
                Join(a.Stop, b.Stop);
                Note(a.Stop, b.Stop, metres, evidence, log);
            }
        }
    }

    private void Join(Stop a, Stop b)
    {
        var (kept, absorbed) = (facts[stations.Find(a)], facts[stations.Find(b)]);
        if (stations.Join(a, b))
        {
            kept.Routes.UnionWith(absorbed.Routes);
            kept.Extent = kept.Extent.Union(absorbed.Extent);
        }
    }
}
