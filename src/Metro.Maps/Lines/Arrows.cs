using Metro.Maps.Geometry;
using Metro.Maps.Networks;

namespace Metro.Maps.Lines;

/// <summary>An arrow on a line.</summary>
/// <param name="Line">The line's id.</param>
/// <param name="At">Its middle.</param>
/// <param name="Towards">The way that the line runs.</param>
/// <param name="StandsOut">Whether it is wider than its line: a bus route that has the street to itself.</param>
internal readonly record struct Arrow(string Line, Vec At, Vec Towards, bool StandsOut);

/// <summary>
/// Places arrows on one-way lines: abreast of each other, in the widest gap of each run between junctions, and then at intervals.
/// </summary>
internal static class Arrows
{
    /// <summary>The least distance between the arrows of a run, in pitches: about five hops.</summary>
    private const double Interval = 25;

    /// <summary>The same for a bus route, whose one-way loops are small and should show two or three.</summary>
    private const double BusInterval = 16;

    public static List<Arrow> Place(TrackPlan plan)
    {
        var oneWay = plan.Bundles.Where(bundle => OneWay(bundle).Any()).ToList();
        var crossings = (oneWay.Count == 0 ? [] : Overpasses.Crossings(plan))
            .ToLookup(crossing => crossing.Over, crossing => crossing.Along);
        var runs = Runs(plan.Network);
        var arrows = new List<Arrow>();
        foreach (var run in oneWay.GroupBy(bundle => runs.Find(bundle.Edge)))
        {
            var marked = new List<Vec>();
            var gaps = run.Select(bundle => (Bundle: bundle, Gap: WidestGap(plan, bundle, crossings[bundle])));
            foreach (var (bundle, (from, to)) in gaps.OrderByDescending(entry => Math.Round(entry.Gap.To - entry.Gap.From, 3)))
            {
                var along = (from + to) / 2;
                var middle = bundle.From + (bundle.Direction * along);
                var isBus = bundle.Lanes is [var only] && only.Use.Line.IsBus;
                var interval = (isBus ? BusInterval : Interval) * plan.Pen.Pitch;
                var isApart = marked.TrueForAll(other => other.DistanceTo(middle) > interval);
                if (isApart && to - from > plan.Pen.Width)
                {
                    marked.Add(middle);
                    arrows.AddRange(OneWay(bundle).Select(lane => new Arrow(
                        lane.Use.Line.Id, lane.Start.At(along),
                        lane.Use.Travel == Travel.Forward ? bundle.Direction : -bundle.Direction, isBus)));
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
