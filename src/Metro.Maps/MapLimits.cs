using Metro.Maps.Diagnostics;
using Metro.Maps.Lines;
using Metro.Maps.Networks;
using Metro.Maps.Themes;

namespace Metro.Maps;

/// <summary>The sizes of bundles and texts past which a map is refused, before any work is spent on it.</summary>
internal static class MapLimits
{
    /// <summary>The busiest bus streets have about 60. The time to order them grows with their number squared.</summary>
    public const int LinesOnATrack = 200;

    /// <summary>The line order keeps a record for each two lines on each track that ends at a junction.</summary>
    public const int PairsAtJunctions = 1_000_000;

    /// <summary>In characters. A text this long is a description, or a cell that has swallowed its neighbours.</summary>
    public const int TextLength = 1000;

    private const int QuotedLength = 30;

    /// <exception cref="InputException">The map is past a limit.</exception>
    public static void Check(Network network, MapStyle style)
    {
        CheckBundles(network);
        CheckTexts(network, style);
    }

    private static void CheckBundles(Network network)
    {
        if (network.Edges.MaxBy(edge => edge.Lines.Count) is { Lines.Count: > LinesOnATrack } busiest)
        {
            var station = network.Nodes[busiest.From].Station ?? network.Nodes[busiest.To].Station;
            var place = station?.Name is { } name ? $" at '{Start(name)}'" : "";
            throw new InputException($"{Phrase.Count(busiest.Lines.Count, "line")} share a track{place}, over the limit of "
                + $"{LinesOnATrack}: choose fewer with --lines, --network or --modes.");
        }

        var pairs = network.Edges.Where(edge => edge.Lines.Count > 1 && (IsJunction(edge.From) || IsJunction(edge.To)))
            .Sum(edge => edge.Lines.Count * (edge.Lines.Count - 1L) / 2);
        if (pairs > PairsAtJunctions)
        {
            throw new InputException($"The tracks at junctions carry {Phrase.Count(pairs, "pair")} of lines, over the limit of "
                + $"{Phrase.Count(PairsAtJunctions, "pair")}: choose fewer with --lines, --bbox, --network or --modes.");
        }

        bool IsJunction(int node) => !EdgeEnd.IsPlain(network, node, EdgeEnd.Around(network, node));
    }

    /// <exception cref="InputException">A text is past its limit.</exception>
    public static void CheckTexts(Network network, MapStyle style)
    {
        var stationNames = network.Stations.SelectMany(station => station.Translations.Values.Prepend(station.Name));
        CheckLengths("A station's name", stationNames, "shorten it, or take the names from another column with --name-property");
        CheckLengths("A line's name", network.Lines.Select(line => line.Label),
            "shorten it, or take the lines from another column with --line-property");
        CheckLengths("A title, credit or new name",
            [style.Title, style.Credit, .. style.StationNames.Values, .. style.LineNames.Values], "shorten it");
    }

    private static void CheckLengths(string what, IEnumerable<string?> texts, string cure)
    {
        if (texts.FirstOrDefault(text => text?.Length > TextLength) is { } text)
        {
            throw new InputException($"{what}, '{Start(text)}', has {Phrase.Count(text.Length, "character")}, "
                + $"over the limit of {Phrase.Count(TextLength, "character")}: {cure}.");
        }
    }

    private static string Start(string text) =>
        text.Length <= QuotedLength ? text : string.Concat(text.EnumerateRunes().Take(QuotedLength)) + "…";
}
