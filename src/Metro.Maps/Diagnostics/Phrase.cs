using System.Globalization;

namespace Metro.Maps.Diagnostics;

/// <summary>Counts and lists as they are written in messages.</summary>
internal static class Phrase
{
    /// <summary>"1 station" or "1,200 stations".</summary>
    public static string Count(long count, string noun) =>
        string.Create(CultureInfo.InvariantCulture, $"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    /// <summary>"line 4" or "lines 4, 7".</summary>
    public static string Named(string noun, IReadOnlyCollection<string> names) =>
        $"{noun}{(names.Count == 1 ? "" : "s")} {List(names)}";

    /// <summary>The first few items, and how many more there are.</summary>
    public static string List(IEnumerable<string> items, int most = 6)
    {
        var all = items.ToList();
        return all.Count <= most + 1
            ? string.Join(", ", all)
            : $"{string.Join(", ", all.Take(most))} and {all.Count - most} more";
    }
}
