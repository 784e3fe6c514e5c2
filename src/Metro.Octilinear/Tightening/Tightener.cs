using System.Numerics;

namespace Metro.Octilinear.Tightening;

/// <summary>Removes the bends that it can from a planar octilinear drawing, and compacts it.</summary>
/// <remarks>
/// The result has integer coordinates from 0, the same edges in the same order, and no more bends. Each connected piece keeps
/// its embedding and outer face, and the pieces stand in a row. A piece is left as it is where no smaller or straighter drawing
/// of it is found, as when its shape needs lengths too unequal for a double.
/// </remarks>
internal static class Tightener
{
    /// <summary>Rounds of rerouting times segments: large drawings get fewer rounds.</summary>
    private const int Work = 60_000;

    /// <summary>Losing bends may make the area less than so many times as large.</summary>
    private const int MostGrowth = 5;

    public static Drawing Tighten(Drawing drawing)
    {
        var (vertices, edges) = (new GridPoint[drawing.Vertices.Count], new DrawnEdge[drawing.Edges.Count]);
        var edgesAt = Enumerable.Range(0, 2 * edges.Length)
            .ToLookup(dart => dart % 2 == 0 ? drawing.Edges[dart / 2].From : drawing.Edges[dart / 2].To, dart => dart / 2);
        var local = Enumerable.Repeat(-1, vertices.Length).ToArray();
        var left = BigInteger.Zero;
        foreach (var start in Enumerable.Range(0, vertices.Length).Where(vertex => local[vertex] < 0))
        {
            var members = Piece(start);
            var own = members.SelectMany(vertex => edgesAt[vertex]).Distinct().ToList();
            var tight = TightenPiece(new Drawing(
                members.ConvertAll(vertex => drawing.Vertices[vertex]),
                own.Select(e => drawing.Edges[e])
                    .Select(edge => edge with { From = local[edge.From], To = local[edge.To] }).ToList()))
                .MovedTo(new GridPoint(left, 0));
            foreach (var (vertex, point) in members.Zip(tight.Vertices))
            {
                vertices[vertex] = point;
            }

            foreach (var (e, edge) in own.Zip(tight.Edges))
            {
                edges[e] = drawing.Edges[e] with { Bends = edge.Bends };
            }

            left += tight.Width + 1;
        }

        return drawing with { Vertices = vertices, Edges = edges };

        List<int> Piece(int start)
        {
            List<int> members = [start];
            local[start] = 0;
            for (var i = 0; i < members.Count; i++)
            {
                foreach (var next in edgesAt[members[i]].Select(e => drawing.Edges[e].From + drawing.Edges[e].To - members[i])
                    .Where(next => local[next] < 0))
                {
                    local[next] = members.Count;
                    members.Add(next);
                }
            }

            return members;
        }
    }

    private static Drawing TightenPiece(Drawing piece)
    {
        if (piece.Edges.Count == 0)
        {
            return piece;
        }

        var wishes = Wishes.OnGrid(piece.Edges.Count);
        if (Compactor.Shorten(piece, wishes) is not { } sized)
        {
            return piece;
        }

        // Where fewer bends cost too much area, half as many rounds are tried.
        for (var rounds = Math.Clamp(Work / (piece.Edges.Count + piece.BendCount), 2, 40); rounds > 0; rounds /= 2)
        {
            if (GridRounding.Round(Compactor.Improve(sized, wishes, rounds), wishes) is { } tight && IsBetter(tight))
            {
                return tight;
            }
        }

        return GridRounding.Round(sized, wishes) is { } shortened && IsBetter(shortened) ? shortened : piece;

        bool IsBetter(Drawing tight) => Area(tight) < (tight.BendCount < piece.BendCount ? MostGrowth : 1) * Area(piece);
    }

    private static BigInteger Area(Drawing drawing) => (drawing.Width + 1) * (drawing.Height + 1);
}
