namespace Metro.Maps.Geometry;

/// <summary>Finds the boxes that meet, by one sweep from left to right.</summary>
internal static class BoxSweep
{
    /// <summary>Each pair once, the lower index first, in an order that depends only on the boxes.</summary>
    public static List<(int A, int B)> Pairs(IReadOnlyList<Box> boxes)
    {
        var order = Enumerable.Range(0, boxes.Count).ToArray();
        Array.Sort(boxes.Select(box => box.Min.X).ToArray(), order);
        var sorted = Array.ConvertAll(order, i => boxes[i]);
        var pairs = new List<(int, int)>();
        for (var i = 0; i < sorted.Length; i++)
        {
            var box = sorted[i];
            for (var j = i + 1; j < sorted.Length && sorted[j].Min.X <= box.Max.X; j++)
            {
                if (sorted[j].Min.Y <= box.Max.Y && box.Min.Y <= sorted[j].Max.Y)
                {
                    pairs.Add((Math.Min(order[i], order[j]), Math.Max(order[i], order[j])));
                }
            }
        }

        return pairs;
    }
}
