using Metro.Maps.Geometry;
using Metro.Maps.Layout.Refinement.Chains;

namespace Metro.Maps.Layout.Refinement.Shapes;

/// <summary>A part of a chain that cannot bend: from one place where a bend may go, inside an edge, to the next.</summary>
/// <param name="Lengths">Its length at rest where it is horizontal, rising, vertical and falling.</param>
/// <param name="Bearing">Its direction in the sketch, in steps of 45°, lifted to run on smoothly along the chain.</param>
/// <param name="Errors">The price of each direction, from <see cref="Range"/> below the rounded bearing to as many above.</param>
/// <param name="Firmness">How many times harder than a section of a new layout it is to turn off its bearing.</param>
internal readonly record struct ChainSection(double[] Lengths, double Bearing, double[] Errors, double Firmness)
{
    /// <summary>The most steps of 45° that a section may be off its bearing.</summary>
    public const int Range = 5;

    /// <summary>The price of a direction that is ruled out: more than any change could gain.</summary>
    public const double Forbidden = 1000;

    /// <summary>The width and height of the name of the station that it runs through, if any.</summary>
    public Vec Name { get; init; }

    /// <summary>The direction that is nearest to its bearing.</summary>
    public int Nearest { get; } = (int)Math.Round(Bearing);

    /// <summary>Its length at rest on a diagonal, which lies between the other two.</summary>
    public double Length => Lengths[1];

    public double LengthAlong(int direction) => Lengths[direction & 3];

    public double Error(int direction)
    {
        var index = direction - Nearest + Range;
        return (uint)index < (uint)Errors.Length ? Errors[index] : Forbidden * Math.Abs(direction - Nearest);
    }
}

/// <summary>Cuts chains into sections, and prices their directions against the geography, an earlier map or a hint.</summary>
internal static class ChainSections
{
    /// <summary>How much an edge's direction in the sketch counts beside the bearing of one hop over it.</summary>
    private const double SketchShare = 0.2;

    // A first shape keeps an earlier direction rather than save a bend, and a hinted one whatever it costs.
    private const double EarlierFirmness = 40;
    private const double HintFirmness = 4000;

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

    /// <summary>The sections of a chain. One runs through each of its inner vertices, so that no station is on a bend.</summary>
    public static ChainSection[] Cut(Skeleton skeleton, Chain chain, LayoutTargets targets, int extraCuts)
    {
        var bearings = Bearings(chain, skeleton.Plane.Positions);
        var sections = new List<List<Part>>();
        for (var i = 0; i < chain.Darts.Length; i++)
        {
            // The more tracks meet at an edge's end, the more bends it may need to find a free port.
            var degree = Math.Max(
                skeleton.Plane.Around(chain.Vertices[i]).Count, skeleton.Plane.Around(chain.Vertices[i + 1]).Count);
            var count = extraCuts + (degree > 4 ? 4 : degree > 2 ? 3 : 2);
            var before = sections.Count > 0 ? sections[^1][^1] : (Part?)null;
            var parts = targets.Courses?[chain.Darts[i].Edge] is { } course
                ? EarlierParts(skeleton, chain, i, course, before?.Sketched ?? bearings[i], count)
                : SketchedParts(skeleton, chain, i, targets, bearings[i], count);
            if (targets.FixedDirections?.TryGetValue(chain.Darts[i].Edge, out var hint) == true)
            {
                var direction = hint.Direction + (chain.Darts[i].IsForward ? 0 : 4);
                var bearing = before is { Firmness: >= HintFirmness } same ? same.Sketched : parts[0].Sketched + hint.Turn;
                parts = parts.ConvertAll(part => Fixed(part, Lifted(direction, bearing), hint.Rank));
            }

            parts[0] = parts[0] with { Name = i > 0 ? skeleton.Name(chain.Vertices[i]) : default };
            var bendsAtVertex = before is { Firmness: > 1 } last && parts[0].Firmness > 1 && last.Sketched != parts[0].Sketched;
            if (before is not null && !bendsAtVertex)
            {
                sections[^1].Add(parts[0]);
                parts.RemoveAt(0);
            }

            sections.AddRange(parts.Select(part => new List<Part> { part }));
        }

        return [.. sections.Select(parts => Join(parts, targets.Prices))];
    }

    /// <summary>A direction, with the whole turns that bring it nearest to a lifted bearing.</summary>
    private static double Lifted(int direction, double bearing) => direction + (8 * Math.Round((bearing - direction) / 8));

    private static Part Fixed(Part part, double direction, int rank) =>
        part with { Aimed = direction, Sketched = direction, Firmness = HintFirmness * (1 + rank) };

    private static List<Part> SketchedParts(
        Skeleton skeleton, Chain chain, int i, LayoutTargets targets, double bearing, int count)
    {
        var edge = chain.Darts[i].Edge;
        var from = chain.Vertices[i];
        var to = chain.Vertices[i + 1];
        var span = targets.Sketch[to] - targets.Sketch[from];
        var onGround = skeleton.Plane.Span(chain.Darts[i]);
        var aim = (targets.TrackDirections[skeleton.Plane.Edges[edge].Track] * (chain.Darts[i].IsForward ? 1 : -1))
            + (span.Unit * SketchShare);

        // What the sketch has beyond the edge's own need is room for its surroundings, which it needs in any direction.
        var room = Math.Max(0, span.Length - skeleton.Expected(edge, span.Unit));
        var part = new Part(
            [.. Enumerable.Range(0, 4).Select(axis => (skeleton.Expected(edge, axis) + room) / count)],
            Weight: skeleton.Prominence(edge) * aim.Length / (1 + SketchShare) / count,
            Aimed: bearing + (onGround.TurnTo(aim) / Compass.Step),
            Sketched: bearing + (onGround.TurnTo(span) / Compass.Step),
            Firmness: 1);
        return [.. Enumerable.Repeat(part, count)];
    }

    /// <summary>Parts that are at rest on an edge's earlier course.</summary>
    private static List<Part> EarlierParts(
        Skeleton skeleton, Chain chain, int i, IReadOnlyList<Vec> course, double bearing, int count)
    {
        var edge = chain.Darts[i].Edge;
        var total = Polyline.Length(course);
        var parts = new List<Part>();
        var cuts = (int)Math.Ceiling(count / (course.Count - 1.0));
        foreach (var (from, to) in Polyline.Segments(chain.Darts[i].IsForward ? course : [.. course.Reverse()]))
        {
            var direction = Compass.Nearest(to - from);
            var share = from.DistanceTo(to) / total / cuts;
            bearing = Lifted(direction, bearing);
            var room = total - skeleton.Expected(edge, direction);
            var lengths = Enumerable.Range(0, 4)
                .Select(axis => share * Math.Max(total / 2, skeleton.Expected(edge, axis) + room));
            var weight = skeleton.Prominence(edge) * share;
            parts.AddRange(Enumerable.Repeat(new Part([.. lengths], weight, bearing, bearing, EarlierFirmness), cuts));
        }

        return parts;
    }

    private static ChainSection Join(List<Part> parts, CostWeights prices)
    {
        double[] lengths = [.. Enumerable.Range(0, 4).Select(axis => parts.Sum(part => part.Lengths[axis]))];
        var firmest = parts.MaxBy(part => part.Firmness);
        var bearing = firmest.Firmness > 1 ? firmest.Sketched : parts.Sum(part => part.Sketched * part.Lengths[1]) / lengths[1];
        var errors = new double[(2 * ChainSection.Range) + 1];
        foreach (var part in parts)
        {
            for (var i = 0; i < errors.Length; i++)
            {
                var off = Math.Abs(Math.Round(bearing) - ChainSection.Range + i - part.Aimed);
                errors[i] += part.Firmness >= HintFirmness
                    ? ChainSection.Forbidden * off
                    : part.Weight * prices.Straying(off);
            }
        }

        return new ChainSection(lengths, bearing, errors, firmest.Firmness) { Name = parts[^1].Name };
    }

    /// <summary>The share of one edge in a section.</summary>
    /// <param name="Lengths">By axis.</param>
    /// <param name="Weight">How much its direction matters.</param>
    /// <param name="Aimed">The lifted direction that costs nothing.</param>
    /// <param name="Sketched">The lifted direction that it starts from.</param>
    /// <param name="Firmness">How hard it is to turn in a first shape.</param>
    private readonly record struct Part(double[] Lengths, double Weight, double Aimed, double Sketched, double Firmness)
    {
        /// <summary>The name of the station at its start.</summary>
        public Vec Name { get; init; }
    }
}
