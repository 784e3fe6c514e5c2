using Metro.Maps.Geometry;
using Metro.Maps.Layout.Planarization;
using Metro.Maps.Layout.Refinement.Chains;
using Metro.Maps.Layout.Refinement.Lengths;
using Metro.Maps.Layout.Refinement.Paging;
using Metro.Maps.Layout.Refinement.Shapes;

namespace Metro.Maps.Layout.Refinement;

/// <summary>Fitted courses with every vertex in its place on them.</summary>
/// <param name="Skeleton">The network.</param>
/// <param name="Targets">What the layout follows.</param>
/// <param name="Courses">Each chain's course.</param>
/// <param name="Places">For each chain, the places of its vertices.</param>
internal sealed record RefinedLayout(Skeleton Skeleton, LayoutTargets Targets, Course[] Courses, ChainPosition[][] Places)
{
    /// <inheritdoc cref="Shape.Sides"/>
    public int[]? Sides { get; init; }

    /// <summary>Some courses with their vertices spread along them.</summary>
    public static RefinedLayout Of(Skeleton skeleton, LayoutTargets targets, Course[] courses) =>
        NameSpacing.Spread(new(skeleton, targets, courses, []));

    /// <summary>What it costs to draw a whole plane edge in a direction, as seen going along a dart.</summary>
    public double Straying(Dart dart, Vec direction)
    {
        var aim = Targets.TrackDirections[Skeleton.Plane.Edges[dart.Edge].Track] * (dart.IsForward ? 1 : -1);
        var steps = Math.Abs(aim.TurnTo(direction)) / Compass.Step;
        return Skeleton.Prominence(dart.Edge) * aim.Length * Targets.Prices.Straying(steps);
    }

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

        return WaterTracks.Part(Skeleton.Plane.Redrawn(Positions(), bends));
    }
}
