namespace Metro.Maps.Layout.Refinement.Paging;

/// <summary>Solves a sparse positive definite system many times, from its LDLᵀ factors in minimum-degree order.</summary>
internal sealed class SparseCholesky
{
    private readonly int[] order;
    private readonly double[] inversePivots;

    // The columns of L in the order of elimination: column i has the entries from starts[i] up to starts[i + 1].
    private readonly int[] starts;
    private readonly int[] rows;
    private readonly double[] entries;

    /// <param name="matrix">For each row, its entries by column, the diagonal included. It is used up.</param>
    public SparseCholesky(Dictionary<int, double>[] matrix)
    {
        var size = matrix.Length;
        order = new int[size];
        inversePivots = new double[size];
        starts = new int[size + 1];
        var allRows = new List<int>();
        var allEntries = new List<double>();
        var queue = new PriorityQueue<int, long>();
        for (var row = 0; row < size; row++)
        {
            queue.Enqueue(row, Rank(row));
        }

        var step = 0;
        while (queue.TryDequeue(out var pivot, out var rank))
        {
            // A row is queued again whenever its degree changes, and its older entries are passed over.
            if (rank != Rank(pivot) || !matrix[pivot].Remove(pivot, out var diagonal))
            {
                continue;
            }

            foreach (var (row, entry) in matrix[pivot])
            {
                allRows.Add(row);
                allEntries.Add(entry / diagonal);
                matrix[row].Remove(pivot);
                foreach (var (column, other) in matrix[pivot])
                {
                    Add(matrix[row], column, -(entry * other) / diagonal);
                }

                queue.Enqueue(row, Rank(row));
            }

            order[step] = pivot;
            inversePivots[step] = 1 / diagonal;
            step++;
            starts[step] = allRows.Count;
        }

        rows = [.. allRows];
        entries = [.. allEntries];

        long Rank(int row) => ((long)matrix[row].Count << 32) + row;
    }

    /// <summary>Adds to one entry of a row.</summary>
    public static void Add(Dictionary<int, double> row, int column, double value) =>
        System.Runtime.InteropServices.CollectionsMarshal.GetValueRefOrAddDefault(row, column, out _) += value;

    /// <summary>Replaces a right-hand side by the solution.</summary>
    public void Solve(Span<double> values)
    {
        for (var step = 0; step < order.Length; step++)
        {
            var value = values[order[step]];
            for (var i = starts[step]; i < starts[step + 1]; i++)
            {
                values[rows[i]] -= entries[i] * value;
            }
        }

        for (var step = order.Length - 1; step >= 0; step--)
        {
            var value = values[order[step]] * inversePivots[step];
            for (var i = starts[step]; i < starts[step + 1]; i++)
            {
                value -= entries[i] * values[rows[i]];
            }

            values[order[step]] = value;
        }
    }
}
