using System.Numerics;
using System.Runtime.Intrinsics;

namespace Metro.Maps.Geometry;

/// <summary>Finds the boxes that meet, by one sweep from left to right.</summary>
internal static class BoxSweep
{
    /// <summary>Each pair once, the lower index first, in an order that depends only on the boxes.</summary>
    public static List<(int A, int B)> Pairs(IReadOnlyList<Box> boxes)
    {
        // Four boxes are compared at a time. The sides after the last box are no numbers, and so meet nothing.
        var lanes = Vector256<double>.Count;
        var order = new int[boxes.Count];
        var lefts = new double[order.Length + lanes];
        var bottoms = new double[lefts.Length];
        var tops = new double[lefts.Length];
        Array.Fill(lefts, double.NaN);
        for (var i = 0; i < order.Length; i++)
        {
            order[i] = i;
            lefts[i] = boxes[i].Min.X;
        }

        Array.Sort(lefts, order, 0, order.Length);
        for (var i = 0; i < order.Length; i++)
        {
            bottoms[i] = boxes[order[i]].Min.Y;
            tops[i] = boxes[order[i]].Max.Y;
        }

        var pairs = new List<(int, int)>();
        for (var i = 0; i < order.Length; i++)
        {
            var box = boxes[order[i]];
            for (var first = i + 1; first < order.Length && lefts[first] <= box.Max.X; first += lanes)
            {
                var meeting = Vector256.LessThanOrEqual(Vector256.Create(lefts, first), Vector256.Create(box.Max.X))
                    & Vector256.LessThanOrEqual(Vector256.Create(bottoms, first), Vector256.Create(box.Max.Y))
                    & Vector256.GreaterThanOrEqual(Vector256.Create(tops, first), Vector256.Create(box.Min.Y));
                for (var bits = meeting.ExtractMostSignificantBits(); bits != 0; bits &= bits - 1)
                {
                    var other = order[first + BitOperations.TrailingZeroCount(bits)];
                    pairs.Add((Math.Min(order[i], other), Math.Max(order[i], other)));
                }
            }
        }

        return pairs;
    }
}
