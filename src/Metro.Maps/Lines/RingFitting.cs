using Metro.Maps.Geometry;

namespace Metro.Maps.Lines;

/// <summary>Finds the smallest circle, capsule or rounded box that covers the lines that stop at a node.</summary>
/// <remarks>Where that would also cover a line that passes without stopping, the stopping lines get several smaller
/// ones.</remarks>
internal static class RingFitting
{
    /// <summary>
    /// A ring is sought within this many half widths of its widest bundle, and this share of the way along a straight.
    /// </summary>
    private const double Reach = 1.5, FurthestAlong = 0.45;

    /// <summary>Tie-breakers: a ring is best square to its widest bundle and where two cross, and worst on a corner.</summary>
    private const double ThinBias = 0.3, CornerBias = 0.25, CrossingBonus = 0.05;

    /// <summary>A core thinner than this, in pitches, looks like a slip and is made a line or a point.</summary>
    private const double ThinnestCore = 0.28;

    /// <summary>How far, in pitches, a line may pass from a ring's core and still look covered.</summary>
    private const double Slack = 0.22;

    /// <summary>Against a ring's length: a capsule looks better than a box, and a ring may stand a little off the node.</summary>
    private const double BoxinessCost = 1.5, OffCentreCost = 0.4, OffNeckCost = 10;

    /// <summary>
    /// A name reads as a ring's own up to this many pitches from its core. Each further one costs as much as this.
    /// </summary>
    private const double NameReach = 2.6, NameDistanceCost = 8;

    /// <summary>A ring is grown from this many of the widest bundles, which is all that an octilinear node can have.</summary>
    private const int MostBundles = 8;

    /// <summary>Starts lie half a pitch apart along a bundle, or further where there would be more each way.</summary>
    private const int MostSteps = 32;

    /// <param name="stopping">The ends of the lines that stop.</param>
    /// <param name="passing">Those of the lines that do not.</param>
    /// <param name="pen">The measures of the lines.</param>
    /// <param name="name">The room that the layout kept for the station's name, which the ring should stay near.</param>
    /// <param name="hasNeck">Whether a neck ends here, which is only octilinear if the ring is on the node.</param>
    public static List<OrientedBox> Fit(List<LaneEnd> stopping, List<LaneEnd> passing, StrokeMetrics pen, Box? name, bool hasNeck)
    {
        var reach = (1 + (stopping.Max(end => end.Lane.Bundle.Lanes.Length) / 2.0)) * pen.Pitch * Reach;
        var ways = Ways(stopping, reach);
        var others = Ways(passing, reach);

        // Lines that change places are covered where they stood, or the ring would shrink to the point where they cross.
        ways.AddRange(stopping.Where(end => end.Connectors is [{ IsStraight: true, Tangent: > 0 }])
            .Select(end => (Vec[])[end.At(-pen.Pitch), end.At(pen.Pitch)]));
        var centre = stopping.Aggregate(default(Vec), (sum, end) => sum + end.Tip) / stopping.Count;
        var best = default(OrientedBox);
        var least = double.MaxValue;
        foreach (var (start, bias) in Starts(stopping, reach, pen))
        {
            var ring = Grow(start, ways, pen);
            var crowding = stopping.Max(end => Math.Max(0, (3 * pen.Pitch) - ring.DistanceTo(end.Far.Tip)));
            var size = ring.Half.X + ring.Half.Y + (BoxinessCost * Math.Min(ring.Half.X, ring.Half.Y));
            var toName = name is { } box ? ring.Corners.Min(OrientedBox.Of(box).DistanceTo) / pen.Pitch : 0;
            var cost = bias
                + ((size + ((hasNeck ? OffNeckCost : OffCentreCost) * ring.Centre.DistanceTo(centre)) + crowding) / pen.Pitch)
                + (NameDistanceCost * Math.Max(0, toName - NameReach));
            if (cost < least - 1e-6)
            {
                best = ring;
                least = cost;
            }
        }

        List<OrientedBox> rings = Covers(best, others, pen) ? Split(best, ways, others, pen) : [best];
        foreach (var end in stopping.Where(end => end.Connectors.Count == 0))
        {
            var way = Stub(end, reach);
            var ring = rings.MinBy(ring => ring.DistanceTo(way[0], way[1]));
            end.Terminus = (Nearest(ring, way) - end.Tip).Dot(end.Inwards);
        }

        return rings;
    }

    /// <summary>
    /// Points to grow a ring from, along the middle of each bundle and square to it, with a slight cost for thin ones.
    /// </summary>
    private static IEnumerable<(OrientedBox Start, double Bias)> Starts(List<LaneEnd> stopping, double reach, StrokeMetrics pen)
    {
        var bundles = stopping.GroupBy(end => (end.Lane.Bundle, end.Inwards)).ToList();
        var widest = bundles.OrderByDescending(bundle => bundle.Count()).Take(MostBundles).ToList();
        var spacing = Math.Max(pen.Pitch / 2, reach / MostSteps);
        foreach (var bundle in bundles.Where(widest.Contains))
        {
            var first = bundle.First();
            var last = bundle.Last();
            var inwards = bundle.Key.Inwards;
            var bias = ThinBias / bundle.Count();
            var steps = (int)Math.Ceiling(reach / spacing);
            for (var step = -steps; step <= steps; step++)
            {
                var depth = step * spacing;
                if (depth < FurthestAlong * first.Lane.Bundle.Length)
                {
                    yield return (new OrientedBox((first.At(depth) + last.At(depth)) / 2, inwards.Left, default), bias);
                }
            }

            foreach (var connector in first.Connectors.Where(connector => connector.IsArc))
            {
                yield return (new OrientedBox(connector.Middle, (connector.A.Inwards + connector.B.Inwards).Unit, default),
                    bias + CornerBias);
            }

            foreach (var other in stopping.Where(other => Math.Abs(other.Inwards.Cross(inwards)) > 0.5))
            {
                var depth = (other.Tip - first.Tip).Cross(other.Inwards) / inwards.Cross(other.Inwards);
                yield return (new OrientedBox(first.At(depth), inwards.Left, default), bias - CrossingBonus);
            }
        }
    }

    /// <summary>The smallest ring that starts at a point and reaches every way, going for the farthest first.</summary>
    private static OrientedBox Grow(OrientedBox start, List<Vec[]> ways, StrokeMetrics pen)
    {
        OrientedBox? ring = null;
        var spine = start with { Half = new Vec(ways.Count * pen.Pitch, 0) };
        foreach (var way in ways)
        {
            // Lines that cross the ring's axis are met on it, so that it stays a capsule.
            if (Nearest(spine, way) is var point && spine.DistanceTo(point) < Slack * pen.Pitch)
            {
                ring = ring?.Including(spine.NearestTo(point)) ?? start with { Centre = spine.NearestTo(point) };
            }
        }

        var grown = ring ?? start;
        foreach (var way in ways)
        {
            if (Nearest(grown, way) is var point && grown.DistanceTo(point) > Slack * pen.Pitch)
            {
                grown = grown.Including(point);
            }
        }

        // A ring that is nearly round, or nearly a capsule, looks better as one.
        return grown with { Half = new Vec(Trimmed(grown.Half.X), Trimmed(grown.Half.Y)) };

        double Trimmed(double half) => half < ThinnestCore * pen.Pitch ? 0 : half;
    }

    private static bool Covers(OrientedBox ring, List<Vec[]> ways, StrokeMetrics pen) =>
        ways.Exists(way => ring.DistanceTo(Nearest(ring, way)) < 0.5 * pen.Pitch);

    private static List<OrientedBox> Split(OrientedBox whole, List<Vec[]> ways, List<Vec[]> others, StrokeMetrics pen)
    {
        var rings = new List<OrientedBox>();
        foreach (var point in ways.Select(way => Nearest(whole, way)).OrderBy(point => point.Dot(whole.Axis)))
        {
            if (rings.Count > 0
                && (rings[^1].DistanceTo(point) < Slack * pen.Pitch || !Covers(rings[^1].Including(point), others, pen)))
            {
                rings[^1] = rings[^1].Including(point);
            }
            else
            {
                rings.Add(new OrientedBox(point, whole.Axis, default));
            }
        }

        return rings;
    }

    /// <summary>Each line's course near the node. One that ends there may be lengthened or shortened.</summary>
    private static List<Vec[]> Ways(List<LaneEnd> ends, double reach) =>
    [
        .. ends.Where(end => end.Connectors.Count == 0).Select(end => Stub(end, reach)),
        .. ends.SelectMany(end => end.Connectors).Distinct().Select(connector =>
            (Vec[])[Beyond(connector, connector.A, reach), .. connector.CurveFrom(connector.A)
                .Flattened(), Beyond(connector, connector.B, reach)]),
    ];

    private static Vec[] Stub(LaneEnd end, double reach) => [end.At(-reach), end.At(Math.Clamp(Straight(end), 0, reach))];

    private static Vec Beyond(LaneConnector connector, LaneEnd end, double reach) =>
        end.At(Math.Max(connector.Depth(end), Math.Min(reach, Straight(end))));

    private static double Straight(LaneEnd end) => end.Lane.Bundle.Length - end.Far.Clear;

    /// <summary>The point of a way that is nearest to a ring's core and, among those, to its centre.</summary>
    private static Vec Nearest(OrientedBox ring, Vec[] way)
    {
        var best = way[0];
        var least = double.MaxValue;
        for (var i = 1; i < way.Length; i++)
        {
            var a = way[i - 1];
            var b = way[i];
            var p = ring.Local(a);
            var q = ring.Local(b);
            Try(ring.Centre.NearestOn(a, b));
            Try(p.Y * q.Y < 0 ? Vec.Lerp(a, b, p.Y / (p.Y - q.Y)) : ring.NearestTo(ring.Centre.NearestOn(a, b)).NearestOn(a, b));
        }

        return best;

        void Try(Vec point)
        {
            var distance = ring.DistanceTo(point) + (1e-3 * point.DistanceTo(ring.Centre));
            if (distance < least)
            {
                best = point;
                least = distance;
            }
        }
    }
}
