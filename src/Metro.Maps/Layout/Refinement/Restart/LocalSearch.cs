using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;
using Metro.Maps.Layout.Planarization;
using Metro.Maps.Layout.Refinement.Chains;
using Metro.Maps.Layout.Refinement.Lengths;
using Metro.Maps.Layout.Refinement.Paging;
using Metro.Maps.Layout.Refinement.Repair;
using Metro.Maps.Layout.Refinement.Shapes;
using Metro.Maps.Layout.Refinement.Sketching;

namespace Metro.Maps.Layout.Refinement.Restart;

/// <summary>
/// Refines a layout again from its own state, in a window round what has changed or what a hint asks to change.
/// </summary>
/// <remarks>
/// Chains outside the window keep their directions, and their stations move only where the faces cannot close otherwise.
/// </remarks>
internal sealed class LocalSearch
{
    private const int TrialsPerChain = 900;

    // The weights of a joint's squared distance from its place: where it is far from any change, and where a hint puts it.
    private const double FarWeight = 0.5;
    private const double HintWeight = 6;

    /// <summary>Even a vertex at a change is held this much, so that a piece of the network cannot drift away.</summary>
    private const double LeastWeight = 0.003;

    /// <summary>What a point that the data has changed round is held by, so that the map stays as riders know it.</summary>
    private const double ChangedWeight = 0.1;

    private readonly PlaneNetwork plane;
    private readonly EarlierLayout earlier;
    private readonly Constraints constraints;
    private readonly CostWeights prices;
    private readonly Box page;
    private readonly Vec[] sketch;

    /// <param name="plane">The network as it is now.</param>
    /// <param name="earlier">Its earlier layout.</param>
    /// <param name="page">The earlier page, without its margins.</param>
    /// <param name="constraints">The names and the water.</param>
    /// <param name="prices">What flaws cost.</param>
    public LocalSearch(PlaneNetwork plane, EarlierLayout earlier, Box page, Constraints constraints, CostWeights prices)
    {
        (this.plane, this.earlier, this.page, this.constraints, this.prices) = (plane, earlier, page, constraints, prices);
        sketch = Array.TrueForAll(earlier.Places, place => place is not null)
            ? Array.ConvertAll(earlier.Places, place => place!.Value)
            : ForceLayout.Pinned(new Skeleton(plane, constraints), prices, earlier.Places);
    }

    /// <summary>One attempt, whose result is a valid layout in which some hints may not hold.</summary>
    /// <param name="hints">All the hints to heed, of which the later count for more.</param>
    /// <param name="unmet">Those among them that the earlier layout does not meet.</param>
    /// <param name="reach">How many edges from a change the window ends.</param>
    /// <param name="refit">Whether the page may be fitted afresh, which moves every station.</param>
    /// <param name="runLog">Takes the counts.</param>
    public Schematic Run(List<PlaneHint> hints, List<PlaneHint> unmet, int reach, bool refit, RunLog runLog)
    {
        var skeleton = new Skeleton(plane, constraints, hints.SelectMany(hint => hint.Vertices).ToHashSet());
        var steered = unmet.SelectMany(hint => hint.AllVertices(plane)).ToList();
        var targets = new LayoutTargets(
            sketch, TargetDirections.Of(plane.Network, sketch), page, prices.Holding(steered.Count > 0))
        {
            Courses = earlier.Courses,
            FixedDirections = FixedDirections(hints),
        };
        var shape = new Shape(skeleton, targets);
        shape = shape.TakeNearestDirections() ? shape : ShapeProgram.Solve(skeleton, targets);

        // Ports that a new track or a hint has pushed aside are changes too.
        var pushed = skeleton.Chains.Where((_, c) => !shape.HasNearestDirections(c)).SelectMany(chain => chain.Vertices);
        var near = new Neighbourhood(skeleton, earlier.Changed.Union(pushed), steered);
        var least = steered.Count > 0 ? LeastWeight : ChangedWeight;
        double[] weights = [.. sketch.Select((_, vertex) =>
            earlier.Places[vertex] is null ? LeastWeight : Math.Max(least, FarWeight * near.Firmness(vertex, reach)))];
        targets = targets with { Anchors = Anchors(hints, unmet, weights) };
        var courses = new ShapeSearch(shape, targets, seed: reach, constraints.Cancellation)
            .AnnealWithin(near.Joints(reach), TrialsPerChain);

        var steering = new Steering(
            [.. hints.Where(hint => hint.Hint is AlignmentHint).Select(hint => (hint.Vertices, ((AlignmentHint)hint.Hint).Axis))],
            [.. (refit ? hints : unmet).Where(hint => hint.Hint is PlaceHint)
                .Select(hint => (hint.Vertices[0], ((PlaceHint)hint.Hint).Share))]);
        var model = Model(skeleton, courses, out var places);
        if (!PageRelaxation.TryMakeExact(model, weights))
        {
            model = Model(skeleton, Mender.Mend(skeleton, courses, targets, runLog, constraints.Cancellation), out places);
        }

        model.Page = page;
        return refit
            ? PageFitter.Fit(model, constraints, steering)
            : PageFitter.Settle(model, constraints, steering, new HeldLayout(places, earlier.Places, weights));
    }

    private Dictionary<int, FixedTrackDirection> FixedDirections(List<PlaneHint> hints)
    {
        var directions = new Dictionary<int, FixedTrackDirection>();
        foreach (var (rank, hint) in hints.Index())
        {
            if (hint.Hint is not StretchHint stretch)
            {
                continue;
            }

            // A straight that shares an edge with an earlier stretch can only run the same way.
            var chord = sketch[hint.Vertices[1]] - sketch[hint.Vertices[0]];
            var shared = hints.Where(other => other.Hint is StretchHint { Direction: not null }).Select(other =>
                other.Darts.Intersect(hint.Darts).Any() ? ((StretchHint)other.Hint).Direction
                : other.Darts.Select(dart => dart.Twin).Intersect(hint.Darts).Any() ? ((StretchHint)other.Hint).Direction + 4
                : null);
            var direction = stretch.Direction ?? shared.LastOrDefault(other => other is not null) ?? Compass.Nearest(chord);
            var turn = chord.TurnTo(Compass.Unit(direction)) / Compass.Step;
            foreach (var dart in hint.Darts)
            {
                directions[dart.Edge] = new FixedTrackDirection(direction + (dart.IsForward ? 0 : 4), turn, rank);
            }
        }

        return directions;
    }

    private Anchor[] Anchors(List<PlaneHint> hints, List<PlaneHint> unmet, double[] weights)
    {
        Anchor[] anchors = [.. sketch.Select((place, vertex) => new Anchor(place, weights[vertex]))];

        // A place that was met earlier is kept where it was met.
        foreach (var hint in hints.Where(hint => hint.Hint is PlaceHint))
        {
            var vertex = hint.Vertices[0];
            var place = unmet.Contains(hint) ? Steering.PlaceOn(page, ((PlaceHint)hint.Hint).Share) : sketch[vertex];
            anchors[vertex] = new Anchor(place, HintWeight);
            weights[vertex] = unmet.Contains(hint) ? weights[vertex] : HintWeight;
        }

        foreach (var hint in hints.Where(hint => hint.Hint is AlignmentHint))
        {
            // The line is nearest to the stations that are hardest to move: those with a place, then those with many tracks.
            var across = Compass.Unit(((AlignmentHint)hint.Hint).Axis).Left;
            double Inertia(int vertex) =>
                Math.Pow(plane.Around(vertex).Count, 2) * (anchors[vertex].Weight < HintWeight ? 1 : 100);
            var line = hint.Vertices.Sum(vertex => Inertia(vertex) * across.Dot(anchors[vertex].At)) / hint.Vertices.Sum(Inertia);
            foreach (var vertex in hint.Vertices)
            {
                anchors[vertex] = new Anchor(anchors[vertex].At + (across * (line - across.Dot(anchors[vertex].At))), HintWeight);
            }
        }

        return anchors;
    }

    /// <summary>The courses as points. A chain that has kept its shape keeps its stations where they were on each run.</summary>
    /// <param name="skeleton">The network.</param>
    /// <param name="courses">Each chain's course.</param>
    /// <param name="before">For each point of a chain that has kept its shape, where it was.</param>
    private TrackModel Model(Skeleton skeleton, Course[] courses, out Vec?[] before)
    {
        var kept = skeleton.Chains.Select((chain, c) => Kept(chain, c, courses[c])).ToArray();
        ChainPosition[][] places = [.. kept.Select((old, c) => old?.Places ?? NameSpacing.Spread(skeleton, c, courses[c]))];
        var model = new TrackModel(new RefinedLayout(skeleton, courses, places));
        before = new Vec?[model.Points.Length];
        foreach (var (c, old) in kept.Index().Where(pair => pair.Item is not null))
        {
            foreach (var (point, place) in model.Corners(c).Zip(old!.Corners))
            {
                before[point] = place;
            }

            foreach (var vertex in skeleton.Chains[c].Vertices)
            {
                before[vertex] = earlier.Places[vertex];
            }
        }

        foreach (var vertex in earlier.Changed)
        {
            before[vertex] = null;
        }

        return model;
    }

    private KeptChain? Kept(Chain chain, int c, Course course)
    {
        var (corners, directions, runs) = (new List<Vec>(), new List<int>(), new List<int> { 0 });
        foreach (var dart in chain.Darts)
        {
            if (earlier.Courses[dart.Edge] is not { } points)
            {
                return null;
            }

            foreach (var segment in Polyline.Segments(dart.IsForward ? points : [.. points.Reverse()]))
            {
                var direction = Compass.Nearest(segment.B - segment.A);
                if (directions.Count == 0 || direction != directions[^1])
                {
                    corners.Add(segment.A);
                    directions.Add(direction);
                }
            }

            runs.Add(directions.Count - 1);
        }

        if (!directions.SequenceEqual(course.Directions.Take(course.Count).Select(direction => direction & 7)))
        {
            return null;
        }

        corners.Add(sketch[chain.Vertices[^1]]);
        var places = runs.Select((run, i) =>
            new ChainPosition(c, run, new Segment(corners[run], corners[run + 1]).ShareNearest(sketch[chain.Vertices[i]])));

        // A station that is new may have fallen on a bend.
        return new KeptChain(corners, chain.Vertices[1..^1].Any(earlier.Changed.Contains)
            ? OffTheBends([.. places])
            : [.. places]);

        static ChainPosition[] OffTheBends(ChainPosition[] places) =>
            [places[0], .. places[1..^1].Select(place => place with { Share = 0.01 + (0.98 * place.Share) }), places[^1]];
    }

    private sealed record KeptChain(List<Vec> Corners, ChainPosition[] Places);
}
