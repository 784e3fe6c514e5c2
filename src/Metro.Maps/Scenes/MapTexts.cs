using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;
using Metro.Maps.Labels;
using Metro.Maps.Lines;
using Metro.Maps.Networks;
using Metro.Maps.Text;
using Metro.Maps.Themes;

namespace Metro.Maps.Scenes;

/// <summary>What a map says: each station's name in the chosen languages, its badges, and where each line runs to.</summary>
internal sealed class MapTexts(
    Network network, MapStyle style, LineStyles lineStyles, Typesetter typesetter, SharedSceneLayout? frame)
{
    private const string Local = "local";

    private readonly List<(Line Line, int Node)> termini = Termini.Find(network);
    private readonly string? qualifier = style.FullNames ? null : SharedQualifier(network.Stations);
    private ILookup<string, string>? endingAt;
    private ILookup<string, int>? endsOf;

    public Label LabelOf(StationSymbol symbol) => LabelOf(symbol.Station, symbol is InterchangeSymbol);

    public Label LabelOf(Station station, bool isInterchange)
    {
        var name = NameOf(station);
        var second = style.SecondLanguage is { } code ? NameWrapper.Clean(Short(Translation(station, code))) : "";
        var isBold = style.Theme.BoldInterchanges && isInterchange;
        endingAt ??= termini.ToLookup(end => network.Nodes[end.Node].Station!.Id, end => end.Line.Id);
        Badge[] badges =
        [
            .. endingAt[station.Id].OrderBy(line => lineStyles.Known[line].Rank).Select(lineStyles.Line)
                .Where(line => line.Label.Length > 0)
                .DistinctBy(line => (line.Label, line.Colour)).Select(line => Badge.Of(line, typesetter)),
        ];
        var blocks = name.Length == 0 ? [new NameBlock([], 0, 0, 0)]
            : new NameWrapper(typesetter, isBold).Wrap(name, second.Length > 0 && second != name ? second : null);
        return new Label(blocks, badges.Length > 0 ? new BadgeStrip(badges) : null, isBold)
        {
            Side = style.LabelSides.TryGetValue(station.Id, out var side)
                || style.LabelSides.TryGetValue(station.Name ?? "", out side) ? side : null,
            Earlier = frame is not null && frame.Stances.TryGetValue(station.Id, out var stance) ? stance : null,
        };
    }

    /// <summary>
    /// A line's text in the legend. Where the data gives no name but an id such as "Northern", that comes first.
    /// </summary>
    public string KeyOf(Line line)
    {
        var (route, id) = (RouteOf(line), line.Id);
        var idIsName = line.Label.Length == 0 && network.Lines.Any(given => given.Id == id && given.Label.Length == 0)
            && id.Length > 2 && char.IsUpper(id[0]) && char.IsLower(id[1]) && id.All(c => char.IsLetter(c) || c is ' ' or '&');
        return !idIsName ? route : route.Length == 0 ? id : $"{id}: {route}";
    }

    /// <summary>Warns of each part of the style that applies to nothing.</summary>
    public void CheckStyle(RunLog runLog)
    {
        Check("line", [.. style.Highlight, .. style.LineColours.Keys, .. style.LineNames.Keys],
            network.Lines.SelectMany(line => (string?[])[line.Label, line.Id]));
        Check("station", [.. style.StationNames.Keys, .. style.LabelSides.Keys],
            network.Stations.SelectMany(station => (string?[])[station.Name, station.Id]));
        foreach (var code in new[] { style.Language, style.SecondLanguage }.OfType<string>())
        {
            if (network.Stations.All(station => Translation(station, code) is null))
            {
                var codes = network.Stations.SelectMany(station => station.Translations.Keys)
                    .Distinct().Order(StringComparer.Ordinal).ToList();
                var known = codes.Count == 0 ? "no translations" : string.Join(", ", codes);
                runLog.Warn($"No station has a name in the language '{code}'; the data has {known}.");
            }
        }

        void Check(string kind, string[] keys, IEnumerable<string?> names)
        {
            foreach (var key in keys.Length == 0
                ? []
                : keys.Except(names).OfType<string>().Order(StringComparer.Ordinal).ToList())
            {
                var ending = Spelling.Nearest(key, names.OfType<string>()) is { } nearest ? $"; did you mean '{nearest}'?" : ".";
                runLog.Warn($"The style names the {kind} '{key}', which is not on the map{ending}");
            }
        }
    }

    /// <summary>
    /// The bracketed ending, such as " (Berlin)", that three quarters of the names share, and so tells a rider nothing.
    /// </summary>
    private static string? SharedQualifier(IReadOnlyList<Station> stations) => stations
        .Select(station =>
        station.Name is [.., ')'] name && name.LastIndexOf(" (", StringComparison.Ordinal) is > 0 and var at ? name[at..] : "")
        .CountBy(ending => ending).Where(ending => ending.Key.Length > 0 && ending.Value >= Math.Max(8, 0.75 * stations.Count))
        .Select(ending => ending.Key).FirstOrDefault();

    private static string? Translation(Station station, string code)
    {
        return code == Local ? station.Name : In(code) ?? In(code.Split('-', '_')[0]);

        string? In(string language) =>
            station.Translations.FirstOrDefault(pair => pair.Key.Equals(language, StringComparison.OrdinalIgnoreCase)).Value;
    }

    /// <summary>A line's ends, as "A / B – C", or only the two that are farthest apart where all would be too long.</summary>
    private string RouteOf(Line line)
    {
        endsOf ??= termini.ToLookup(end => end.Line.Id, end => end.Node);
        var ends = endsOf[line.Id].Select(Named).Where(end => end.Name.Length > 0).ToList();
        if (ends.Count == 0)
        {
            return "";
        }

        // A line that ends in a loop is described by the station where it turns back.
        var isRing = ends.Count == 1
            && network.EdgesAt(endsOf[line.Id].First()).Count(e => network.Edges[e].Carries(line.Id)) > 1;
        if (ends.Count == 1)
        {
            ends.Add(network.Edges.Where(edge => edge.Carries(line.Id)).SelectMany(edge => (int[])[edge.From, edge.To])
                .Where(node => network.Nodes[node].Serves(line.Id)).Select(Named).Where(stop => stop.Name.Length > 0)
                .MaxBy(stop => stop.Position.DistanceTo(ends[0].Position)));
        }

        var dash = ends.Exists(end => end.Name.Contains(" - ", StringComparison.Ordinal) || end.Name.Contains('–'))
            ? " — "
            : " – ";
        if (isRing)
        {
            return string.Join(dash, ends[0].Name, ends[1].Name, ends[0].Name);
        }

        var far = ends.MaxBy(end => ends.Max(other => end.Position.DistanceTo(other.Position)));
        var poles = new[] { far, ends.MaxBy(end => end.Position.DistanceTo(far.Position)) }
            .OrderBy(end => end.Position.X - (0.5 * end.Position.Y)).ToList();
        var sides = ends.ToLookup(end => poles.MinBy(pole => pole.Position.DistanceTo(end.Position)), end => end.Name);
        var whole = string.Join(dash, poles.Select(pole => string.Join(" / ", sides[pole].Distinct())));
        return typesetter.Measure(whole).Width <= 28 ? whole : poles[0].Name + dash + poles[1].Name;

        (Vec Position, string Name) Named(int node) =>
            (network.Nodes[node].Position, NameOf(network.Nodes[node].Station!).Replace('\n', ' '));
    }

    private string NameOf(Station station) => NameWrapper.Clean(
        style.StationNames.GetValueOrDefault(station.Id) ?? style.StationNames.GetValueOrDefault(station.Name ?? "")
        ?? Short((style.Language is { } code ? Translation(station, code) : null) ?? station.Name));

    private string Short(string? name) =>
        name is null || qualifier is null ? name ?? "" : name.Replace(qualifier, "", StringComparison.Ordinal);
}
