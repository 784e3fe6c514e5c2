using Metro.Maps.Diagnostics;
using Metro.Maps.Labels;
using Metro.Maps.Networks;
using Metro.Maps.Text;
using Metro.Maps.Themes;

namespace Metro.Maps.Scenes;

/// <summary>What a map says: each station's name in the chosen languages, its badges, and where each line runs.</summary>
internal sealed class MapTexts(Network network, MapStyle style, LineStyles lineStyles, Typesetter typesetter)
{
    /// <summary>The name of a spider map's own stop is this many times as large as the others, to be found at a glance.</summary>
    private const double HubScale = 1.6;

    public LineRoutes Routes => field ??= new LineRoutes(network, PlainNameOf);

    public MapWords Words { get; } = new(style);

    public StationSigns Signs { get; } = new(network, style);

    public HerePlate Here => field ??= new HerePlate(Words, style.Theme, typesetter);

    public Label LabelOf(Station station, bool isInterchange)
    {
        var name = NameOf(station);
        var second = style.SecondLanguage is { } code ? NameWrapper.Clean(Translation(station, code) ?? "") : "";
        second = station.RenamedFrom is { } former ? NameWrapper.Clean(Words.With("formerly", former)) : second;
        var isHub = style.IsSpider && station.Id == style.Here;
        var isBold = isHub || (style.Theme.BoldInterchanges && isInterchange);
        var blocks = name.Length == 0
            ? [NameBlock.Empty]
            : new NameWrapper(typesetter, isBold).Wrap(name, second.Length > 0 && second != name ? second : null);
        blocks = blocks.ConvertAll(block => Signs.WithRoom(station, isHub ? block.Enlarged(HubScale) : block));
        blocks = isHub ? blocks.ConvertAll(Here.WithRoom) : blocks;
        var ending = Routes.EndingAt(station).OrderBy(line => lineStyles.Known[line].Rank);
        var badges = ending.Select(lineStyles.Line).Where(line => line.Label.Length > 0)
            .DistinctBy(line => (line.Label, line.Colour)).Select(line => Badge.Of(line, typesetter)).ToList();
        var key = network.Names.KeyIn(station, style.LabelSides);
        return new Label(blocks, badges.Count > 0 ? new BadgeStrip(badges) : null, isBold)
        {
            Side = key is null ? null : style.LabelSides[key],
        };
    }

    /// <summary>A station's name as the map has it, in one row.</summary>
    public string PlainNameOf(Station station) => NameWrapper.Unbroken(NameOf(station));

    /// <summary>Warns of each part of the style that applies to nothing.</summary>
    public void CheckStyle(RunLog runLog)
    {
        string[] lines = [.. style.Highlight, .. style.LineColours.Keys, .. style.LineNames.Keys];
        WarnOfUnknown("line", lines, network.Lines.SelectMany(line => line.Keys), runLog);
        var signed = style.Poster.StationIcons.Keys.Except(network.Stations.SelectMany(station => station.FormerNames));
        string[] stations = [.. style.StationNames.Keys, .. style.Named.Keys, .. style.LabelSides.Keys, .. signed];
        WarnOfUnknown("station", stations, network.Stations.SelectMany(network.Names.Keys), runLog);
        if (style.Poster.Icons && network.Stations.All(station => station.Facilities.Count == 0) && !Signs.Used.Any())
        {
            runLog.Advise("The data states no station's facilities, so the map has no signs; 'station-icons' can add them.");
        }

        foreach (var code in MissingLanguages(network, style))
        {
            var codes = network.Stations.SelectMany(station => station.Translations.Keys)
                .Distinct().Order(StringComparer.Ordinal).ToList();
            var known = codes.Count == 0 ? "no translations" : string.Join(", ", codes);
            TellOfLanguage(code, style, runLog, $"No station has a name in the language '{code}'; the data has {known}.");
        }
    }

    /// <summary>The codes of the style's languages in which no station has a name.</summary>
    public static IEnumerable<string> MissingLanguages(Network network, MapStyle style) =>
        new[] { style.Language, style.SecondLanguage }.OfType<string>()
            .Where(code => network.Stations.All(station => StationNames.Full(station, code) is null));

    /// <summary>The usual names are often in the language that is asked for, which then only sets the legend's words.</summary>
    public static void TellOfLanguage(string code, MapStyle style, RunLog runLog, string message)
    {
        Action<string> tell = code == style.Language && MapWords.Speaks(code) ? runLog.Advise : runLog.Warn;
        tell(message);
    }

    private static void WarnOfUnknown(string kind, string[] keys, IEnumerable<string> names, RunLog runLog)
    {
        var known = keys.Length == 0 ? [] : names.ToList();
        foreach (var key in keys.Except(known).Order(StringComparer.Ordinal))
        {
            var ending = Spelling.Nearest(key, known) is { } nearest ? $"; did you mean '{nearest}'?" : ".";
            runLog.Warn($"The style names the {kind} '{key}', which is not on the map{ending}");
        }
    }

    private string NameOf(Station station)
    {
        var key = network.Names.KeyIn(station, style.StationNames);
        var name = key is not null
            ? style.StationNames[key]
            : Translation(station, style.Language ?? StationNames.Local) ?? Translation(station, StationNames.Local);
        return NameWrapper.Clean(name ?? "");
    }

    private string? Translation(Station station, string code) =>
        style.FullNames ? StationNames.Full(station, code) : network.Names.Printed(station, code);
}
