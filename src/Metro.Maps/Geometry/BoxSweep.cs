using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Metro.Maps.Geometry;

/// <summary>Finds the boxes that meet, by one sweep from left to right.</summary>
/// <remarks>A caller that sweeps round after round keeps one, and so its memory.</remarks>
internal sealed class BoxSweep
{
    private static readonly int Lanes = Vector256<double>.Count;

    private readonly List<(int A, int B)> pairs = [];
    private int[] order = [];
    private double[] lefts = [];
    private double[] bottoms = [];
    private double[] tops = [];

    /// <summary>The boxes of the next sweep.</summary>
    public List<Box> Boxes { get; } = [];

    /// <summary>Each pair once, the lower index first, in an order that depends only on the boxes.</summary>
    public static List<(int A, int B)> Pairs(IEnumerable<Box> boxes)
    {
        var sweep = new BoxSweep();
        sweep.Boxes.AddRange(boxes);
        sweep.Run();
        return sweep.pairs;
    }

    /// <summary>The <see cref="Pairs"/> of the <see cref="Boxes"/>, until the next sweep. The boxes are then cleared.</summary>
    public ReadOnlySpan<(int A, int B)> Run()
    {
        var boxes = CollectionsMarshal.AsSpan(Boxes);
        SortFromLeft(boxes);
        pairs.Clear();
        for (var i = 0; i < boxes.Length; i++)
        {
            var one = order[i];
            var box = boxes[one];
            for (var first = i + 1; lefts[first] <= box.Max.X; first += Lanes)
            {
                var meeting = Vector256.LessThanOrEqual(Vector256.Create(lefts, first), Vector256.Create(box.Max.X))
                    & Vector256.LessThanOrEqual(Vector256.Create(bottoms, first), Vector256.Create(box.Max.Y))
                    & Vector256.GreaterThanOrEqual(Vector256.Create(tops, first), Vector256.Create(box.Min.Y));
                for (var bits = meeting.ExtractMostSignificantBits(); bits != 0; bits &= bits - 1)
                {
                    var other = order[first + BitOperations.TrailingZeroCount(bits)];
                    pairs.Add((Math.Min(one, other), Math.Max(one, other)));
                }
            }
        }

        Boxes.Clear();
        return CollectionsMarshal.AsSpan(pairs);
    }

    private void SortFromLeft(ReadOnlySpan<Box> boxes)
    {
        // Four boxes are compared at a time. The sides after the last box are no numbers, and so meet nothing.
        if (lefts.Length != boxes.Length + Lanes)
        {
            order = new int[boxes.Length];
            lefts = new double[boxes.Length + Lanes];
            bottoms = new double[lefts.Length];
            tops = new double[lefts.Length];
            Array.Fill(lefts, double.NaN);
        }

        for (var i = 0; i < boxes.Length; i++)
        {
            order[i] = i;
            lefts[i] = boxes[i].Min.X;
        }

        Array.Sort(lefts, order, 0, order.Length);
        for (var i = 0; i < boxes.Length; i++)
        {
            bottoms[i] = boxes[order[i]].Min.Y;
            tops[i] = boxes[order[i]].Max.Y;
        }
    }
}
