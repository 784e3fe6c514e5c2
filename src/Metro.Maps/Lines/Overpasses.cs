using Metro.Maps.Geometry;
using Metro.Maps.Networks;

namespace Metro.Maps.Lines;

/// <summary>Finds the stretches to paint again where tracks cross, so that one bundle passes over the other whole.</summary>
internal static class Overpasses
{
    /// <param name="plan">The lanes.</param>
    /// <param name="height">A line's place in the order of painting.</param>
    /// <returns>For each crossing where that order alone would weave the bundles, the upper one's lines.</returns>
    public static IEnumerable<List<Strand>> Find(TrackPlan plan, Func<string, int> height)
    {
        var bundles = plan.Bundles.ToList();
        var segments = bundles.ConvertAll(bundle => new Segment(Middle(bundle, 0), Middle(bundle, bundle.Length)));
        foreach (var (a, b) in BoxSweep.Pairs(segments.ConvertAll(segment => segment.Bounds)))
        {
            var (upper, lower) = Heights(bundles[a]).Average() >= Heights(bundles[b]).Average() ? (a, b) : (b, a);
            if (segments[a].Crosses(segments[b]) && Heights(bundles[upper]).Min() <= Heights(bundles[lower]).Max()
                && !AreJoined(plan.Network.Edges[bundles[a].Edge], plan.Network.Edges[bundles[b].Edge]))
            {
                var (over, under) = (bundles[upper], bundles[lower]);
                var middle = segments[upper].ShareAt(segments[lower]) * over.Length;
                var widths = (under.Lanes.Length + 0.5 + (over.Lanes.Length * Math.Abs(over.Direction.Dot(under.Direction)))) * plan.Pen.Pitch;
                var reach = widths / 2 / Math.Abs(over.Direction.Cross(under.Direction));
                yield return
                [
                    .. over.Lanes.Where(lane => lane.Use.State == ServiceState.Open).OrderBy(lane => height(lane.Use.Line.Id))
                        .Select(lane => Stretch(lane, middle - reach, middle + reach)).Where(strand => strand.Curves.Count > 0),
                ];
            }
        }

        IEnumerable<int> Heights(Bundle bundle) => bundle.Lanes.Select(lane => height(lane.Use.Line.Id));
    }

    private static Vec Middle(Bundle bundle, double along) => (bundle.Lanes[0].Start.At(along) + bundle.Lanes[^1].Start.At(along)) / 2;

    private static bool AreJoined(Edge a, Edge b) => a.From == b.From || a.From == b.To || a.To == b.From || a.To == b.To;

    /// <summary>A lane between two distances, with the whole of a plain curve that either of them falls in.</summary>
    private static Strand Stretch(Lane lane, double from, double to)
    {
        var (first, last) = (lane.Start.Clear, lane.Bundle.Length - lane.End.Clear);
        List<Curve> curves =
        [
            .. from < first ? Onward(lane.Start).Select(curve => curve.Reversed) : [],
            Curve.Straight(lane.Start.At(Math.Min(Math.Max(from, first), last)), lane.Start.At(Math.Max(Math.Min(to, last), first))),
            .. to > last ? Onward(lane.End) : [],
        ];
        return new Strand(lane.Use.Line.Id, ServiceState.Open, curves.FindAll(curve => curve.From.DistanceTo(curve.To) > 1e-6));

        static Curve[] Onward(LaneEnd end) => end.Joints is [var joint] && joint.Other(end).Joints.Count == 1 ? [joint.CurveFrom(end)] : [];
    }
}
