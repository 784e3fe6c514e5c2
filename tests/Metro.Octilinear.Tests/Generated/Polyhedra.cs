using Metro.Octilinear.Embedding;

namespace Metro.Octilinear.Tests.Generated;

/// <summary>
/// Seeded triconnected plane graphs, grown from K4 by Barnette and Grünbaum's steps, which can reach every one.
/// </summary>
internal sealed class Polyhedra
{
    private readonly List<List<int>> around = [[1, 3, 2], [2, 3, 0], [0, 3, 1], [0, 1, 2]];
    private readonly Random random;
    private readonly int maxDegree;

    private Polyhedra(int seed, int maxDegree) => (random, this.maxDegree) = (new Random(seed), maxDegree);

    /// <summary>A graph of n vertices. The seed also picks how dense it is; most have many vertices of the full degree.</summary>
    public static PlaneGraph Random(int vertexCount, int maxDegree, int seed)
    {
        var grower = new Polyhedra(seed, maxDegree);
        var chords = grower.random.Next(3);
        while (grower.around.Count < vertexCount)
        {
            grower.Join(subdivisions: Math.Min(vertexCount - grower.around.Count, grower.random.Next(1, 3)));
            for (var chord = 0; chord < chords * chords && grower.around.Count + 2 < vertexCount; chord++)
            {
                grower.Join(subdivisions: 0);
            }
        }

        for (var chord = seed % 4 == 0 ? 0 : 30 * vertexCount; chord > 0; chord--)
        {
            grower.Join(subdivisions: 0);
        }

        return new PlaneGraph([.. grower.around.Select(list => list.ToArray())], (0, grower.around[0][0]));
    }

    /// <summary>The same graph with each dart in turn as its base edge, which makes each face the outer one.</summary>
    public static IEnumerable<PlaneGraph> WithEveryBase(PlaneGraph graph) =>
        graph.Neighbours.SelectMany((others, from) => others.Select(to => new PlaneGraph(graph.Neighbours, (from, to))));

    // Tries to join two places of one face, of which so many are new vertices in the middle of edges.
    private void Join(int subdivisions)
    {
        var start = random.Next(around.Count);
        List<int> face = [start, around[start][random.Next(around[start].Count)]];
        while (face[^1] != start)
        {
            var others = around[face[^1]];
            face.Add(others[(others.IndexOf(face[^2]) + others.Count - 1) % others.Count]);
        }

        var index = random.Next(1, face.Count - 1);
        var (a, afterA, b, afterB) = (face[0], face[1], face[index], face[index + 1]);
        var isAllowed = subdivisions switch
        {
            0 => around[a].Count < maxDegree && around[b].Count < maxDegree && !around[a].Contains(b),
            1 => around[b].Count < maxDegree && b != afterA,
            _ => true,
        };
        if (isAllowed)
        {
            a = subdivisions > 0 ? Subdivide(a, afterA) : a;
            b = subdivisions > 1 ? Subdivide(b, afterB) : b;
            around[a].Insert(around[a].IndexOf(afterA) + 1, b);
            around[b].Insert(around[b].IndexOf(afterB) + 1, a);
        }
    }

    private int Subdivide(int from, int to)
    {
        var middle = around.Count;
        around[from][around[from].IndexOf(to)] = around[to][around[to].IndexOf(from)] = middle;
        around.Add([from, to]);
        return middle;
    }
}
