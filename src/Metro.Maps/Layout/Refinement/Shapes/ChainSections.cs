using Metro.Maps.Geometry;
using Metro.Maps.Layout.Refinement.Chains;

namespace Metro.Maps.Layout.Refinement.Shapes;

/// <summary>A piece of a chain that cannot bend: from one place where a bend may go, inside an edge, to the next.</summary>
/// <param name="Lengths">Its length at rest where it is horizontal, diagonal, vertical, and again diagonal.</param>
/// <param name="Bearing">Its direction in the sketch, in steps of 45°, lifted so that it runs on smoothly along the
/// chain.</param>
/// <param name="Errors">The price of each direction, from <see cref="Range"/> below the rounded bearing to as many above.</param>
internal readonly record struct ChainSection(double[] Lengths, double Bearing, double[] Errors)
{
    public const int Range = 5;

    private readonly int lowest = (int)Math.Round(Bearing) - Range;

    /// <summary>Its length at rest on a diagonal, which lies between the other two.</summary>
    public double Length => Lengths[1];

    public double LengthAlong(int direction) => Lengths[direction & 3];

    public double Error(int direction) => (uint)(direction - lowest) < (uint)Errors.Length ? Errors[direction - lowest] : 1000;
}

/// <summary>Cuts chains into cells, and prices their directions against the geography.</summary>
internal static class ChainSections
{
    /// <summary>The bearing of each edge of a chain on the ground, in steps of 45°, lifted along the chain.</summary>
    public static double[] Bearings(Chain chain, IReadOnlyList<Vec> ground)
    {
        var bearings = new double[chain.Darts.Length];
        var before = new Vec(1, 0);
        for (var i = 0; i < bearings.Length; i++)
        {
            var span = ground[chain.Vertices[i + 1]] - ground[chain.Vertices[i]];
            bearings[i] = (i == 0 ? 0 : bearings[i - 1]) + (before.TurnTo(span) / Compass.Step);
            before = span;
        }

        return bearings;
    }

    public static ChainSection[] Cut(Skeleton skeleton, Chain chain, LayoutTargets guide, int extraCuts)
    {
        var ground = skeleton.Plane.Positions;
        var bearings = Bearings(chain, ground);
        var (cells, parts) = (new List<ChainSection>(), new List<Part>());
        for (var i = 0; i < chain.Darts.Length; i++)
        {
            var (e, from, to) = (chain.Darts[i].Edge, chain.Vertices[i], chain.Vertices[i + 1]);
            var span = guide.Sketch[to] - guide.Sketch[from];
            var surveyed = ground[to] - ground[from];
            var sketched = bearings[i] + (surveyed.TurnTo(span) / Compass.Step);
            var aim = (guide.Aims[skeleton.Plane.Edges[e].Track] * (chain.Darts[i].IsForward ? 1 : -1)) + (span.Unit * 0.2);
            var aimed = bearings[i] + (surveyed.TurnTo(aim) / Compass.Step);
            var weight = CostWeights.Prominence(skeleton.Lines(e), chain.IsArm) * skeleton.Share[e] * aim.Length / 1.2;
            var degree = Math.Max(skeleton.Plane.Around(from).Count, skeleton.Plane.Around(to).Count);
            var count = extraCuts + (degree > 4 ? 4 : degree > 2 ? 3 : 2);

            // What the sketch has beyond the edge's own need is room for its surroundings, which it needs in any direction.
            var room = Math.Max(0, span.Length - skeleton.Wanted(e, span.Unit));
            double[] lengths = [.. Enumerable.Range(0, 4).Select(axis => (skeleton.Wanted(e, axis) + room) / count)];
            for (var k = 0; k < count; k++)
            {
                if (k > 0)
                {
                    cells.Add(Join(parts, guide.Prices));
                    parts.Clear();
                }

                parts.Add(new Part(lengths, weight / count, aimed, sketched));
            }
        }

        return [.. cells, Join(parts, guide.Prices)];
    }

    private static ChainSection Join(List<Part> parts, CostWeights prices)
    {
        double[] lengths = [.. Enumerable.Range(0, 4).Select(axis => parts.Sum(part => part.Lengths[axis]))];
        var bearing = parts.Sum(part => part.Sketched * part.Lengths[1]) / lengths[1];
        var errors = new double[(2 * ChainSection.Range) + 1];
        foreach (var part in parts)
        {
            for (var i = 0; i < errors.Length; i++)
            {
                var off = Math.Abs(Math.Round(bearing) - ChainSection.Range + i - part.Bearing);

                // A hop that runs backwards misleads a rider; one that is a little off does not.
                errors[i] += part.Share * prices.HopError * (off + (0.45 * off * off) + (8 * Math.Max(0, off - 1.7)));
            }
        }

        return new ChainSection(lengths, bearing, errors);
    }

    private readonly record struct Part(double[] Lengths, double Share, double Bearing, double Sketched);
}
