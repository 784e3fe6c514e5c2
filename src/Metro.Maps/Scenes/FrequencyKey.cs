using System.Globalization;
using Metro.Maps.Networks;
using Metro.Maps.Themes;

namespace Metro.Maps.Scenes;

/// <summary>Makes the legend's entries for the weights that show how often lines run.</summary>
internal static class FrequencyKey
{
    /// <summary>One for each band that a map uses, the most frequent first.</summary>
    /// <param name="network">The map's network.</param>
    /// <param name="paint">The paint of the samples.</param>
    /// <param name="words">The map's own words.</param>
    public static IEnumerable<LegendEntry> Entries(Network network, LinePaint paint, MapWords words) => network.Edges
        .SelectMany(edge => edge.Lines).Select(use => use.Frequency).OfType<FrequencyBand>().Distinct()
        .OrderByDescending(band => band.Weight)
        .Select(band => new LegendEntry(Text(band, words), [new LegendKey(paint.Showing(band))]))
        .Where(entry => entry.Text.Length > 0);

    private static string Text(FrequencyBand band, MapWords words) =>
        band.Minutes is { } minutes ? words.With("every", minutes.ToString(CultureInfo.InvariantCulture)) : words["less-often"];
}
