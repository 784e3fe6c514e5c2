using Metro.Maps.Geometry;

namespace Metro.Maps.Layout.Refinement.Paging;

/// <summary>Tells how much to enlarge a fitted layout as a whole, for the labels that still lack room.</summary>
/// <remarks>That makes all names smaller on the page, so it is done only as far as the labels that it frees are worth.</remarks>
internal static class Enlargement
{
    /// <summary>An overlap of less than this, in layout units, takes only from the padding round a label.</summary>
    public const double Harmless = 0.07;

    /// <summary>1% of labels without room is as bad as names this many per cent smaller. About half find another place.</summary>
    private const double CrowdedCharge = 10;

    /// <summary>On a smaller map, a crowded label counts as one in this many, or it would outweigh any size.</summary>
    private const int FewestCounted = 100;

    /// <summary>The factor that frees one label.</summary>
    public static double Needed(IEnumerable<Separation> contacts, Vec[] points) => contacts
        .Select(contact => (contact.Distance - Harmless) / contact.Axis.Dot(points[contact.Ahead] - points[contact.Behind]))
        .Where(double.IsFinite).Append(1).Max();

    /// <summary>The best factor, given the one that each label needs.</summary>
    public static double Best(IEnumerable<double> needed)
    {
        List<double> factors = [1, .. needed.Order()];
        var charge = CrowdedCharge / Math.Max(FewestCounted, factors.Count);
        return factors.Index().MinBy(factor => Math.Log(factor.Item) - (charge * factor.Index)).Item;
    }
}
