using Metro.Maps.Layout.Refinement.Chains;
using Metro.Maps.Layout.Refinement.Hints;
using Metro.Maps.Layout.Refinement.Restart;
using Metro.Maps.Layout.Refinement.Shapes;

namespace Metro.Maps.Layout.Refinement;

/// <summary>What holds a layout in place while it is searched: loosely a sketch, or firmly an earlier map.</summary>
/// <param name="Anchors">For each plane vertex, where it is drawn to.</param>
/// <param name="FreeJoints">The joints whose chains may change shape.</param>
/// <param name="Weights">For each plane vertex, the weight of its squared distance from an earlier map, if any.</param>
internal sealed record Anchoring(Anchor[] Anchors, int[] FreeJoints, double[] Weights)
{
    /// <summary>Even a vertex that a hint moves is held this much, so that a piece of the network cannot drift away.</summary>
    private const double LeastWeight = 0.003;

    /// <summary>Where the data has changed, the map stays as riders know it. A placed station outweighs its straights.</summary>
    private static readonly Hold ForNewData = new(Near: 0.1, Far: 0.5, Placed: 120);

    /// <summary>Round a stretch or a row that is to change, the map gives way freely.</summary>
    private static readonly Hold ForSteering = ForNewData with { Near = LeastWeight };

    /// <summary>
    /// Tracks bend to reach a dragged station, rather than pull others along. At a quarter of this far weight, one drag in five
    /// moves over a tenth of Vienna.
    /// </summary>
    private static readonly Hold ForDrag = new(Near: 0.1, Far: 20, Placed: 1000);

    /// <summary>A drawn line stays about where it was put, however long its hops, and pulls no other towards it.</summary>
    private static readonly Hold ForSketch = new(Near: 4, Far: 20, Placed: ForNewData.Placed);

    /// <summary>A small map's vertices together outweigh a dragged station, which would otherwise carry them all off.</summary>
    private const double LeastMapWeight = 2000;

    /// <summary>The sketch's pull is shared among the stations, as if there were no fewer and no more than these.</summary>
    private const int FewestStations = 30, MostStations = 500;

    /// <param name="start">The shape that the search starts from.</param>
    /// <param name="targets">The sketch and the page.</param>
    /// <param name="hints">They move some anchors.</param>
    /// <param name="earlier">The map to stay close to, if any.</param>
    /// <param name="reach">How many edges from a change that map may give way.</param>
    public static Anchoring For(Shape start, LayoutTargets targets, HintSet hints, EarlierLayout? earlier, int reach)
    {
        var anchoring = earlier is null ? ToSketch(start.Skeleton, targets) : ToEarlier(start, targets, hints, earlier, reach);
        HintTerms.Pull(anchoring.Anchors, hints, start.Skeleton.Plane, targets.Page);
        return anchoring;
    }

    private static Anchoring ToSketch(Skeleton skeleton, LayoutTargets targets)
    {
        Anchor[] anchors = [.. targets.Sketch.Select(place => new Anchor(place, 0))];
        var perHop = targets.Prices.Drift / Math.Clamp(skeleton.StationCount, FewestStations, MostStations);
        foreach (var joint in skeleton.Joints)
        {
            var hops = joint.Ports.Sum(port => skeleton.Chains[port.Chain].Darts.Sum(dart => skeleton.Share[dart.Edge])) / 2;
            anchors[joint.Vertex] = anchors[joint.Vertex] with { Weight = perHop * hops };
        }

        return new Anchoring(anchors, [.. Enumerable.Range(0, skeleton.Joints.Length)], Weights: []);
    }

    private static Anchoring ToEarlier(Shape start, LayoutTargets targets, HintSet hints, EarlierLayout earlier, int reach)
    {
        var skeleton = start.Skeleton;
        var steered = hints.Unmet.SelectMany(hint => hint.AllVertices(skeleton.Plane));

        // Ports that a new track or a hint has pushed aside are changes too.
        var pushed = skeleton.Chains.Where((_, c) => !start.HasNearestDirections(c)).SelectMany(chain => chain.Vertices);
        var changed = earlier.Changed.Union(pushed);

        // A branch turns with a steered stretch, but does not follow a dragged station.
        var near = hints.IsDrag
            ? new Neighbourhood(skeleton, changed.Union(steered), steered: [])
            : new Neighbourhood(skeleton, changed, steered);
        var leastFar = hints.Unmet.Count > 0 ? LeastMapWeight / earlier.Places.Length : 0;
        var hold = hints.IsDrag ? ForDrag with { Far = Math.Max(ForDrag.Far, leastFar) }
            : hints.Unmet.Count > 0 ? ForSteering
            : earlier.Sketched.Count > 0 ? ForSketch : ForNewData;
        double[] weights = [.. earlier.Places.Select((place, vertex) =>
            place is null ? LeastWeight : Math.Max(hold.Near, hold.Far * near.Firmness(vertex, reach)))];
        foreach (var placed in hints.Kept.Where(hint => hint.Hint is PlaceHint))
        {
            weights[placed.Vertices[0]] = hold.Placed;
        }

        Anchor[] anchors = [.. targets.Sketch.Zip(weights, (place, weight) => new Anchor(place, weight))];
        return new Anchoring(anchors, near.Joints(reach), weights);
    }

    /// <summary>The weights of a vertex's squared distance from its earlier place.</summary>
    /// <param name="Near">At a change.</param>
    /// <param name="Far">Far from any change.</param>
    /// <param name="Placed">For a station that a hint places.</param>
    private sealed record Hold(double Near, double Far, double Placed);
}
