using Metro.Maps.Geometry;
using Metro.Maps.Networks;

namespace Metro.Maps.Lines;

/// <summary>
/// Places arrows on one-way lines: abreast of each other, in the widest gap of each run between junctions, and then at intervals.
/// </summary>
internal static class Arrows
{
    /// <summary>The least distance between the arrows of a run, in pitches: about five hops.</summary>
    private const double Interval = 25;

    public static List<(string Line, Vec At, Vec Towards)> Place(TrackPlan plan)
    {
        var oneWay = plan.Bundles.Where(bundle => OneWay(bundle).Any()).ToList();
        var crossings = (oneWay.Count == 0 ? [] : Overpasses.Crossings(plan))
            .ToLookup(crossing => crossing.Over, crossing => crossing.Along);
        var runs = Runs(plan.Network);
        var arrows = new List<(string, Vec, Vec)>();
        foreach (var run in oneWay.GroupBy(bundle => runs.Find(bundle.Edge)))
        {
            var marked = new List<Vec>();
            var gaps = run.Select(bundle => (Bundle: bundle, Gap: WidestGap(plan, bundle, crossings[bundle])));
            foreach (var (bundle, (from, to)) in gaps.OrderByDescending(entry => Math.Round(entry.Gap.To - entry.Gap.From, 3)))
            {
                var along = (from + to) / 2;
                var middle = bundle.From + (bundle.Direction * along);
                var isApart = marked.TrueForAll(other => other.DistanceTo(middle) > Interval * plan.Pen.Pitch);
                if (isApart && to - from > plan.Pen.Width)
                {
                    marked.Add(middle);
                    arrows.AddRange(OneWay(bundle).Select(lane => (lane.Use.Line.Id, lane.Start.At(along),
                        lane.Use.Travel == Travel.Forward ? bundle.Direction : -bundle.Direction)));
                }
            }
        }

        return arrows;
    }

    private static IEnumerable<Lane> OneWay(Bundle bundle) => bundle.Lanes.Where(lane => lane.Use.Travel != Travel.Both);

    /// <summary>Joins the edges that follow each other with no junction between, and have the same one-way lines.</summary>
    private static UnionFind<int> Runs(Network network)
    {
        var runs = new UnionFind<int>();
        for (var node = 0; node < network.Nodes.Count; node++)
        {
            if (network.EdgesAt(node) is [var one, var other] && LinesOf(one).ToHashSet().SetEquals(LinesOf(other)))
            {
                runs.Join(one, other);
            }
        }

        return runs;

        IEnumerable<string> LinesOf(int edge) =>
            network.Edges[edge].Lines.Where(use => use.Travel != Travel.Both).Select(use => use.Line.Id);
    }

    /// <summary>The longest part of a bundle's straight that no other track crosses and no station's symbol covers.</summary>
    private static (double From, double To) WidestGap(TrackPlan plan, Bundle bundle, IEnumerable<double> crossings)
    {
        var lanes = OneWay(bundle).ToList();
        var edge = plan.Network.Edges[bundle.Edge];
        var first = Math.Max(lanes.Max(lane => lane.Start.Clear), Covered(edge.From, 0));
        var last = bundle.Length - Math.Max(lanes.Max(lane => lane.End.Clear), Covered(edge.To, bundle.Length));
        List<double> stops = [first, .. crossings.Where(along => along > first && along < last).Order(), last];
        return stops.Zip(stops.Skip(1)).MaxBy(gap => gap.Second - gap.First);

        double SymbolReach(int node) => plan.Network.Nodes[node].IsMinor && plan.Network.EdgesAt(node).Count == 2
            ? 0
            : plan.Pen.RingRadius + (plan.Pen.Width / 2);

        double Covered(int node, double along) => plan.Network.Nodes[node] is { Station: not null, Position: var station }
            ? SymbolReach(node) - station.DistanceTo(bundle.From + (bundle.Direction * along))
            : double.MinValue;
    }
}
