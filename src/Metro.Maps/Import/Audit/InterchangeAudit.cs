using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;
using Metro.Maps.Import.Raw;
using Metro.Maps.Networks;

namespace Metro.Maps.Import.Audit;

/// <summary>Finds two tracks that cross beside twin stations, where the map offers no change.</summary>
internal static class InterchangeAudit
{
    /// <summary>Twins lie within this many metres of each other, and within this share of their shortest hop.</summary>
    private const double TwinMetres = 250, TwinShare = 1.0 / 3;

    /// <summary>Lines that meet within this many metres, about a stop away, need no second interchange.</summary>
    private const double NextInterchange = 1000;

    public static IEnumerable<Doubt> Doubts(AuditSubject subject)
    {
        var network = subject.Network;
        var calls = network.Lines.SelectMany(line => subject.Hops[line.Id])
            .SelectMany(hop => new[] { (At: hop.StationA, hop.Line), (At: hop.StationB, hop.Line) }).Distinct()
            .ToLookup(call => call.At, call => call.Line);
        var walks = new UnionFind<string>();
        foreach (var walk in network.Edges.Where(network.IsWalkingLink))
        {
            walks.Join(network.Nodes[walk.From].Station!.Id, network.Nodes[walk.To].Station!.Id);
        }

        // A feed that lists its transfers would have listed this one.
        var stations = calls.Select(station => station.Key)
            .Where(station =>
                !subject.IsEstimated(station) && !subject.StopsOf(station).Any(stop => stop.ListsTransfers)).ToList();
        var index = new NearIndex<string>(calls.Select(station => station.Key), subject.Position);
        bool MeetNearby(string a, string b) => index.Near(subject.Position(a), NextInterchange)
            .GroupBy(hit => walks.Find(hit.Item), hit => calls[hit.Item])
            .Select(joined => joined.SelectMany(lines => lines).ToHashSet())
            .Any(lines => lines.Overlaps(calls[a]) && lines.Overlaps(calls[b]));
        return
            from a in stations
            from hit in index.Near(subject.Position(a), TwinMetres)
            let b = hit.Item
            where subject.NodeOf(a) < subject.NodeOf(b) && hit.Metres <= TwinShare * Math.Min(ShortestEdge(a), ShortestEdge(b))
            where Cross(a, b) && !MeetNearby(a, b)
            let message = $"{subject.Name(a)} and {subject.Name(b)} "
                + FormattableString.Invariant($"lie {hit.Metres:F0} m apart where their lines cross, but are no interchange.")
            let pair = YamlText.List(subject.Key(a), subject.Key(b))
            select subject.About(DoubtKind.MissingInterchange, message, a, b) with
            {
                Fix = $"{{walk: {pair}}}",
                Confirmation = $"{{remove-walk: {pair}}}",
            };

        IEnumerable<Edge> Tracks(string station) =>
            network.EdgesAt(subject.NodeOf(station)).Select(edge => network.Edges[edge]).Where(edge => edge.Lines.Count > 0);
        double ShortestEdge(string station) => Tracks(station).Min(edge => GroundMetric.Length(edge.Course));
        IEnumerable<Segment> Segments(string station) => Tracks(station).SelectMany(edge => Polyline.Segments(edge.Course));
        bool Cross(string a, string b) => Segments(a).Any(one => Segments(b).Any(one.Crosses));
    }
}
