namespace Metro.Maps.Landscapes.Rasters;

/// <summary>The connected components of a raster: cells of one label that hang together by their sides.</summary>
internal sealed class Patches
{
    /// <summary>The label of a cell that belongs to no patch.</summary>
    public const int None = -1;

    /// <summary>The label of a cell that is to take its neighbours'; see <see cref="Grow"/>.</summary>
    public const int Undecided = -2;

    /// <param name="raster">The grid.</param>
    /// <param name="labels">Each cell's label. Those below 0 are left out.</param>
    /// <param name="isParted">Whether something stands between two cells that share a side.</param>
    public Patches(Raster raster, int[] labels, Func<int, int, bool>? isParted = null)
    {
        Of = new int[raster.Count];
        Array.Fill(Of, None);
        var open = new Stack<int>();
        Span<int> buffer = stackalloc int[4];
        for (var seed = 0; seed < labels.Length; seed++)
        {
            if (labels[seed] < 0 || Of[seed] != None)
            {
                continue;
            }

            var patch = Count;
            var label = labels[seed];
            var area = 0;
            Of[seed] = patch;
            open.Push(seed);
            while (open.TryPop(out var cell))
            {
                area++;
                foreach (var next in raster.Beside(cell, buffer))
                {
                    if (labels[next] == label && Of[next] == None && isParted?.Invoke(cell, next) != true)
                    {
                        Of[next] = patch;
                        open.Push(next);
                    }
                }
            }

            Areas.Add(area);
            Labels.Add(label);
        }
    }

    public Patches(Raster raster, bool[] mask)
        : this(raster, Array.ConvertAll(mask, isIn => isIn ? 0 : None))
    {
    }

    public int Count => Areas.Count;

    /// <summary>Each cell's patch, or <see cref="None"/>.</summary>
    public int[] Of { get; }

    /// <summary>Each patch's number of cells.</summary>
    public List<int> Areas { get; } = [];

    /// <summary>Each patch's label.</summary>
    public List<int> Labels { get; } = [];

    /// <summary>Gives each undecided cell the label that reaches it in the fewest steps. Those cut off stay undecided.</summary>
    public static void Grow(Raster raster, int[] labels)
    {
        var open = new Queue<int>();
        Span<int> buffer = stackalloc int[4];
        for (var cell = 0; cell < labels.Length; cell++)
        {
            foreach (var next in labels[cell] == Undecided ? raster.Beside(cell, buffer) : [])
            {
                if (labels[next] >= 0)
                {
                    open.Enqueue(next);
                }
            }
        }

        while (open.TryDequeue(out var cell))
        {
            foreach (var next in raster.Beside(cell, buffer))
            {
                if (labels[next] == Undecided)
                {
                    labels[next] = labels[cell];
                    open.Enqueue(next);
                }
            }
        }
    }

    /// <summary>For each patch, its cell with the highest value.</summary>
    public int[] Peaks(float[] values)
    {
        var peaks = new int[Count];
        Array.Fill(peaks, -1);
        for (var cell = 0; cell < Of.Length; cell++)
        {
            var patch = Of[cell];
            if (patch != None && (peaks[patch] < 0 || values[cell] > values[peaks[patch]]))
            {
                peaks[patch] = cell;
            }
        }

        return peaks;
    }
}
