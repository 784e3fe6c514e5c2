using System.Runtime.InteropServices;
using Metro.Maps.Geometry;

namespace Metro.Maps.Layout.Refinement.Paging;

/// <summary>An earlier layout that the points of a model are held to.</summary>
/// <param name="Unchanged">For each point round which nothing has changed, where it was.</param>
/// <param name="Places">For each plane vertex, where it was, if it was anywhere.</param>
/// <param name="Weights">For each plane vertex, the weight of its squared distance from there.</param>
internal sealed record HeldLayout(Vec?[] Unchanged, Vec?[] Places, double[] Weights)
{
    /// <summary>Two points that have moved further than this against each other, in layout units, meet afresh.</summary>
    private const double NewNeighbours = 1;

    /// <summary>Makes springs between unchanged points rest at the lengths that they had.</summary>
    public void KeepLengths(List<Separation> springs)
    {
        foreach (ref var spring in CollectionsMarshal.AsSpan(springs))
        {
            if (Unchanged[spring.Ahead] - Unchanged[spring.Behind] is { } before)
            {
                spring = spring with { Distance = spring.Axis.Dot(before) };
            }
        }
    }

    /// <summary>Asks no more of unchanged neighbours than the distance that they had, so that they push nothing.</summary>
    public void Forgive(Span<Separation> contacts, Vec[] points)
    {
        foreach (ref var contact in contacts)
        {
            if (Unchanged[contact.Ahead] - Unchanged[contact.Behind] is { } before
                && before.DistanceTo(points[contact.Ahead] - points[contact.Behind]) < NewNeighbours)
            {
                contact = contact with { Distance = Math.Min(contact.Distance, contact.Axis.Dot(before)) };
            }
        }
    }
}
