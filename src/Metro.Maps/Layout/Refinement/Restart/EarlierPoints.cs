using Metro.Maps.Geometry;
using Metro.Maps.Layout.Refinement.Chains;
using Metro.Maps.Layout.Refinement.Lengths;
using Metro.Maps.Layout.Refinement.Paging;
using Metro.Maps.Layout.Refinement.Shapes;

namespace Metro.Maps.Layout.Refinement.Restart;

/// <summary>Finds the points of a new drawing on an earlier map, wherever a chain has kept its shape.</summary>
internal static class EarlierPoints
{
    /// <summary>A drawing with its stations where they were on each run, and what holds its points to their places.</summary>
    /// <param name="drawing">The new drawing.</param>
    /// <param name="earlier">The earlier map.</param>
    /// <param name="weights">For each plane vertex, the weight of its squared distance from its place.</param>
    public static (TrackModel Model, HeldLayout Held) Hold(RefinedLayout drawing, EarlierLayout earlier, double[] weights)
    {
        var chains = drawing.Skeleton.Chains;
        var kept = chains.Select((chain, c) => Kept(earlier, chain, c, drawing.Courses[c])).ToArray();
        var model = new TrackModel(drawing with { Places = [.. kept.Select((old, c) => old?.Places ?? drawing.Places[c])] });
        var before = new Vec?[model.Points.Length];
        foreach (var (c, old) in kept.Index().Where(pair => pair.Item is not null))
        {
            foreach (var (point, place) in model.Corners(c).Zip(old!.Corners))
            {
                before[point] = place;
            }

            foreach (var vertex in chains[c].Vertices)
            {
                before[vertex] = earlier.Places[vertex];
            }
        }

        foreach (var vertex in earlier.Changed)
        {
            before[vertex] = null;
        }

        return (model, new HeldLayout(before, earlier.Places, weights));
    }

    private static KeptChain? Kept(EarlierLayout earlier, Chain chain, int c, Course course)
    {
        var corners = new List<Vec>();
        var directions = new List<int>();
        var runs = new List<int> { 0 };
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

        Vec At(int i) => earlier.Places[chain.Vertices[i]]!.Value;
        corners.Add(At(chain.Vertices.Length - 1));
        var places = runs.Select((run, i) =>
            new ChainPosition(c, run, new Segment(corners[run], corners[run + 1]).ShareNearest(At(i))));

        // A station that is new may have fallen on a bend.
        return new KeptChain(corners, chain.Vertices[1..^1].Any(earlier.Changed.Contains)
            ? OffTheBends([.. places])
            : [.. places]);

        static ChainPosition[] OffTheBends(ChainPosition[] places) =>
            [places[0], .. places[1..^1].Select(place => place with { Share = 0.01 + (0.98 * place.Share) }), places[^1]];
    }

    private sealed record KeptChain(List<Vec> Corners, ChainPosition[] Places);
}
