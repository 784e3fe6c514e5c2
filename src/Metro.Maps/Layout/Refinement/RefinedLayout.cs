using Metro.Maps.Geometry;
using Metro.Maps.Layout.Refinement.Chains;
using Metro.Maps.Layout.Refinement.Lengths;
using Metro.Maps.Layout.Refinement.Paging;
using Metro.Maps.Layout.Refinement.Shapes;

namespace Metro.Maps.Layout.Refinement;

/// <summary>Fitted courses with every vertex in its place on them.</summary>
/// <param name="Skeleton">The network.</param>
/// <param name="Courses">Each chain's course.</param>
/// <param name="Places">For each chain, the places of its vertices.</param>
internal sealed record RefinedLayout(Skeleton Skeleton, Course[] Courses, ChainPosition[][] Places)
{
    /// <inheritdoc cref="Shape.Sides"/>
    public int[]? Sides { get; init; }

    /// <summary>Some courses with their vertices spread along them.</summary>
    public static RefinedLayout Of(Skeleton skeleton, Course[] courses) => NameSpacing.Spread(new(skeleton, courses, []));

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
