using System.Numerics;

namespace Metro.Octilinear.Tightening;

/// <summary>Gives a shape whole lengths, and proves the result a planar drawing.</summary>
internal static class GridRounding
{
    private const int MostDives = 40;
    private const int LargestFactor = 720;

    /// <summary>Below this, sums of whole lengths are exact in a double, with room for the diagonal headings.</summary>
    private const double ExactLimit = 1L << 50;

    /// <summary>
    /// The shortest drawing found by enlarging the optimum or by rounding its lengths up one after another, if any.
    /// </summary>
    public static Drawing? Round(SizedShape sized, Wishes wishes)
    {
        var trial = new Trial(sized.Shape);
        using var program = new LengthProgram(trial, wishes, Projections.Of(sized.Shape, sized.Lengths));
        var best = Enlarged(sized.Lengths, trial, wishes);
        for (var dive = 0; dive < MostDives && program.Solve() is { } lengths && !(best?.Sum() <= lengths.Sum()); dive++)
        {
            if (Enlarged(lengths, trial, wishes) is { } whole && !(best?.Sum() <= whole.Sum()))
            {
                best = whole;
            }

            var broken = Enumerable.Range(0, lengths.Length).Where(s => !IsWhole(lengths[s])).OrderBy(s => lengths[s]).ToList();
            if (broken.Count == 0)
            {
                break;
            }

            // Rounding one length often mends the others of its faces, so only the shortest few are touched.
            broken.Take(1 + (broken.Count / 4)).ToList().ForEach(s => program.Lengthen(s, Math.Ceiling(lengths[s])));
        }

        return best is null ? null : ToDrawing(new SizedShape(sized.Shape, best));
    }

    private static bool IsWhole(double length) => Math.Abs(length - Math.Round(length)) < 100 * LengthProgram.Tolerance;

    private static double[]? Enlarged(double[] lengths, Trial trial, Wishes wishes) => Enumerable.Range(1, LargestFactor)
        .Where(factor => lengths.All(length => IsWhole(factor * length)))
        .Select(factor => Array.ConvertAll(lengths, length => Math.Round(factor * length)))
        .Take(1)
        .FirstOrDefault(whole => IsPlanar(whole, trial, wishes));

    private static bool IsPlanar(double[] whole, Trial trial, Wishes wishes)
    {
        var (shape, points) = (trial.Shape, trial.Shape.Place(whole));
        var clashes = new Clashes(trial, wishes, Projections.Of(shape, whole));
        return whole.Min() >= 1 && whole.Sum() < ExactLimit
            && shape.Segments.Zip(whole)
            .All(pair => pair.First.Advance(points[pair.First.Start], pair.Second) == points[pair.First.End])
            && shape.Frame.Faces.All(face => clashes.In(shape.Walk(face), margin: 0).Count == 0);
    }

    /// <summary>The drawing of a shape whose lengths are whole.</summary>
    public static Drawing ToDrawing(SizedShape sized)
    {
        var frame = sized.Shape.Frame;
        return new Drawing(
            [.. sized.Shape.Place(sized.Lengths).Take(frame.VertexCount).Select(OnGrid)],
            [.. sized.Courses().Select(
                (course, e) => new DrawnEdge(frame.Tail(2 * e), frame.Tail((2 * e) + 1), [.. course[1..^1].Select(OnGrid)]))]);

        static GridPoint OnGrid((double X, double Y) point) => new(new BigInteger(point.X), new BigInteger(point.Y));
    }
}
