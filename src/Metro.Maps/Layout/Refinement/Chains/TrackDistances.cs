namespace Metro.Maps.Layout.Refinement.Chains;

/// <summary>The distances along the tracks between vertices that are near each other, by the edges' least lengths.</summary>
/// <remarks>They tell points that are close because a short track joins them from points that crowd each other.</remarks>
internal sealed class TrackDistances
{
    /// <summary>The steps to a layout unit in the table of joints, so that any nearness fits a byte.</summary>
    private const double TableSteps = 25;

    /// <summary>Any way at least this long counts as this long.</summary>
    public const double Far = 9;

    private readonly int[][] vertices;
    private readonly double[][] distances;

    /// <summary>
    /// The search asks about joints so often that they have a table: how much nearer than far, in steps.
    /// </summary>
    private readonly byte[][] jointNearness;

    public TrackDistances(Skeleton skeleton)
    {
        var plane = skeleton.Plane;
        vertices = new int[plane.Positions.Count][];
        distances = new double[plane.Positions.Count][];
        var best = new double[plane.Positions.Count];
        Array.Fill(best, Far);
        var (reached, open) = (new List<int>(), new Queue<int>());
        for (var start = 0; start < vertices.Length; start++)
        {
            best[start] = 0;
            reached.Add(start);
            open.Enqueue(start);
            while (open.TryDequeue(out var vertex))
            {
                var around = plane.Around(vertex);
                for (var i = 0; i < around.Count; i++)
                {
                    var (next, distance) = (plane.Head(around[i]), best[vertex] + skeleton.Least[around[i].Edge]);
                    if (distance < best[next])
                    {
                        if (best[next] == Far)
                        {
                            reached.Add(next);
                        }

                        best[next] = distance;
                        open.Enqueue(next);
                    }
                }
            }

            reached.Sort();
            vertices[start] = [.. reached];
            distances[start] = [.. reached.Select(vertex => best[vertex])];
            reached.ForEach(vertex => best[vertex] = Far);
            reached.Clear();
        }

        var jointAt = skeleton.Joints.Index().ToDictionary(pair => pair.Item.Vertex, pair => pair.Index);
        jointNearness = [.. skeleton.Joints.Select(_ => new byte[jointAt.Count])];
        foreach (var (start, a) in jointAt)
        {
            for (var i = 0; i < vertices[start].Length; i++)
            {
                if (jointAt.TryGetValue(vertices[start][i], out var b))
                {
                    jointNearness[a][b] = (byte)Math.Ceiling((Far - distances[start][i]) * TableSteps);
                }
            }
        }
    }

    public double BetweenJoints(int a, int b) => Far - (jointNearness[a][b] * (1 / TableSteps));

    public double Between(int a, int b) => vertices[a].AsSpan().IndexOf(b) is var i and >= 0 ? distances[a][i] : Far;
}
