using Metro.Maps.Layout.Planarization;
using Metro.Maps.Layout.Refinement.Chains;

namespace Metro.Maps.Layout.Refinement.Restart;

/// <summary>How near each vertex is to a change, and so how freely it may leave its place on the earlier map.</summary>
internal sealed class Neighbourhood
{
    private readonly Skeleton skeleton;

    /// <summary>The number of plane edges from each vertex to the nearest change.</summary>
    private readonly int[] distances;

    /// <param name="skeleton">The network.</param>
    /// <param name="changed">The vertices where the data has changed.</param>
    /// <param name="steered">The vertices that a hint moves. What hangs on them moves with them.</param>
    public Neighbourhood(Skeleton skeleton, IEnumerable<int> changed, IEnumerable<int> steered)
    {
        this.skeleton = skeleton;
        var plane = skeleton.Plane;
        distances = [.. plane.Positions.Select(_ => int.MaxValue)];
        var open = new Queue<int>(changed.Union(WithAllThatHangsOn(plane, steered)).Order());
        foreach (var vertex in open)
        {
            distances[vertex] = 0;
        }

        while (open.TryDequeue(out var vertex))
        {
            foreach (var next in plane.Around(vertex).Select(plane.Head).Where(next => distances[next] == int.MaxValue))
            {
                distances[next] = distances[vertex] + 1;
                open.Enqueue(next);
            }
        }
    }

    /// <summary>From 0 at a change to 1 at a number of edges from it, and beyond.</summary>
    public double Firmness(int vertex, int reach) => Math.Pow(Math.Min(1, distances[vertex] / (double)reach), 2);

    /// <summary>The joints within a number of edges of a change, and those at the ends of a chain with a change.</summary>
    public int[] Joints(int reach) =>
    [
        .. Enumerable.Range(0, skeleton.Joints.Length).Where(joint => distances[skeleton.Joints[joint].Vertex] <= reach
            || skeleton.Joints[joint]
            .Ports.Any(port => skeleton.Chains[port.Chain].Vertices.Any(vertex => distances[vertex] == 0))),
    ];

    /// <summary>Some vertices, and the branches that lead from them out to termini only.</summary>
    private static HashSet<int> WithAllThatHangsOn(PlaneNetwork plane, IEnumerable<int> vertices)
    {
        // Termini are peeled off again and again. Each hangs on the one neighbour that it then still has.
        var degrees = Enumerable.Range(0, plane.Positions.Count).Select(vertex => plane.Around(vertex).Count).ToArray();
        var open = new Queue<int>(Enumerable.Range(0, degrees.Length).Where(vertex => degrees[vertex] == 1));
        var peeled = new Stack<(int Vertex, int Parent)>();
        while (open.TryDequeue(out var vertex))
        {
            degrees[vertex] = 0;
            foreach (var parent in plane.Around(vertex).Select(plane.Head).Where(next => degrees[next] > 0))
            {
                peeled.Push((vertex, parent));
                degrees[parent]--;
                if (degrees[parent] == 1)
                {
                    open.Enqueue(parent);
                }
            }
        }

        var all = vertices.ToHashSet();
        var hanging = peeled.Select(pair => pair.Vertex).ToHashSet();
        foreach (var (vertex, parent) in peeled)
        {
            if (all.Contains(parent) && hanging.Contains(parent))
            {
                all.Add(vertex);
            }
        }

        return all;
    }
}
