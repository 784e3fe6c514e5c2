using Metro.Maps.Geometry;
using Metro.Maps.Layout.Refinement.Chains;

namespace Metro.Maps.Layout.Refinement.Shapes;

/// <summary>A place that a joint is drawn to, at a price of the weight times the square of the distance.</summary>
internal readonly record struct Anchor(Vec At, double Weight);

/// <summary>
/// Chains as springs, and joints tied loosely to the sketch, at rest. Tells what a change of shape would do to all.
/// </summary>
/// <remarks>
/// This stands in for the exact lengths, which are too slow to find for every change. The system keeps G, the inverse of
/// its stiffness matrix. Replacing k springs changes that matrix by rank 2k, so by the Woodbury identity the new least
/// energy takes only a system of 2k equations. Joints outside the system's window stay where they are.
/// </remarks>
internal sealed class SpringSystem
{
    /// <summary>The most springs that one change may replace.</summary>
    public const int MostChanged = 10;

    private readonly Chain[] chains;
    private readonly Window window;
    private readonly Spring[] springs;
    private readonly Vec[] at;

    /// <summary>Each joint's first row in G. All fixed joints share a last pair of rows, which are zero.</summary>
    private readonly int[] rowOf;
    private readonly DenseMatrix compliance;

    /// <summary>
    /// The system (I + D·BGBᵀ | h | D) of the change on trial: B takes positions to spans, D is the change in stiffness.
    /// </summary>
    private readonly DenseMatrix system = new(2 * MostChanged, (4 * MostChanged) + 1);
    private readonly DenseMatrix spanCompliance = new(2 * MostChanged, 2 * MostChanged);
    private readonly DenseMatrix responses;
    private readonly DenseMatrix corrections;
    private readonly double[] imbalance = new double[2 * MostChanged];
    private readonly int[] changed = new int[MostChanged];
    private readonly Spring[] replacements = new Spring[MostChanged];
    private int count;

    /// <param name="skeleton">The network.</param>
    /// <param name="window">The joints that may move.</param>
    /// <param name="springs">Every chain's spring; updated by <see cref="Commit"/>.</param>
    /// <param name="at">Every joint's place; updated by <see cref="Settle"/> and <see cref="Commit"/>.</param>
    public SpringSystem(Skeleton skeleton, Window window, Spring[] springs, Vec[] at)
    {
        chains = skeleton.Chains;
        this.window = window;
        this.springs = springs;
        this.at = at;
        var size = 2 * window.Joints.Length;
        rowOf = new int[at.Length];
        Array.Fill(rowOf, size);
        foreach (var (i, joint) in window.Joints.Index())
        {
            rowOf[joint] = 2 * i;
        }

        compliance = new DenseMatrix(size + 2, size + 2);
        responses = new DenseMatrix(2 * MostChanged, size + 2);
        corrections = new DenseMatrix((2 * MostChanged) + 1, size + 2);
    }

    private Span<double> Shift => corrections[2 * MostChanged];

    private int Size => 2 * window.Joints.Length;

    /// <summary>Moves the window's joints to rest, each tied to its anchor.</summary>
    public void Settle(Anchor[] anchors)
    {
        compliance.Clear();
        var load = new Vec[window.Joints.Length + 1];
        foreach (var joint in window.Joints)
        {
            var row = rowOf[joint];
            compliance[row, row] = compliance[row + 1, row + 1] = anchors[joint].Weight;
            load[row / 2] = (anchors[joint].At - at[joint]) * anchors[joint].Weight;
        }

        foreach (var c in window.Chains)
        {
            var from = rowOf[chains[c].From];
            var to = rowOf[chains[c].To];
            var spring = springs[c];
            var tension = spring.Tension(Span(c));
            load[from / 2] += tension;
            load[to / 2] -= tension;
            ReadOnlySpan<(int, int, int)> blocks = [(from, from, 1), (to, to, 1), (from, to, -1), (to, from, -1)];
            foreach (var (a, b, sign) in blocks)
            {
                if (a < Size && b < Size)
                {
                    compliance[a, b] += sign * spring.XX;
                    compliance[a, b + 1] += sign * spring.XY;
                    compliance[a + 1, b] += sign * spring.XY;
                    compliance[a + 1, b + 1] += sign * spring.YY;
                }
            }
        }

        compliance.Invert(Size);
        Shift.Clear();
        for (var row = 0; row < Size; row += 2)
        {
            DenseMatrix.Add(Shift, load[row / 2].X, compliance[row], load[row / 2].Y, compliance[row + 1]);
        }

        Move();
    }

    /// <summary>By how much the least energy would rise if some chains' springs were replaced.</summary>
    public double Try(ReadOnlySpan<int> changedChains, ReadOnlySpan<Spring> newSprings)
    {
        count = changedChains.Length;
        changedChains.CopyTo(changed);
        newSprings.CopyTo(replacements);
        var size = 2 * count;
        var rise = 0.0;
        for (var a = 0; a < count; a++)
        {
            var from = rowOf[chains[changed[a]].From];
            var to = rowOf[chains[changed[a]].To];
            var span = Span(changed[a]);
            for (var b = 0; b < count; b++)
            {
                var otherFrom = rowOf[chains[changed[b]].From];
                var otherTo = rowOf[chains[changed[b]].To];
                for (var i = 0; i < 4; i++)
                {
                    var (x, y) = (i >> 1, i & 1);
                    spanCompliance[(2 * a) + x, (2 * b) + y] = compliance[to + x, otherTo + y] - compliance[to + x, otherFrom + y]
                        - compliance[from + x, otherTo + y] + compliance[from + x, otherFrom + y];
                }
            }

            (imbalance[2 * a], imbalance[(2 * a) + 1]) = replacements[a].Tension(span) - springs[changed[a]].Tension(span);
            rise += replacements[a].Energy(span) - springs[changed[a]].Energy(span);
        }

        Solve(withInverse: false);
        for (var row = 0; row < size; row++)
        {
            for (var column = 0; column < size; column++)
            {
                rise -= imbalance[row] * spanCompliance[row, column] * system[column, size];
            }
        }

        return rise;
    }

    /// <summary>Works out where the change on trial would move the joints, for <see cref="Previewed"/>.</summary>
    public void Preview()
    {
        Shift.Clear();
        for (var a = 0; a < count; a++)
        {
            var (from, to) = (rowOf[chains[changed[a]].From], rowOf[chains[changed[a]].To]);
            var (x, y) = (system[2 * a, 2 * count], system[(2 * a) + 1, 2 * count]);
            DenseMatrix.Add(Shift, -x, compliance[to], -y, compliance[to + 1]);
            DenseMatrix.Add(Shift, x, compliance[from], y, compliance[from + 1]);
        }
    }

    /// <summary>A joint's place after the change that was previewed.</summary>
    public Vec Previewed(int joint) =>
        at[joint] + new Vec(corrections[2 * MostChanged, rowOf[joint]], corrections[2 * MostChanged, rowOf[joint] + 1]);

    /// <summary>Makes the change that was previewed.</summary>
    public void Commit()
    {
        Move();
        Solve(withInverse: true);
        var size = 2 * count;
        for (var row = 0; row < size; row++)
        {
            var chain = chains[changed[row / 2]];
            responses[row].Clear();
            DenseMatrix.Add(
                responses[row], 1, compliance[rowOf[chain.To] + (row & 1)], -1, compliance[rowOf[chain.From] + (row & 1)]);
        }

        for (var row = 0; row < size; row++)
        {
            corrections[row].Clear();
            for (var i = 0; i < size; i += 2)
            {
                DenseMatrix.Add(
                    corrections[row], system[row, size + 1 + i], responses[i], system[row, size + 2 + i], responses[i + 1]);
            }
        }

        // G's columns are read as columns: taking its rows for them would magnify any rounding that sets the two apart.
        Span<Vec> factors = stackalloc Vec[MostChanged];
        for (var row = 0; row < Size; row++)
        {
            var entries = compliance[row];
            for (var a = 0; a < count; a++)
            {
                var (from, to) = (rowOf[chains[changed[a]].From], rowOf[chains[changed[a]].To]);
                factors[a] = new Vec(entries[from] - entries[to], entries[from + 1] - entries[to + 1]);
            }

            for (var a = 0; a < count; a++)
            {
                DenseMatrix.Add(entries, factors[a].X, corrections[2 * a], factors[a].Y, corrections[(2 * a) + 1]);
            }
        }

        for (var a = 0; a < count; a++)
        {
            springs[changed[a]] = replacements[a];
        }
    }

    private Vec Span(int chain) => at[chains[chain].To] - at[chains[chain].From];

    private void Move()
    {
        foreach (var joint in window.Joints)
        {
            at[joint] = Previewed(joint);
        }
    }

    /// <summary>
    /// Fills the system in and solves it by Gauss-Jordan elimination, for h and, if asked, for each column of D.
    /// </summary>
    private void Solve(bool withInverse)
    {
        var size = 2 * count;
        var width = withInverse ? (2 * size) + 1 : size + 1;
        for (var row = 0; row < size; row++)
        {
            var now = replacements[row / 2];
            var before = springs[changed[row / 2]];
            var pair = row & ~1;
            var (x, y) = row == pair ? (now.XX - before.XX, now.XY - before.XY) : (now.XY - before.XY, now.YY - before.YY);
            var entries = system[row];
            for (var column = 0; column < size; column++)
            {
                entries[column] = (x * spanCompliance[pair, column]) + (y * spanCompliance[pair + 1, column]);
            }

            entries[row] += 1;
            entries[size] = imbalance[row];
            if (withInverse)
            {
                entries.Slice(size + 1, size).Clear();
                entries[size + 1 + pair] = x;
                entries[size + 2 + pair] = y;
            }
        }

        for (var pivot = 0; pivot < size; pivot++)
        {
            var best = pivot;
            for (var row = pivot + 1; row < size; row++)
            {
                best = Math.Abs(system[row, pivot]) > Math.Abs(system[best, pivot]) ? row : best;
            }

            var lead = system[pivot][..width];
            var other = system[best];
            var factor = 1 / other[pivot];
            for (var column = pivot; column < lead.Length; column++)
            {
                (other[column], lead[column]) = (lead[column], other[column] * factor);
            }

            for (var row = 0; row < size; row++)
            {
                var entries = system[row];
                var times = row == pivot ? 0 : entries[pivot];
                for (var column = pivot + 1; column < lead.Length; column++)
                {
                    entries[column] -= times * lead[column];
                }
            }
        }
    }
}
