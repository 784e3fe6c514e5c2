namespace Metro.Octilinear.Embedding;

/// <summary>A depth-first forest: tree edges point away from the roots, and back edges towards them.</summary>
internal sealed class DepthFirstTree
{
    private const int None = -1;

    private readonly int[] secondLowpoint;

    public DepthFirstTree(int vertexCount, IReadOnlyList<(int From, int To)> edges)
    {
        Height = [.. Enumerable.Repeat(None, vertexCount)];
        ParentEdge = [.. Height];
        Source = [.. Enumerable.Repeat(None, edges.Count)];
        Target = new int[edges.Count];
        Lowpoint = new int[edges.Count];
        secondLowpoint = new int[edges.Count];
        NestingDepth = new int[edges.Count];
        var untried = Height.Select(_ => new Queue<int>()).ToArray();
        for (var edge = 0; edge < edges.Count; edge++)
        {
            untried[edges[edge].From].Enqueue(edge);
            untried[edges[edge].To].Enqueue(edge);
        }

        for (var root = 0; root < vertexCount; root++)
        {
            if (Height[root] == None)
            {
                Search(root, edges, untried);
            }
        }
    }

    /// <summary>Each vertex's distance from its root.</summary>
    public int[] Height { get; }

    public int[] ParentEdge { get; }

    public int[] Source { get; }

    public int[] Target { get; }

    /// <summary>For each edge, the least height that a back edge reaches from it or from above it.</summary>
    public int[] Lowpoint { get; }

    /// <summary>Of two edges that leave one vertex to the same side, that of lesser depth encloses the other.</summary>
    public int[] NestingDepth { get; }

    public bool IsTreeEdge(int edge) => ParentEdge[Target[edge]] == edge;

    /// <summary>Each vertex's outgoing edges, bucket-sorted by a small key that is not negative.</summary>
    public List<int>[] OutgoingBy(int[] keys)
    {
        var buckets = new List<int>?[keys.DefaultIfEmpty().Max() + 1];
        for (var edge = 0; edge < keys.Length; edge++)
        {
            (buckets[keys[edge]] ??= []).Add(edge);
        }

        var outgoing = Height.Select(_ => new List<int>()).ToArray();
        foreach (var edge in buckets.SelectMany(bucket => bucket ?? []))
        {
            outgoing[Source[edge]].Add(edge);
        }

        return outgoing;
    }

    /// <summary>Visits each edge twice, before and after all that lies above it, taking siblings in the order given.</summary>
    public IEnumerable<(int Edge, bool IsDone)> Walk(List<int>[] outgoing)
    {
        var taken = new int[Height.Length];
        foreach (var root in Enumerable.Range(0, Height.Length).Where(vertex => Height[vertex] == 0))
        {
            for (var vertex = root; vertex != root || taken[root] < outgoing[root].Count;)
            {
                var isLeaving = taken[vertex] == outgoing[vertex].Count;
                var edge = isLeaving ? ParentEdge[vertex] : outgoing[vertex][taken[vertex]++];
                yield return (edge, isLeaving);
                if (IsTreeEdge(edge))
                {
                    vertex = isLeaving ? Source[edge] : Target[edge];
                }
                else
                {
                    yield return (edge, true);
                }
            }
        }
    }

    private void Search(int root, IReadOnlyList<(int From, int To)> edges, Queue<int>[] untried)
    {
        Height[root] = 0;
        for (var vertex = root; vertex != root || untried[root].Count > 0;)
        {
            if (!untried[vertex].TryDequeue(out var edge))
            {
                Finish(ParentEdge[vertex]);
                vertex = Source[ParentEdge[vertex]];
            }
            else if (Source[edge] == None)
            {
                var other = edges[edge].From == vertex ? edges[edge].To : edges[edge].From;
                Source[edge] = vertex;
                Target[edge] = other;
                Lowpoint[edge] = secondLowpoint[edge] = Height[vertex];
                if (Height[other] == None)
                {
                    ParentEdge[other] = edge;
                    Height[other] = Height[vertex] + 1;
                    vertex = other;
                }
                else
                {
                    Lowpoint[edge] = Height[other];
                    Finish(edge);
                }
            }
        }
    }

    private void Finish(int edge)
    {
        NestingDepth[edge] = (2 * Lowpoint[edge]) + (secondLowpoint[edge] < Height[Source[edge]] ? 1 : 0);
        var parent = ParentEdge[Source[edge]];
        if (parent == None)
        {
            return;
        }

        var lowest = Math.Min(Lowpoint[parent], Lowpoint[edge]);
        secondLowpoint[parent] = Math.Min(LowestAbove(parent), LowestAbove(edge));
        Lowpoint[parent] = lowest;

        int LowestAbove(int of) => Lowpoint[of] == lowest ? secondLowpoint[of] : Lowpoint[of];
    }
}
