using System.Runtime.Intrinsics;
using Metro.Maps.Geometry;

namespace Metro.Maps.Layout.Refinement.Shapes;

/// <summary>Prices the page that would hold the chains and their names, as the finished layout's page is priced.</summary>
/// <remarks>
/// Each edge of the page is a soft maximum of how far the chains reach: the logarithm of a sum of exponentials. So the chains
/// near an edge all gain by drawing in, and not only the outermost, and a change takes only that chain's terms out of the sums.
/// </remarks>
/// <param name="page">The sketch's page, whose proportions count.</param>
/// <param name="stations">The number of stations.</param>
/// <param name="prices">How far the page and its voids count.</param>
internal sealed class PageExtent(Box page, int stations, CostWeights prices)
{
    /// <summary>A chain that is this share of the page's size from an edge counts 1/e as much as one that touches it.</summary>
    private const double SoftShare = 0.03;

    /// <summary>A chain more than this many times as far from an edge counts the same, wherever it is.</summary>
    private const double Furthest = 9;

    /// <summary>
    /// For the root of the number of stations, which is about that of the arms. With 150 stations, a gap that reaches a quarter
    /// of the way across the page costs 24 bends, and one of an eighth a bend and a half.
    /// </summary>
    private const double Emptiness = 500;

    private static readonly double Least = Math.Exp(-Furthest);

    private readonly double softness = SoftShare * Math.Sqrt(page.Width * page.Height);

    private readonly double emptinessPrice = prices.Filling * Emptiness * Math.Sqrt(prices.Boldness * stations);

    /// <summary>A chain's terms in the price of the page.</summary>
    public PageTerms Terms(Course course) =>
        new(Terms(course.Room), prices.Filling > 0 && !course.IsWater ? PageCover.Of(course, page) : default);

    /// <summary>The price of the page and of its voids, given the sum of all chains' terms.</summary>
    public double Price(PageTerms sums) =>
        (prices.Boldness * prices.Finish * Price(sums.Edges)) + (emptinessPrice * sums.Cover.Emptiness());

    /// <summary>The terms of the room that a chain takes, for the right, top, left and bottom edges.</summary>
    public Vector256<double> Terms(Box room) => Vector256.Create(
        Term(room.Max.X - page.Max.X),
        Term(room.Max.Y - page.Max.Y),
        Term(page.Min.X - room.Min.X),
        Term(page.Min.Y - room.Min.Y));

    /// <summary>The price of the page, given the sum of all chains' terms.</summary>
    public double Price(Vector256<double> sums)
    {
        var across = 1 + (softness * Math.Log(sums[0] * sums[2]) / page.Width);
        var down = 1 + (softness * Math.Log(sums[1] * sums[3]) / page.Height);

        // The side that overflows more counts most. The other counts too, since the fitting can trade height for width.
        var areaShare = Math.Sqrt(((across * across * across * across) + (down * down * down * down)) / 2);
        return CostWeights.OfPage(areaShare * page.Width * page.Height, stations);
    }

    /// <summary>The limits keep the sums finite and above zero, wherever a chain strays.</summary>
    private double Term(double overhang) =>
        overhang < -Furthest * softness ? Least : Math.Exp(Math.Min(Furthest, overhang / softness));
}

/// <summary>What some chains add to the price of the page.</summary>
/// <param name="Edges">How far they reach to the right, the top, the left and the bottom.</param>
/// <param name="Cover">How well they fill it.</param>
internal readonly record struct PageTerms(Vector256<double> Edges, PageCover Cover)
{
    public static PageTerms operator +(PageTerms a, PageTerms b) => new(a.Edges + b.Edges, a.Cover + b.Cover);

    public static PageTerms operator -(PageTerms a, PageTerms b) => new(a.Edges - b.Edges, a.Cover - b.Cover);
}
