namespace Metro.Octilinear.Embedding;

/// <summary>Embeds a simple graph in the plane in linear time, by de Fraysseix and Rosenstiehl's left-right criterion.</summary>
/// <remarks>
/// Three depth-first searches, as in Brandes, "The Left-Right Planarity Test": orient the edges, give each back edge a side,
/// and order the edges round each vertex. They keep their own stack, so a graph may be of any depth.
/// </remarks>
internal sealed class LeftRightPlanarity
{
    private const int None = -1;

    private readonly DepthFirstTree tree;
    private readonly List<ConflictPair> conflicts = [];
    private readonly int[] conflictsBefore;
    private readonly int[] lowestReturn;

    // An edge lies on the side of the edge that it follows, or on the other side where it is flipped.
    private readonly int[] follows;
    private readonly bool[] flipped;

    private LeftRightPlanarity(int vertexCount, IReadOnlyList<(int From, int To)> edges)
    {
        tree = new DepthFirstTree(vertexCount, edges);
        conflictsBefore = new int[edges.Count];
        lowestReturn = new int[edges.Count];
        follows = [.. Enumerable.Repeat(None, edges.Count)];
        flipped = new bool[edges.Count];
    }

    /// <summary>Each vertex's neighbours in the order of a planar embedding, or null if there is none.</summary>
    public static int[][]? Embed(int vertexCount, IReadOnlyList<(int From, int To)> edges)
    {
        if (vertexCount > 2 && edges.Count > (3L * vertexCount) - 6)
        {
            return null;
        }

        var test = new LeftRightPlanarity(vertexCount, edges);
        return test.ChooseSides() ? test.Rotations() : null;
    }

    private bool ChooseSides()
    {
        var outgoing = tree.OutgoingBy(tree.NestingDepth);
        foreach (var (edge, isDone) in tree.Walk(outgoing))
        {
            if (!isDone)
            {
                conflictsBefore[edge] = conflicts.Count;
                continue;
            }

            var source = tree.Source[edge];
            if (tree.IsTreeEdge(edge))
            {
                DropBackEdgesTo(source, edge);
            }
            else
            {
                lowestReturn[edge] = edge;
                conflicts.Add(new ConflictPair(Interval.Empty, new Interval(edge, edge)));
            }

            if (tree.Lowpoint[edge] >= tree.Height[source])
            {
                continue;
            }

            if (edge == outgoing[source][0])
            {
                lowestReturn[tree.ParentEdge[source]] = lowestReturn[edge];
            }
            else if (!Constrain(edge, tree.ParentEdge[source]))
            {
                return false;
            }
        }

        return true;
    }

    // Puts the back edges of this edge on one side, and those of its elder siblings that they would cross on the other.
    private bool Constrain(int edge, int parent)
    {
        Interval left = Interval.Empty, right = Interval.Empty;
        while (conflicts.Count > conflictsBefore[edge])
        {
            var pair = Pop();
            pair = pair.Left.IsEmpty ? pair : pair.Swapped;
            if (!pair.Left.IsEmpty)
            {
                return false;
            }

            if (tree.Lowpoint[pair.Right.Low] > tree.Lowpoint[parent])
            {
                right = Join(right, pair.Right);
            }
            else
            {
                follows[pair.Right.Low] = lowestReturn[parent];
            }
        }

        while (conflicts.Count > 0 && (Crosses(conflicts[^1].Left, edge) || Crosses(conflicts[^1].Right, edge)))
        {
            var pair = Pop();
            pair = Crosses(pair.Right, edge) ? pair.Swapped : pair;
            if (Crosses(pair.Right, edge))
            {
                return false;
            }

            right = Join(right, pair.Right);
            left = Join(left, pair.Left);
        }

        if (!left.IsEmpty || !right.IsEmpty)
        {
            conflicts.Add(new ConflictPair(left, right));
        }

        return true;
    }

    private void DropBackEdgesTo(int vertex, int treeEdge)
    {
        while (conflicts.Count > 0 && Lowest(conflicts[^1]) == tree.Height[vertex])
        {
            if (Pop().Left is { IsEmpty: false } left)
            {
                flipped[left.Low] = true;
            }
        }

        if (conflicts.Count > 0)
        {
            var left = Trim(conflicts[^1].Left, conflicts[^1].Right, vertex);
            conflicts[^1] = new ConflictPair(left, Trim(conflicts[^1].Right, left, vertex));
        }

        if (tree.Lowpoint[treeEdge] < tree.Height[vertex])
        {
            var (left, right) = conflicts[^1];
            var isLeftHigher = !left.IsEmpty && (right.IsEmpty || tree.Lowpoint[left.High] > tree.Lowpoint[right.High]);
            follows[treeEdge] = isLeftHigher ? left.High : right.High;
        }
    }

    private Interval Trim(Interval interval, Interval opposite, int vertex)
    {
        var high = interval.High;
        while (high != None && tree.Target[high] == vertex)
        {
            high = follows[high];
        }

        if (high == None && !interval.IsEmpty)
        {
            follows[interval.Low] = opposite.Low;
            flipped[interval.Low] = true;
        }

        return high == None ? Interval.Empty : interval with { High = high };
    }

    private Interval Join(Interval upper, Interval lower)
    {
        if (upper.IsEmpty || lower.IsEmpty)
        {
            return upper.IsEmpty ? lower : upper;
        }

        follows[upper.Low] = lower.High;
        return upper with { Low = lower.Low };
    }

    private bool Crosses(Interval interval, int edge) => !interval.IsEmpty && tree.Lowpoint[interval.High] > tree.Lowpoint[edge];

    private int Lowest(ConflictPair pair) => Math.Min(Lowest(pair.Left), Lowest(pair.Right));

    private int Lowest(Interval interval) => interval.IsEmpty ? int.MaxValue : tree.Lowpoint[interval.Low];

    private ConflictPair Pop()
    {
        var top = conflicts[^1];
        conflicts.RemoveAt(conflicts.Count - 1);
        return top;
    }

    // Afterwards, flipped means "on the left".
    private void ResolveSides()
    {
        var open = new Stack<int>();
        for (var start = 0; start < follows.Length; start++)
        {
            for (var edge = start; follows[edge] != None; edge = follows[edge])
            {
                open.Push(edge);
            }

            while (open.TryPop(out var edge))
            {
                flipped[edge] ^= flipped[follows[edge]];
                follows[edge] = None;
            }
        }
    }

    private int[][] Rotations()
    {
        ResolveSides();
        var middle = tree.NestingDepth.DefaultIfEmpty().Max() + 1;
        var outgoing = tree.OutgoingBy([.. tree.NestingDepth.Select((depth, edge) => middle + (flipped[edge] ? -depth : depth))]);
        var rings = outgoing.Select(_ => new LinkedList<int>()).ToArray();
        var places = new LinkedListNode<int>[follows.Length];
        foreach (var edge in outgoing.SelectMany(edges => edges))
        {
            places[edge] = rings[tree.Source[edge]].AddLast(tree.Target[edge]);
        }

        var leftmost = new LinkedListNode<int>[rings.Length];
        var current = new LinkedListNode<int>[rings.Length];
        foreach (var (edge, _) in tree.Walk(outgoing).Where(step => !step.IsDone))
        {
            var source = tree.Source[edge];
            var target = tree.Target[edge];
            if (tree.IsTreeEdge(edge))
            {
                rings[target].AddFirst(source);
                leftmost[source] = current[source] = places[edge];
            }
            else if (flipped[edge])
            {
                leftmost[target] = rings[target].AddBefore(leftmost[target], source);
            }
            else
            {
                rings[target].AddAfter(current[target], source);
            }
        }

        return [.. rings.Select(ring => ring.ToArray())];
    }

    /// <summary>
    /// Back edges that lie on one side, linked from the one that returns highest to the one that returns lowest.
    /// </summary>
    private readonly record struct Interval(int Low, int High)
    {
        public static Interval Empty => new(None, None);

        public bool IsEmpty => High == None;
    }

    /// <summary>Two intervals that must lie on different sides.</summary>
    private readonly record struct ConflictPair(Interval Left, Interval Right)
    {
        public ConflictPair Swapped => new(Right, Left);
    }
}
