using Metro.Maps.Geometry;
using Metro.Maps.Networks;

namespace Metro.Maps.Lines;

/// <summary>Every line's lanes, and the connectors that lead it from one to the next.</summary>
/// <remarks>Needs each edge's lines in their final order. Lines that take a corner together are concentric afterwards.</remarks>
internal sealed class TrackPlan
{
    /// <summary>The sine of four times an angle, under which it is a multiple of 45° to within 0.3°.</summary>
    private const double Octilinear = 0.02;

    private readonly Bundle[][] bundles;
    private readonly LaneEnd[][] ends;

    public TrackPlan(Network network, StrokeMetrics pen)
    {
        Network = network;
        Pen = pen;
        bundles = [.. network.Edges.Select(BundlesOf)];
        ends = new LaneEnd[network.Nodes.Count][];
        var connectors = new List<LaneConnector>();
        foreach (var along in bundles)
        {
            for (var i = 1; i < along.Length; i++)
            {
                connectors.AddRange(
                    along[i - 1].Lanes.Zip(along[i].Lanes, (before, after) => new LaneConnector(before.End, after.Start)));
            }
        }

        for (var node = 0; node < ends.Length; node++)
        {
            ends[node] =
                [.. EdgeEnd.Around(network, node).Where(end => bundles[end.Edge].Length > 0).SelectMany(end => end.IsStart
                ? bundles[end.Edge][0].Lanes.Select(lane => lane.Start)
                : bundles[end.Edge][^1].Lanes.Select(lane => lane.End))];
            foreach (var ofLine in ends[node].GroupBy(end => end.Lane.Use.Line.Id))
            {
                connectors.AddRange(ConnectorsAt(node, [.. ofLine]));
            }
        }

        foreach (var connector in connectors)
        {
            connector.A.Connectors.Add(connector);
            connector.B.Connectors.Add(connector);
        }

        Connectors = connectors;
        List<LaneConnector[]> turns =
            [.. connectors.GroupBy(connector => (connector.A.Lane.Bundle, connector.B.Lane.Bundle))
                .Select(turn => turn.ToArray())];
        BundleAlignment.Align(turns, pen);
        CornerRounding.Round(turns, pen);
    }

    public Network Network { get; }

    public StrokeMetrics Pen { get; }

    public IReadOnlyList<LaneConnector> Connectors { get; }

    public IEnumerable<Bundle> Bundles => bundles.SelectMany(along => along);

    public IReadOnlyList<Bundle> BundlesAlong(int edge) => bundles[edge];

    /// <summary>The lanes that reach a node.</summary>
    public IReadOnlyList<LaneEnd> EndsAt(int node) => ends[node];

    private Bundle[] BundlesOf(Edge edge, int index)
    {
        if (edge.Lines.Count == 0)
        {
            return [];
        }

        var course = Smoothed(edge.Course, (edge.Lines.Count + 1) * Pen.Pitch / 2);
        return [.. course.Zip(course.Skip(1)).Where(pair => pair.First != pair.Second)
            .Select(pair => new Bundle(index, pair.First, pair.Second, edge.Lines, Pen.Pitch))];
    }

    /// <summary>
    /// Drops the wiggles of a real track that a bundle of this width cannot follow. Octilinear bends all stay.
    /// </summary>
    private static List<Vec> Smoothed(IReadOnlyList<Vec> course, double width)
    {
        var points = Polyline.Corners(course);
        if (points.Zip(points.Skip(1)).All(pair => Math.Abs(Math.Sin(4 * (pair.Second - pair.First).Angle)) < Octilinear))
        {
            return points;
        }

        var kept = new List<Vec> { points[0] };
        for (var i = 1; i < points.Count - 1; i++)
        {
            if (points[i].DistanceTo(kept[^1]) > 2 * width && points[i].DistanceTo(points[^1]) > 2 * width)
            {
                kept.Add(points[i]);
            }
        }

        return [.. kept, points[^1]];
    }

    /// <summary>Joins one line's lanes at a node, the straightest ways first, so that a fork's branches are not joined.</summary>
    private IEnumerable<LaneConnector> ConnectorsAt(int node, LaneEnd[] lanes)
    {
        var line = lanes[0].Lane.Use.Line.Id;
        var ways = lanes.SelectMany((a, i) => lanes.Skip(i + 1).Select(b => new LaneConnector(a, b)))
            .Where(way => Network.Passes(line, node, way.A.Lane.Bundle.Edge, way.B.Lane.Bundle.Edge));
        if (lanes.Length < 3)
        {
            return ways;
        }

        var chosen = new List<LaneConnector>();
        var group = lanes.Select((lane, i) => (lane, i)).ToDictionary();
        foreach (var way in ways.OrderBy(way => Math.Round(Math.Abs(way.Turn), 2) + (Flow(way.A) * Flow(way.B) > 0 ? 9 : 0))
            .ThenBy(way => Math.Abs(Flow(way.A) * Flow(way.B))))
        {
            // A station's symbol joins tracks that cross at it.
            var isNeeded = Network.Nodes[node].Serves(line)
                ? !chosen.Exists(Touches(way.A)) || !chosen.Exists(Touches(way.B))
                : group[way.A] != group[way.B];
            if (isNeeded)
            {
                chosen.Add(way);
                var from = group[way.A];
                var to = group[way.B];
                Array.ForEach(lanes, lane => group[lane] = group[lane] == from ? to : group[lane]);
            }
        }

        return chosen;

        static Predicate<LaneConnector> Touches(LaneEnd end) => connector => connector.A == end || connector.B == end;
    }

    /// <summary>1 where trains only leave by this end, -1 where they only arrive, and otherwise 0.</summary>
    private static int Flow(LaneEnd end) =>
        end.Lane.Use.Travel == Travel.Both ? 0 : (end.Lane.Use.Travel == Travel.Forward) == (end == end.Lane.Start) ? 1 : -1;
}
