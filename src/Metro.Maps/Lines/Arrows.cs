using Metro.Maps.Geometry;
using Metro.Maps.Networks;

namespace Metro.Maps.Lines;

/// <summary>
/// Places arrows on one-way lines: abreast of each other, away from crossings, and on every other edge of a long section.
/// </summary>
internal static class Arrows
{
    public static List<(string Line, Vec At, Vec Towards)> Place(TrackPlan plan)
    {
        var network = plan.Network;
        var arrows = new List<(string, Vec, Vec)>();
        var oneWay = Enumerable.Range(0, network.Edges.Count).Where(edge => OneWay(edge).Any()).ToList();
        var crossings = (oneWay.Count == 0 ? [] : Overpasses.Crossings(plan))
            .ToLookup(crossing => crossing.Over, crossing => crossing.Along);
        var marked = new HashSet<int>();
        foreach (var edge in oneWay)
        {
            var beside = network.EdgesAt(network.Edges[edge].From)
                .Concat(network.EdgesAt(network.Edges[edge].To)).Where(marked.Contains);
            var gaps = plan.BundlesAlong(edge)
                .Select(bundle => (Bundle: bundle, Gap: WidestGap(plan, bundle, crossings[bundle]))).ToList();
            if (gaps.Count == 0
                || !OneWay(edge).Except(beside.Where(other => IsPlainBetween(edge, other)).SelectMany(OneWay)).Any())
            {
                continue;
            }

            var (bundle, (from, to)) = gaps.MaxBy(entry => entry.Gap.To - entry.Gap.From);
            if (to - from > plan.Pen.Width)
            {
                marked.Add(edge);
                arrows.AddRange(bundle.Lanes.Where(lane => lane.Use.Travel != Travel.Both).Select(lane =>
                    (lane.Use.Line.Id, lane.Start.At((from + to) / 2),
                        lane.Use.Travel == Travel.Forward ? bundle.Direction : -bundle.Direction)));
            }
        }

        return arrows;

        IEnumerable<string> OneWay(int edge) =>
            network.Edges[edge].Lines.Where(use => use.Travel != Travel.Both).Select(use => use.Line.Id);

        bool IsPlainBetween(int a, int b) =>
            network.EdgesAt(network.Edges[a].From) is [var p, var q] && (p == b || q == b)
            || (network.EdgesAt(network.Edges[a].To) is [var r, var s] && (r == b || s == b));
    }

    /// <summary>The longest part of a bundle's straight that no other track crosses and no station's symbol covers.</summary>
    private static (double From, double To) WidestGap(TrackPlan plan, Bundle bundle, IEnumerable<double> crossings)
    {
        var lanes = Array.FindAll(bundle.Lanes, lane => lane.Use.Travel != Travel.Both);
        var edge = plan.Network.Edges[bundle.Edge];
        var first = Math.Max(lanes.Max(lane => lane.Start.Clear), Covered(edge.From, 0));
        var last = bundle.Length - Math.Max(lanes.Max(lane => lane.End.Clear), Covered(edge.To, bundle.Length));
        List<double> stops = [first, .. crossings.Where(along => along > first && along < last).Order(), last];
        return stops.Zip(stops.Skip(1)).MaxBy(gap => gap.Second - gap.First);

        double Covered(int node, double along) => plan.Network.Nodes[node] is { Station: not null, Position: var station }
            ? (plan.Pen.RingRadius + (plan.Pen.Width / 2)) - station.DistanceTo(bundle.From + (bundle.Direction * along))
            : double.MinValue;
    }
}
