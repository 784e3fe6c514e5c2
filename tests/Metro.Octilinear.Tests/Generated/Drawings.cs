using Metro.Octilinear.Embedding;

namespace Metro.Octilinear.Tests.Generated;

internal static class Drawings
{
    /// <summary>Reads the embedding and the outer face off the geometry of a connected drawing.</summary>
    public static PlaneGraph AsDrawn(this Drawing drawing)
    {
        var darts = drawing.Edges.SelectMany(edge => new[]
        {
            (edge.From, edge.To, Course: drawing.CourseOf(edge)),
            (From: edge.To, To: edge.From, Course: [.. drawing.CourseOf(edge).Reverse()]),
        }).ToList();
        var leaving = darts.ToLookup(dart => dart.From);
        int[][] neighbours = [.. drawing.Vertices.Select((_, vertex) => leaving[vertex]
            .OrderBy(dart => Math.Atan2((dart.Course[1].Y - dart.Course[0].Y).Sign, (dart.Course[1].X - dart.Course[0].X).Sign))
            .Select(dart => dart.To).ToArray())];

        // Only the outer face is walked clockwise, which gives it the least signed area.
        var plane = new Darts(neighbours);
        var outside = darts.GroupBy(dart => plane.LeftFace(plane.Between(dart.From, dart.To))).MinBy(face => face
            .SelectMany(dart => dart.Course.Zip(dart.Course.Skip(1), (p, q) => (p.X * q.Y) - (p.Y * q.X)))
            .Aggregate((sum, term) => sum + term)).First();
        return new PlaneGraph(neighbours, (outside.To, outside.From));
    }

    /// <summary>A cyclic list, turned to start at its least member.</summary>
    public static int[] FromLeast(this IEnumerable<int> cycle)
    {
        int[] members = [.. cycle];
        var start = Array.IndexOf(members, members.Min());
        return [.. members[start..], .. members[..start]];
    }

    /// <summary>Edges from text such as "0-1 1-2".</summary>
    public static (int From, int To)[] Edges(string text) => [.. text.Split(' ', StringSplitOptions.RemoveEmptyEntries)
        .Select(pair => Array.ConvertAll(pair.Split('-'), int.Parse)).Select(ends => (ends[0], ends[1]))];
}
