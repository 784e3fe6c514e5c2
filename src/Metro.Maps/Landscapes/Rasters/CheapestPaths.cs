namespace Metro.Maps.Landscapes.Rasters;

/// <summary>Dijkstra's search from some cells of a raster, in steps to any of a cell's eight neighbours.</summary>
internal sealed class CheapestPaths(Raster raster)
{
    private readonly float[] costs = new float[raster.Count];
    private readonly int[] parents = new int[raster.Count];

    /// <summary>The cell from which the last search reached one; -1 for a source.</summary>
    public int Parent(int cell) => parents[cell];

    /// <summary>The cells that can be reached, cheapest first, with their costs.</summary>
    /// <param name="sources">Where the paths may start.</param>
    /// <param name="price">The cost of one cell's length in each cell; infinite where there is no way.</param>
    public IEnumerable<(int Cell, float Cost)> From(IEnumerable<int> sources, float[] price)
    {
        Array.Fill(costs, float.PositiveInfinity);
        var open = new PriorityQueue<int, float>();
        foreach (var source in sources)
        {
            costs[source] = 0;
            parents[source] = -1;
            open.Enqueue(source, 0);
        }

        while (open.TryDequeue(out var cell, out var cost))
        {
            if (cost <= costs[cell])
            {
                yield return (cell, cost);
                Expand(cell, price, open);
            }
        }
    }

    /// <summary>The cells from one that the last search reached back to its source.</summary>
    public List<int> BackFrom(int cell)
    {
        var path = new List<int>();
        for (var at = cell; at >= 0; at = parents[at])
        {
            path.Add(at);
        }

        return path;
    }

    private void Expand(int cell, float[] price, PriorityQueue<int, float> open)
    {
        for (var heading = 0; heading < GridSteps.Points; heading++)
        {
            var next = GridSteps.Step(raster, cell, heading);
            var cost = next < 0 ? float.PositiveInfinity : costs[cell] + (price[next] * GridSteps.Length(heading));
            if (float.IsFinite(cost) && cost < costs[next])
            {
                costs[next] = cost;
                parents[next] = cell;
                open.Enqueue(next, cost);
            }
        }
    }
}
