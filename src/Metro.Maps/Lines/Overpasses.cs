using Metro.Maps.Geometry;
using Metro.Maps.Networks;

namespace Metro.Maps.Lines;

/// <summary>Finds the stretches to paint again where tracks cross, so that one bundle passes over the other whole.</summary>
internal static class Overpasses
{
    /// <summary>A point this near to a line, in pitches, is on it: about the error of a flattened curve.</summary>
    private const double OnLine = 0.03;

    /// <summary>Each two bundles that cross away from any node, in both orders, and how far along the first they do.</summary>
    public static List<(Bundle Over, Bundle Under, double Along)> Crossings(TrackPlan plan)
    {
        var bundles = plan.Bundles.ToList();
        var segments = bundles.ConvertAll(bundle => new Segment(Middle(bundle, 0), Middle(bundle, bundle.Length)));
        var crossings = new List<(Bundle, Bundle, double)>();
        foreach (var (a, b) in BoxSweep.Pairs(segments.ConvertAll(segment => segment.Bounds)))
        {
            if (segments[a].Crosses(segments[b])
                && !AreJoined(plan.Network.Edges[bundles[a].Edge], plan.Network.Edges[bundles[b].Edge]))
            {
                crossings.Add((bundles[a], bundles[b], segments[a].ShareAt(segments[b]) * bundles[a].Length));
                crossings.Add((bundles[b], bundles[a], segments[b].ShareAt(segments[a]) * bundles[b].Length));
            }
        }

        return crossings;
    }

    /// <param name="geometry">The lanes and paths.</param>
    /// <param name="height">A line's place in the order of painting.</param>
    /// <returns>For each crossing where that order alone would weave the bundles, the upper one's lines.</returns>
    public static IEnumerable<List<LinePath>> Find(LineGeometry geometry, Func<string, int> height)
    {
        var plan = geometry.Plan;
        var drawn = geometry.Paths.ToLookup(path => path.Line);
        foreach (var (over, under, along) in Crossings(plan))
        {
            var isUpper = (Heights(over).Average(), over.Edge).CompareTo((Heights(under).Average(), under.Edge)) > 0;
            if (isUpper && Heights(over).Min() <= Heights(under).Max())
            {
                var lanes = under.Lanes.Length + 0.5 + (over.Lanes.Length * Math.Abs(over.Direction.Dot(under.Direction)));
                var reach = lanes * plan.Pen.Pitch / 2 / Math.Abs(over.Direction.Cross(under.Direction));
                var patch = over.Lanes.Where(lane => lane.Use.State == ServiceState.Open)
                    .OrderBy(lane => height(lane.Use.Line.Id)).Select(lane => Stretch(lane, along - reach, along + reach))
                    .Where(path => path.Curves.Count > 0).ToList();

                // A line that takes a shortcut here is not in its lane, and a patch would show beside it.
                if (patch.TrueForAll(part => IsOn(part.Line, part.Curves[0].From) && IsOn(part.Line, part.Curves[^1].To)))
                {
                    yield return patch;
                }
            }
        }

        bool IsOn(string line, Vec point) => drawn[line].SelectMany(path => path.Curves).Select(curve => curve.Flattened())
            .Any(points => points.Skip(1).Where((to, i) => point.DistanceTo(points[i], to) < OnLine * plan.Pen.Pitch).Any());

        IEnumerable<int> Heights(Bundle bundle) => bundle.Lanes.Select(lane => height(lane.Use.Line.Id));
    }

    private static Vec Middle(Bundle bundle, double along) =>
        (bundle.Lanes[0].Start.At(along) + bundle.Lanes[^1].Start.At(along)) / 2;

    private static bool AreJoined(Edge a, Edge b) => a.From == b.From || a.From == b.To || a.To == b.From || a.To == b.To;

    /// <summary>A lane between two distances, with the whole of a plain curve that either of them falls in.</summary>
    private static LinePath Stretch(Lane lane, double from, double to)
    {
        var first = lane.Start.Clear;
        var last = lane.Bundle.Length - lane.End.Clear;
        List<Curve> curves =
        [
            .. from < first ? Onward(lane.Start).Select(curve => curve.Reversed) : [],
            Curve.Straight(
                lane.Start.At(Math.Min(Math.Max(from, first), last)), lane.Start.At(Math.Max(Math.Min(to, last), first))),
            .. to > last ? Onward(lane.End) : [],
        ];
        return new LinePath(lane.Use.Line.Id, ServiceState.Open, curves.FindAll(curve => curve.From.DistanceTo(curve.To) > 1e-6))
        {
            IsNew = lane.Use.IsNew,
        };

        static Curve[] Onward(LaneEnd end) =>
            end.Connectors is [var connector] && connector.Other(end).Connectors.Count == 1 ? [connector.CurveFrom(end)] : [];
    }
}
