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
    /// <summary>The weight of a vertex's squared distance from its earlier place, where it is far from any change.</summary>
    private const double FarWeight = 0.5;

    /// <summary>The same where the data has changed, so that the map stays as riders know it.</summary>
    private const double ChangedWeight = 0.1;

    /// <summary>Even a vertex that a hint moves is held this much, so that a piece of the network cannot drift away.</summary>
    private const double LeastWeight = 0.003;

    /// <summary>The same for a station that a hint places: more than for all the stations on the straights through it.</summary>
    private const double PlacedWeight = 120;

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
        var near = new Neighbourhood(skeleton, earlier.Changed.Union(pushed), steered);
        var least = hints.Unmet.Count > 0 ? LeastWeight : ChangedWeight;
        double[] weights = [.. earlier.Places.Select((place, vertex) =>
            place is null ? LeastWeight : Math.Max(least, FarWeight * near.Firmness(vertex, reach)))];
        foreach (var placed in hints.Kept.Where(hint => hint.Hint is PlaceHint))
        {
            weights[placed.Vertices[0]] = PlacedWeight;
        }

        Anchor[] anchors = [.. targets.Sketch.Zip(weights, (place, weight) => new Anchor(place, weight))];
        return new Anchoring(anchors, near.Joints(reach), weights);
    }
}
