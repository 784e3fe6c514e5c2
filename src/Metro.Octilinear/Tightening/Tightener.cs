using System.Numerics;

namespace Metro.Octilinear.Tightening;

/// <summary>Removes the bends that it can from a connected planar octilinear drawing, and compacts it.</summary>
/// <remarks>
/// The result has integer coordinates, the same edges in the same order, the same embedding and outer face, and no more bends.
/// </remarks>
internal static class Tightener
{
    /// <summary>Rounds of rerouting times segments: large drawings get fewer rounds.</summary>
    private const int Work = 60_000;

    /// <summary>Losing bends may make the area less than so many times as large.</summary>
    private const int MostGrowth = 5;

    /// <summary>A drawing that keeps more than this share of its bends is worth a second start.</summary>
    private const double StuckShare = 0.9;

    /// <summary>The tightened drawing, or null where every shape tried needs lengths too unequal for the solver.</summary>
    /// <param name="plain">A drawing with at least one edge. It is the result where nothing better is found.</param>
    /// <param name="spare">
    /// Gives another drawing of the same plane graph. It is a second start where the first stays larger and loses few bends.
    /// </param>
    public static Drawing? Tighten(Drawing plain, Func<Drawing>? spare = null)
    {
        var tight = Improve(plain, rival: plain, out var isSolved);
        var best = tight ?? plain;
        if (best.BendCount > StuckShare * plain.BendCount && spare?.Invoke() is { } start && Area(start) < Area(best))
        {
            tight = Improve(start, rival: best, out _) ?? tight;
        }

        return tight ?? (isSolved ? plain : null);
    }

    /// <summary>A drawing made from one drawing's shape that is better than a rival, if any is found.</summary>
    private static Drawing? Improve(Drawing start, Drawing rival, out bool isSolved)
    {
        isSolved = false;
        var constraints = CompactionConstraints.OnGrid(start.Edges.Count);
        if (Compactor.Shorten(start, constraints) is not { } sized)
        {
            return null;
        }

        // Where fewer bends cost too much area, half as many rounds are tried, and in the end none.
        var mostRounds = Math.Clamp(Work / (start.Edges.Count + start.BendCount), 2, 40);
        var shapes = Compactor.Improvements(sized, constraints, mostRounds).Prepend(sized).ToList();
        for (var count = shapes.Count; count > 0 && shapes[count - 1].Shape.BendCount <= rival.BendCount; count /= 2)
        {
            if (GridRounding.Round(shapes[count - 1], constraints) is { } tight)
            {
                isSolved = true;
                if (IsBetter(tight, rival))
                {
                    return tight;
                }
            }
        }

        return null;
    }

    // A tall, narrow drawing may fill its square to lose bends.
    private static bool IsBetter(Drawing tight, Drawing rival) => tight.BendCount < rival.BendCount
        ? Area(tight) < MostGrowth * Area(rival) || tight.LongerSide <= rival.LongerSide
        : Area(tight) < Area(rival);

    private static BigInteger Area(Drawing drawing) => (drawing.Width + 1) * (drawing.Height + 1);
}
