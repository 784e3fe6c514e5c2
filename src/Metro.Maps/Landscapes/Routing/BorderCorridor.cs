using Metro.Maps.Landscapes.Rasters;

namespace Metro.Maps.Landscapes.Routing;

/// <summary>The steps on the grid by which a border can be redrawn with every pin staying on its side.</summary>
/// <remarks>
/// Each pin casts a ray northwards and has a random key. A path's signature is the exclusive or of the keys of the rays that
/// it crosses, so two paths between the same corners part the pins alike exactly if their signatures are equal. Each corner
/// near the border gets the signature of one path from the border's start, and a step is allowed if it agrees with both of
/// its ends. Whatever lies outside the corridor, such as another border, counts as a pin.
/// </remarks>
internal sealed class BorderCorridor
{
    private readonly Lattice lattice;
    private readonly Raster corners;
    private readonly int[] indexes;
    private readonly List<ulong> signatures = [];
    private readonly ulong[] raysBelow;
    private readonly ulong wholeRing;

    /// <param name="lattice">The grid, its pins and its other borders.</param>
    /// <param name="border">The corners of the border as it stands.</param>
    /// <param name="reach">How many steps it may move.</param>
    public BorderCorridor(Lattice lattice, List<int> border, int reach)
    {
        this.lattice = lattice;
        corners = lattice.Corners;
        indexes = new int[corners.Count];
        Array.Fill(indexes, -1);
        var parents = Spread(border, reach);
        raysBelow = CastRays(border[0]);

        var along = new Dictionary<int, ulong>();
        var signature = 0UL;
        for (var i = 1; i < border.Count; i++)
        {
            signature ^= Crossed(border[i - 1], GridSteps.Heading(corners, border[i - 1], border[i]));
            along.TryAdd(border[i], signature);
        }

        foreach (var (corner, (parent, heading)) in Corners.Zip(parents))
        {
            signatures.Add(parent < 0 ? along[corner] : signatures[parent] ^ Crossed(Corners[parent], heading));
        }

        wholeRing = border[0] == border[^1] ? signature : 0;
        Starts = Slide(border[0], 0, 2 * reach);
        Ends = Slide(border[^1], signature, 2 * reach);
    }

    /// <summary>The corners that the border may run through. Others know them by their index here.</summary>
    public List<int> Corners { get; } = [];

    /// <summary>Where the border may start, with the signature of each place.</summary>
    public OrderedDictionary<int, ulong> Starts { get; }

    /// <summary>Where it may end.</summary>
    public OrderedDictionary<int, ulong> Ends { get; }

    /// <summary>The index of the corner that a step from one of the corridor's leads to; -1 where it is not allowed.</summary>
    public int Next(int index, int heading) => Enter(Corners[index], signatures[index], heading);

    /// <summary>The same for a step from a start.</summary>
    public int Enter(int corner, ulong signature, int heading)
    {
        var next = lattice.Step(corner, heading);
        var index = next < 0 ? -1 : indexes[next];
        return index >= 0 && signatures[index] == (signature ^ Crossed(corner, heading)) ? index : -1;
    }

    /// <summary>The end that a step from one of the corridor's corners arrives at; -1 for none.</summary>
    public int Arrive(int index, int heading)
    {
        var next = lattice.Step(Corners[index], heading);
        return Ends.TryGetValue(next, out var signature) && signature == (signatures[index] ^ Crossed(Corners[index], heading))
            ? next
            : -1;
    }

    /// <summary>Whether a corner lies next to another border, or where this one could meet another part of itself.</summary>
    public bool IsCramped(int index)
    {
        for (var heading = 0; heading < GridSteps.Points; heading += 2)
        {
            var next = GridSteps.Step(corners, Corners[index], heading);
            if (next < 0 || lattice.IsTaken(next))
            {
                return true;
            }

            var mismatch = indexes[next] < 0
                ? 0
                : signatures[indexes[next]] ^ signatures[index] ^ Crossed(Corners[index], heading);
            if (mismatch != 0 && mismatch != wholeRing)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>SplitMix64's mixing function, which makes a cell's number its key.</summary>
    private static ulong Key(int cell)
    {
        var key = (ulong)(cell + 1) * 0x9E3779B97F4A7C15;
        key = (key ^ (key >> 30)) * 0xBF58476D1CE4E5B9;
        key = (key ^ (key >> 27)) * 0x94D049BB133111EB;
        return key ^ (key >> 31);
    }

    /// <summary>Gathers the corners breadth first, and returns the step by which each was reached.</summary>
    private List<(int Parent, int Heading)> Spread(List<int> border, int reach)
    {
        var parents = new List<(int, int)>();
        var steps = new List<int>();
        foreach (var corner in border.Skip(1).SkipLast(1).Distinct())
        {
            Add(corner, (-1, 0), 0);
        }

        for (var index = 0; index < Corners.Count && steps[index] < reach; index++)
        {
            // Diagonal steps in every other round make the corridor's section an octagon.
            for (var heading = 0; heading < GridSteps.Points; heading += 1 + (steps[index] % 2))
            {
                var next = lattice.Step(Corners[index], heading);
                if (next >= 0 && indexes[next] < 0 && !lattice.IsTaken(next) && next != border[0])
                {
                    Add(next, (index, heading), steps[index] + 1);
                }
            }
        }

        return parents;

        void Add(int corner, (int, int) parent, int step)
        {
            indexes[corner] = Corners.Count;
            Corners.Add(corner);
            parents.Add(parent);
            steps.Add(step);
        }
    }

    /// <summary>For each corner, the keys of the pins in the column of cells to its right and below it.</summary>
    /// <remarks>A corner outside the corridor is a pin just inside the cell to its north-east.</remarks>
    private ulong[] CastRays(int start)
    {
        var rays = new ulong[corners.Count];
        var cells = lattice.Cells;
        for (var y = 0; y < cells.Height; y++)
        {
            for (var x = 0; x < cells.Width; x++)
            {
                var cell = (y * cells.Width) + x;
                var corner = (y * corners.Width) + x;
                var isOutside = indexes[corner] < 0 && !lattice.IsSettled[corner] && corner != start;
                rays[corner + corners.Width] = rays[corner] ^ (isOutside || lattice.IsPinned[cell] ? Key(cell) : 0);
            }
        }

        return rays;
    }

    /// <summary>The keys of the rays that a step crosses.</summary>
    private ulong Crossed(int corner, int heading)
    {
        var (dx, dy) = (GridSteps.Dx(heading), GridSteps.Dy(heading));
        return dx == 0 ? 0 : raysBelow[corner + Math.Min(dx, 0) + (Math.Max(dy, 0) * corners.Width)];
    }

    /// <summary>The places along settled borders to which an end can slide. A ring's start stays where it is.</summary>
    private OrderedDictionary<int, ulong> Slide(int end, ulong signature, int reach)
    {
        var places = new OrderedDictionary<int, ulong> { [end] = signature };
        var steps = new List<int> { 0 };
        for (var index = 0; lattice.IsSettled[end] && index < places.Count && steps[index] < reach; index++)
        {
            var (corner, own) = places.GetAt(index);
            for (var heading = 0; heading < GridSteps.Points; heading++)
            {
                var next = lattice.StepAlongBorder(corner, heading);
                if (next >= 0 && places.TryAdd(next, own ^ Crossed(corner, heading)))
                {
                    steps.Add(steps[index] + 1);
                }
            }
        }

        return places;
    }
}
