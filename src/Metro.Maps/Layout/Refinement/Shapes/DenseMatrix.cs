using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Metro.Maps.Layout.Refinement.Shapes;

/// <summary>A small matrix whose rows are combined with vector instructions.</summary>
internal sealed class DenseMatrix(int rows, int columns)
{
    private readonly double[] entries = new double[rows * Padded(columns)];
    private readonly int stride = Padded(columns);

    public ref double this[int row, int column] => ref entries[(row * stride) + column];

    public Span<double> this[int row] => entries.AsSpan(row * stride, stride);

    /// <summary>Adds multiples of two rows to a third. Products are never fused, so every processor rounds alike.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Add(Span<double> sum, double a, ReadOnlySpan<double> first, double b, ReadOnlySpan<double> second)
    {
        var target = MemoryMarshal.Cast<double, Vector<double>>(sum);
        var x = MemoryMarshal.Cast<double, Vector<double>>(first)[..target.Length];
        var y = MemoryMarshal.Cast<double, Vector<double>>(second)[..target.Length];
        var timesX = new Vector<double>(a);
        var timesY = new Vector<double>(b);
        for (var i = 0; i < target.Length; i++)
        {
            target[i] += (x[i] * timesX) + (y[i] * timesY);
        }
    }

    public void Clear() => Array.Clear(entries);

    /// <summary>
    /// Inverts the leading block in place, two pivots at a time. It must be positive definite and of even size.
    /// </summary>
    public void Invert(int size)
    {
        var first = new double[stride];
        var second = new double[stride];
        for (var p = 0; p < size; p += 2)
        {
            var a = this[p, p];
            var b = this[p, p + 1];
            var c = this[p + 1, p];
            var d = this[p + 1, p + 1];
            var determinant = (a * d) - (b * c);
            this[p, p] = 1;
            this[p, p + 1] = 0;
            this[p + 1, p] = 0;
            this[p + 1, p + 1] = 1;
            Array.Clear(first);
            Array.Clear(second);
            Add(first, d / determinant, this[p], -b / determinant, this[p + 1]);
            Add(second, -c / determinant, this[p], a / determinant, this[p + 1]);
            for (var row = 0; row < size; row++)
            {
                var (x, y) = (this[row, p], this[row, p + 1]);
                if (row >> 1 != p >> 1 && (x != 0 || y != 0))
                {
                    this[row, p] = this[row, p + 1] = 0;
                    Add(this[row], -x, first, -y, second);
                }
            }

            first.CopyTo(this[p]);
            second.CopyTo(this[p + 1]);
        }
    }

    private static int Padded(int columns) => (columns + 7) / 8 * 8;
}
