using Metro.Maps.Geometry;
using Metro.Maps.Layout.Refinement.Chains;
using Metro.Maps.Layout.Refinement.Lengths;
using Metro.Maps.Layout.Refinement.Shapes;

namespace Metro.Maps.Layout.Refinement;

/// <summary>Fitted courses with every vertex in its place on them.</summary>
/// <param name="Skeleton">The network.</param>
/// <param name="Courses">Each chain's course.</param>
/// <param name="Places">For each chain, the places of its vertices.</param>
internal sealed record RefinedLayout(Skeleton Skeleton, Course[] Courses, ChainPosition[][] Places)
{
    /// <summary>The width over the height of the page that its shape was found for.</summary>
    public double Aspect { get; init; } = 1;

    public static RefinedLayout Spread(Skeleton skeleton, Course[] courses) =>
        new(skeleton, courses, [.. courses.Select((_, c) => StationSpreader.Spread(skeleton, courses, c))]);

    private Vec[] Positions()
    {
        var positions = new Vec[Skeleton.Plane.Positions.Count];
        foreach (var (c, chain) in Skeleton.Chains.Index())
        {
            foreach (var (i, vertex) in chain.Vertices.Index())
            {
                positions[vertex] = Places[c][i].In(Courses);
            }
        }

        return positions;
    }

    /// <summary>
    /// Whether nearly every vertex is within a third of a hop of its place in another layout of the same skeleton.
    /// </summary>
    public bool IsCloseTo(RefinedLayout other)
    {
        var moves = Positions().Zip(other.Positions(), (now, before) => now - before).ToList();
        var shift = moves.Aggregate((a, b) => a + b) / moves.Count;
        return moves.Count(move => move.DistanceTo(shift) < 1.0 / 3) >= 0.95 * moves.Count;
    }

    /// <summary>The price of the tracks that meet at only 45°, which no figure of a schematic tells.</summary>
    public double NarrowCost() => Skeleton.Joints.Sum(joint => joint.NarrowPrice
        * joint.Ports.Sum(a => joint.Ports.Count(b => ((Courses[b.Chain].Leaving(b) - Courses[a.Chain].Leaving(a)) & 7) == 1)));

    public Schematic ToSchematic()
    {
        var bends = new IReadOnlyList<Vec>[Skeleton.Plane.Edges.Count];
        foreach (var (c, chain) in Skeleton.Chains.Index())
        {
            foreach (var (i, dart) in chain.Darts.Index())
            {
                var corners = Courses[c].Points[(Places[c][i].Run + 1)..(Places[c][i + 1].Run + 1)];
                bends[dart.Edge] = dart.IsForward ? corners : [.. corners.Reverse()];
            }
        }

        return new Schematic(Skeleton.Plane.Redrawn(Positions(), bends), LayoutKind.Refined);
    }
}
