using Metro.Maps.Configuration;
using Metro.Maps.Import.Corrections;
using Metro.Maps.Layout;
using Metro.Maps.Networks;

namespace Metro.Maps.MapFiles;

/// <summary>Hints and styles for what the map file itself takes off the map. They are no slips, so draw no warning.</summary>
internal static class DormantEntries
{
    /// <param name="options">What the map file says.</param>
    /// <param name="imported">The network with the lines that the file hides.</param>
    /// <param name="drawn">The network that is drawn.</param>
    /// <param name="settings">They name the lines and stations that the file adds.</param>
    public static MapOptions LeftOut(MapOptions options, Network imported, Network drawn, Settings? settings = null)
    {
        var addedLines = settings?.Items("add").Select(addition => addition["line"]?.Word).ToHashSet() ?? [];
        var addedStations = settings?.AddedStations() ?? [];
        var style = options.Style;
        var renaming = new Renaming(style.LineNames, style.StationNames);
        var before = new NameLookup(imported, renaming);
        var after = new NameLookup(drawn, renaming);
        var merged = drawn.Stations.Where(station => station.FormerNames.Any()).ToList();
        return options with
        {
            Layout = options.Layout with { Hints = [.. options.Layout.Hints.Where(hint => !IsDormant(hint))] },
            Style = style with
            {
                LineColours = Except(style.LineColours, IsHiddenLine),
                LineNames = Except(style.LineNames, IsHiddenLine),
                StationNames = Except(style.StationNames, name => IsHiddenStation(name) || IsMergedAway(name)),
                Named = Except(style.Named, name => IsHiddenStation(name) || IsMergedAway(name)),
                LabelSides = Except(style.LabelSides, name => IsHiddenStation(name) || IsMergedAway(name)),
                Poster = style.Poster with { StationIcons = Except(style.Poster.StationIcons, IsHiddenStation) },
            },
        };

        bool IsHiddenLine(string name) =>
            after.FindLines(name).Count == 0 && (addedLines.Contains(name) || before.FindLines(name).Count > 0);

        bool IsHiddenStation(string name) => drawn != imported && after.FindStations(name).Count == 0
            && (addedStations.Contains(name) || before.FindStations(name).Count > 0);

        bool IsMergedAway(string name) => merged.Exists(station => station.FormerNames.Contains(name))
            && !drawn.Stations.SelectMany(drawn.Names.Keys).Contains(name);

        bool AreMerged(IReadOnlyList<string> names) =>
            names.Distinct().Count() > 1 && merged.Exists(station => names.All(station.FormerNames.Contains));

        bool IsDormant(ShapeHint hint) => hint switch
        {
            StraightStretch stretch => IsHiddenLine(stretch.Line) || IsHiddenStation(stretch.From) || IsHiddenStation(stretch.To)
                || AreMerged([stretch.From, stretch.To]),
            AlignedStations row => row.Stations.Any(IsHiddenStation) || AreMerged(row.Stations),
            PlacedStation place => IsHiddenStation(place.Station),
            _ => false,
        };
    }

    private static Dictionary<string, T> Except<T>(IReadOnlyDictionary<string, T> values, Func<string, bool> isDormant) =>
        values.Where(entry => !isDormant(entry.Key)).ToDictionary();
}
