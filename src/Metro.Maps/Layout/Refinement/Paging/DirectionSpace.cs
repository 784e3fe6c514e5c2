using System.Runtime.InteropServices;
using Metro.Maps.Geometry;

namespace Metro.Maps.Layout.Refinement.Paging;

/// <summary>Two points that stay on a line of one direction.</summary>
/// <param name="From">One point.</param>
/// <param name="To">The other.</param>
/// <param name="Along">The line's unit vector.</param>
/// <param name="Stiffness">About how hard it is to change their distance.</param>
internal readonly record struct FixedDirection(int From, int To, Vec Along, double Stiffness)
{
    /// <summary>How hard it is to move them off that line.</summary>
    public double Across { get; init; } = DirectionSpace.Rigid;
}

/// <summary>The moves of a drawing's points that keep all its directions.</summary>
/// <remarks>
/// The drawing is taken as a frame of bars that give along their length, and next to nothing across. Its response to a force
/// is then a move that keeps the directions, and one that takes the neighbours along: a good preconditioner.
/// </remarks>
internal sealed class DirectionSpace
{
    /// <summary>The stiffness across a bar: far above all others, and far below where doubles lose them.</summary>
    public const double Rigid = 1e8;

    private readonly IReadOnlyList<FixedDirection> bars;
    private readonly SparseCholesky factors;

    /// <param name="inertia">For each point, how hard it is to move it at all. All are above zero.</param>
    /// <param name="bars">The directions to keep.</param>
    public DirectionSpace(IReadOnlyList<double> inertia, IReadOnlyList<FixedDirection> bars)
    {
        this.bars = bars;
        var matrix = new Dictionary<int, double>[2 * inertia.Count];
        for (var row = 0; row < matrix.Length; row++)
        {
            matrix[row] = new Dictionary<int, double> { [row] = inertia[row / 2] };
        }

        foreach (var bar in bars)
        {
            AddSpring(matrix, bar, bar.Along, bar.Stiffness);
            AddSpring(matrix, bar, bar.Along.Left, bar.Across);
        }

        factors = new SparseCholesky(matrix);
    }

    /// <summary>Replaces forces by the moves that they cause.</summary>
    public void Respond(Span<Vec> forces) => factors.Solve(MemoryMarshal.Cast<Vec, double>(forces));

    /// <summary>Moves points as little as it takes to give every bar its direction exactly.</summary>
    public void Project(Vec[] points)
    {
        // One pass leaves a hundred-millionth of the error, and so the second leaves only rounding.
        for (var pass = 0; pass < 2; pass++)
        {
            var moves = new Vec[points.Length];
            foreach (var (from, to, along, _) in bars)
            {
                var pull = along.Left * (Rigid * along.Cross(points[to] - points[from]));
                moves[from] += pull;
                moves[to] -= pull;
            }

            Respond(moves);
            for (var point = 0; point < points.Length; point++)
            {
                points[point] += moves[point];
            }
        }
    }

    private static void AddSpring(Dictionary<int, double>[] matrix, FixedDirection bar, Vec axis, double stiffness)
    {
        ReadOnlySpan<(int Index, double Factor)> terms =
            [(2 * bar.To, axis.X), ((2 * bar.To) + 1, axis.Y), (2 * bar.From, -axis.X), ((2 * bar.From) + 1, -axis.Y)];
        foreach (var row in terms)
        {
            foreach (var column in terms)
            {
                if (row.Factor != 0 && column.Factor != 0)
                {
                    SparseCholesky.Add(matrix[row.Index], column.Index, stiffness * (row.Factor * column.Factor));
                }
            }
        }
    }
}
