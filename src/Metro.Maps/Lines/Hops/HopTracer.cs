using Metro.Maps.Geometry;

namespace Metro.Maps.Lines.Hops;

/// <summary>Finds the course of a line's own stroke over one hop, in layout units.</summary>
/// <remarks>
/// The lanes only guide it, since a path cuts the corners of a lane that is too short. Each point of a course lies on a path of
/// the line, and its ends lie under the stations' symbols.
/// </remarks>
/// <param name="geometry">The strokes, on the nodes and edges of the network that the hops are from.</param>
/// <param name="linesOf">The ids of the lines that a stroke stands for.</param>
internal sealed class HopTracer(LineGeometry geometry, Func<string, IEnumerable<string>> linesOf)
{
    /// <summary>In pitches. The middle of a shorter straight may lie behind a station's ring, or off a mended path.</summary>
    private const double ShortestGuide = 4;

    /// <summary>In pitches, how far a course may stray from the path for having fewer points.</summary>
    private const double Tolerance = 0.005;

    private readonly ILookup<string, LinePath> paths = geometry.Paths
        .SelectMany(path => linesOf(path.Line), (path, line) => (path, line)).ToLookup(own => own.line, own => own.path);

    private readonly Dictionary<string, InterchangeSymbol> interchanges =
        geometry.Symbols.OfType<InterchangeSymbol>().ToDictionary(symbol => symbol.Station.Id);

    private readonly double usualEdge =
        Statistics.Median(geometry.Plan.Network.Edges.Select(edge => Polyline.Length(edge.Course)).DefaultIfEmpty());

    private readonly Dictionary<string, StrokeGraph> graphs = [];

    private TrackPlan Plan => geometry.Plan;

    /// <summary>At least two points, from the way's start to its end.</summary>
    public List<Vec> Trace(HopWay way)
    {
        if (!graphs.TryGetValue(way.Line, out var graph))
        {
            graphs[way.Line] = graph = new StrokeGraph(paths[way.Line], Plan.Pen.Pitch, usualEdge);
        }

        var middles = way.Edges.SelectMany((edge, i) => LanesAlong(way.Line, edge, way.Nodes[i]))
            .Where(end => Straight(end) > ShortestGuide * Plan.Pen.Pitch).Select(end => end.At(end.Clear + (Straight(end) / 2)));
        var start = CallAt(way.Line, way.Nodes[0], way.Edges[0], way.From);
        var goal = CallAt(way.Line, way.Nodes[^1], way.Edges[^1], way.To);
        return WithoutSpurs(Polyline.Simplified(graph.Through([start, .. middles, goal]), Tolerance * Plan.Pen.Pitch));

        static double Straight(LaneEnd end) => end.Lane.Bundle.Length - end.Clear - end.Far.Clear;
    }

    /// <summary>Where paths overlap, a way may run on to where they are joined and then straight back.</summary>
    private List<Vec> WithoutSpurs(List<Vec> course)
    {
        List<Vec> kept = [course[0]];
        for (var i = 1; i < course.Count - 1; i++)
        {
            var fold = Math.Min(kept[^1].DistanceTo(course[i], course[i + 1]), course[i + 1].DistanceTo(kept[^1], course[i]));
            if (fold > Tolerance * Plan.Pen.Pitch)
            {
                kept.Add(course[i]);
            }
        }

        return [.. kept, course[^1]];
    }

    /// <summary>A line's lanes along an edge, as one meets them from a node, each by its nearer end.</summary>
    private IEnumerable<LaneEnd> LanesAlong(string line, int edge, int node)
    {
        var lanes = Plan.BundlesAlong(edge)
            .Select(bundle => bundle.Lanes.First(lane => linesOf(lane.Use.Line.Id).Contains(line)));
        return Plan.Network.Edges[edge].From == node
            ? lanes.Select(lane => lane.Start)
            : lanes.Reverse().Select(lane => lane.End);
    }

    /// <summary>Where a line that leaves a node by an edge passes the station's mark, which may stand off the node.</summary>
    private Vec CallAt(string line, int node, int edge, string station)
    {
        if (LanesAlong(line, edge, node).FirstOrDefault() is not { } end)
        {
            return Plan.Network.Nodes[node].Position;
        }

        if (end.Connectors.Count == 0)
        {
            return end.At(end.Terminus);
        }

        if (!interchanges.TryGetValue(station, out var symbol))
        {
            return end.Connectors[0].Middle;
        }

        var course = LineCourse.Through([end], RingFitting.ReachOf(Plan.EndsAt(node), Plan.Pen))[0];
        return course.NearestTo(symbol.Rings.MinBy(course.DistanceTo));
    }
}
