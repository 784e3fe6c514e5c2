namespace Metro.Maps.Geometry;

/// <summary>Summaries of measured values.</summary>
internal static class Statistics
{
    /// <summary>The middle value, or the mean of the two middle ones.</summary>
    /// <param name="values">In any order.</param>
    /// <param name="otherwise">The result where there is no value.</param>
    public static double Median(IEnumerable<double> values, double otherwise = 0)
    {
        var sorted = values.ToArray();
        Array.Sort(sorted);
        return sorted.Length == 0 ? otherwise : (sorted[sorted.Length / 2] + sorted[(sorted.Length - 1) / 2]) / 2;
    }
}
