using Metro.Maps.Geometry;

namespace Metro.Maps.Layout.Refinement.Paging;

/// <summary>Makes a ring line a regular shape, by asking that its opposite sides be equally long.</summary>
internal static class RingSides
{
    /// <summary>The weight of the squared difference: above a hop's, but a ring still gives way to the names inside it.</summary>
    private const double Stiffness = 30;

    public static IEnumerable<EqualSpans> Of(TrackModel model) =>
        from sides in OfRings(model)
        where sides.All(alike => alike.Count() == 1)
        from direction in Enumerable.Range(0, 4)
        from side in sides[direction]
        from opposite in sides[direction + 4]
        select new EqualSpans(side.From, side.To, opposite.To, opposite.From, Stiffness);

    /// <summary>The number of the rings' sides that have no opposite one.</summary>
    public static int Unpaired(TrackModel model) =>
        OfRings(model).Sum(sides => sides.Count(side => !sides.Contains(side.Key ^ 4)));

    private static IEnumerable<ILookup<int, (int From, int To)>> OfRings(TrackModel model) =>
        model.Skeleton.Rings.Loops.Select(ring => Sides(model, [.. ring.SelectMany(port =>
            port.IsStart ? model.Corners(port.Chain)[1..] : model.Corners(port.Chain)[..^1].Reverse())]));

    /// <summary>The straights round a closed row of points, by their direction.</summary>
    private static ILookup<int, (int From, int To)> Sides(TrackModel model, int[] points)
    {
        int Direction(int from, int to) => Compass.Nearest(model.Points[to] - model.Points[from]);
        int At(int index) => points[(index + points.Length) % points.Length];
        var corners = points.Where((point, i) => Direction(At(i - 1), point) != Direction(point, At(i + 1))).ToList();
        return corners.Select((corner, i) => (From: corner, To: corners[(i + 1) % corners.Count]))
            .ToLookup(side => Direction(side.From, side.To));
    }
}
