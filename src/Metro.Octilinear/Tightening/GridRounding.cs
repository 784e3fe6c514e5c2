using System.Numerics;

namespace Metro.Octilinear.Tightening;

/// <summary>Gives a shape whole lengths, and proves the result a planar drawing.</summary>
/// <remarks>Needs lengths that close every face. The solvers only suggest whole ones; the check of them is exact.</remarks>
internal static class GridRounding
{
    private const int MostDives = 40;
    private const int LargestFactor = 720;

    /// <summary>Below this, sums of whole lengths are exact in a double, with room for the diagonal headings.</summary>
    private const double ExactLimit = 1L << 50;

    /// <summary>An integer program is asked only where the lengths found so far are so many times the least.</summary>
    private const double MostWaste = 1.3;

    /// <summary>Beyond this length the integer program seldom finds anything.</summary>
    private const double LongestSearched = 1e7;

    /// <summary>The shortest drawing found, if any.</summary>
    public static Drawing? Round(SizedShape sized, CompactionConstraints constraints)
    {
        var candidate = new CandidateShape(sized.Shape);
        var known = Projections.Of(sized.Shape, sized.Lengths);
        var best = Dive(sized, candidate, constraints, known);
        if (Total(best) > MostWaste * sized.Lengths.Sum() && sized.Lengths.Max() <= LongestSearched)
        {
            var longestWhole = Math.Ceiling(4 * sized.Lengths.Max());
            using var program = new LengthProgram(candidate, constraints, known, longestWhole);
            best = program.Solve() is { } lengths ? Shorter(best, Enlarged(lengths, candidate, constraints)) : best;
        }

        return best is null ? null : ToDrawing(new SizedShape(sized.Shape, best));
    }

    /// <summary>Rounds the optimum's lengths up one after another, and keeps the shortest result on the way.</summary>
    private static double[]? Dive(
        SizedShape sized, CandidateShape candidate, CompactionConstraints constraints, Projections known)
    {
        using var program = new LengthProgram(candidate, constraints, known);
        var best = Enlarged(sized.Lengths, candidate, constraints);
        for (var dive = 0; dive < MostDives && program.Solve() is { } lengths && lengths.Sum() < Total(best); dive++)
        {
            best = Shorter(best, Enlarged(lengths, candidate, constraints));
            var broken = Enumerable.Range(0, lengths.Length).Where(s => !IsWhole(lengths[s])).OrderBy(s => lengths[s]).ToList();
            if (broken.Count == 0)
            {
                break;
            }

            // Rounding one length often mends the others of its faces, so only the shortest few are touched.
            broken.Take(1 + (broken.Count / 4)).ToList().ForEach(s => program.Lengthen(s, Math.Ceiling(lengths[s])));
        }

        return best;
    }

    private static double Total(double[]? lengths) => lengths?.Sum() ?? double.PositiveInfinity;

    private static double[]? Shorter(double[]? one, double[]? other) => Total(one) <= Total(other) ? one : other;

    private static bool IsWhole(double length) => Math.Abs(length - Math.Round(length)) < 100 * LengthProgram.Tolerance;

    /// <summary>The least multiple of the lengths that is whole, if there is a small one and it is planar.</summary>
    private static double[]? Enlarged(double[] lengths, CandidateShape candidate, CompactionConstraints constraints) =>
        Enumerable.Range(1, LargestFactor)
        .Where(factor => lengths.All(length => IsWhole(factor * length)))
        .Select(factor => Array.ConvertAll(lengths, length => Math.Round(factor * length)))
        .Take(1)
        .FirstOrDefault(whole => IsPlanar(whole, candidate, constraints));

    private static bool IsPlanar(double[] whole, CandidateShape candidate, CompactionConstraints constraints)
    {
        var shape = candidate.Shape;
        var points = candidate.Shape.Place(whole);
        var clashes = new FaceConflicts(candidate, constraints, Projections.Of(shape, whole));
        return whole.Min() >= 1 && whole.Sum() < ExactLimit
            && shape.Segments.Zip(whole)
            .All(pair => pair.First.Advance(points[pair.First.Start], pair.Second) == points[pair.First.End])
            && shape.Embedding.Faces.All(face => clashes.In(shape.Walk(face), margin: 0).Count == 0);
    }

    /// <summary>The drawing of a shape whose lengths are whole.</summary>
    public static Drawing ToDrawing(SizedShape sized)
    {
        var embedding = sized.Shape.Embedding;
        return new Drawing(
            [.. sized.Shape.Place(sized.Lengths).Take(embedding.VertexCount).Select(OnGrid)],
            [.. sized.Courses().Select(
                (course, e) =>
                    new DrawnEdge(embedding.Tail(2 * e), embedding.Tail((2 * e) + 1), [.. course[1..^1].Select(OnGrid)]))]);

        static GridPoint OnGrid((double X, double Y) point) => new(new BigInteger(point.X), new BigInteger(point.Y));
    }
}
