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

    /// <summary>The price of what no figure of a schematic tells: tracks that meet at only 45°, and dents in rings.</summary>
    public double JointCost()
    {
        int Leaving(Port port) => Courses[port.Chain].Leaving(port);
        int Dents(int chain) => Enumerable.Range(1, Courses[chain].Count - 1)
            .Select(run => Compass.Turn(Courses[chain].Directions[run - 1], Courses[chain].Directions[run]))
            .Where(turn => (turn < 0 ? Skeleton.Rings.Forward : Skeleton.Rings.Backward)[chain]).Sum(Math.Abs);
        int DentsAt(SkeletonNode joint, RingPassage[] rings) =>
            rings.Sum(ring => Math.Max(0, 4 - ((Leaving(joint.Ports[ring.Out]) - Leaving(joint.Ports[ring.In])) & 7)));
        var narrow = Skeleton.Joints.Sum(joint =>
            joint.NarrowPrice * joint.Ports.Sum(a => joint.Ports.Count(b => Compass.Turn(Leaving(a), Leaving(b)) == 1)));
        var dents = Enumerable.Range(0, Courses.Length).Sum(Dents) + Skeleton.Joints.Zip(Skeleton.Rings.Passages, DentsAt).Sum();
        return narrow + (CostWeights.Dent * dents);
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
