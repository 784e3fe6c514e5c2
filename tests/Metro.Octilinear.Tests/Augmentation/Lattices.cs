using Metro.Octilinear.Embedding;
using Metro.Octilinear.Tightening;

namespace Metro.Octilinear.Tests.Augmentation;

/// <summary>
/// Random parts of a grid with one diagonal in each cell: plane graphs of degree up to 8, from trees to triangulations.
/// </summary>
internal static class Lattices
{
    /// <summary>The embedding of <see cref="Connected"/>, with an arbitrary outer face.</summary>
    public static PlaneGraph Plane(int seed) => Plane(Rotations(Connected(seed)));

    public static PlaneGraph Plane(int[][] rotations) => new(rotations, (0, rotations[0][0]));

    /// <summary>Each vertex's neighbours in a drawing, counter-clockwise from the lowest.</summary>
    public static int[][] Rotations(Drawing drawing)
    {
        var ports = drawing.Edges.Select(edge => (edge, Course: drawing.CourseOf(edge))).SelectMany(item => new[]
        {
            (item.edge.From, item.edge.To, Port: Compass.Between(item.Course[0], item.Course[1])),
            (From: item.edge.To, To: item.edge.From, Port: Compass.Between(item.Course[^1], item.Course[^2])),
        }).OrderBy(end => end.Port).ToLookup(end => end.From, end => end.To);
        return [.. drawing.Vertices.Select((_, v) => ports[v].ToArray()).Select(list =>
            list.Length == 0 ? list : [.. list[Array.IndexOf(list, list.Min())..], .. list[..Array.IndexOf(list, list.Min())]])];
    }

    /// <summary>The face on the right of a directed edge, as the directed edges round it.</summary>
    public static List<(int From, int To)> Face(IReadOnlyList<int[]> rotations, (int From, int To) start)
    {
        List<(int From, int To)> face = [];
        for (var at = start; face.Count == 0 || at != start;)
        {
            face.Add(at);
            at = (at.To, rotations[at.To][(Array.IndexOf(rotations[at.To], at.From) + 1) % rotations[at.To].Length]);
        }

        return face;
    }

    /// <summary>
    /// The directed edges that have the outer face of a connected drawing on their right, in order of their numbers.
    /// </summary>
    public static List<(int From, int To)> OuterFace(Drawing drawing)
    {
        // Walked with the face on the right, only the outer face turns left in total.
        var courses = drawing.Edges.SelectMany(edge => new[]
        {
            ((edge.From, edge.To), drawing.CourseOf(edge)),
            ((edge.To, edge.From), drawing.CourseOf(edge).Reverse().ToArray()),
        }).ToDictionary();
        var rotations = Rotations(drawing);
        return [.. courses.Keys.Select(dart => Face(rotations, dart)).First(face => Turning(face) > 0).Order()];

        int Turning(List<(int, int)> face)
        {
            var headings = face.SelectMany(dart => courses[dart].Zip(courses[dart].Skip(1), Compass.Between)).ToArray();
            return headings.Zip([.. headings[1..], headings[0]], (from, to) => -Compass.Turn(to, from)).Sum();
        }
    }

    public static Drawing Connected(int seed)
    {
        var random = new Random(seed);
        var (width, height) = (random.Next(2, 7), random.Next(1, 6));
        var (share, limit) = (Math.Max(0, (1.2 * random.NextDouble()) - 0.1), random.Next(2, 9));
        var all = Enumerable.Range(0, width * height).SelectMany(v => new (int A, int B)?[]
        {
            v % width > 0 ? (v - 1, v) : null,
            v >= width ? (v - width, v) : null,
            v % width > 0 && v >= width ? random.Next(2) == 0 ? (v - width - 1, v) : (v - width, v - 1) : null,
        }).OfType<(int A, int B)>().ToArray();
        random.Shuffle(all);
        var (degree, piece) = (new int[width * height], Enumerable.Range(0, width * height).ToArray());
        var edges = new List<DrawnEdge>();
        foreach (var (a, b) in all)
        {
            if (piece[a] != piece[b] || (random.NextDouble() < share && Math.Max(degree[a], degree[b]) < limit))
            {
                piece.AsSpan().Replace(piece[a], piece[b]);
                (degree[a], degree[b]) = (degree[a] + 1, degree[b] + 1);
                edges.Add(new DrawnEdge(a, b, []));
            }
        }

        return new Drawing([.. degree.Select((_, v) => new GridPoint(v % width, v / width))], edges);
    }
}
