using Metro.Maps.Configuration;
using Metro.Maps.Import.Corrections;

namespace Metro.Maps.Editing.Entries;

/// <summary>An entry in the user's words, and the ids of the stations and lines on the map that it concerns.</summary>
internal sealed record Wording(string Text, IReadOnlyList<string> Stations, IReadOnlyList<string> Lines);

/// <summary>Says what an entry does, by the names that the map shows.</summary>
/// <param name="names">Finds what the entry names.</param>
/// <param name="stationNames">By id, the name that each station has on the map.</param>
/// <param name="lineNames">The same for lines.</param>
internal sealed class EntryWording(
    NameLookup names, IReadOnlyDictionary<string, string> stationNames, IReadOnlyDictionary<string, string> lineNames)
{
    private List<string> stations = [];
    private List<string> lines = [];

    public Wording Of(Entry entry)
    {
        stations = [];
        lines = [];
        return new Wording(Text(entry).ReplaceLineEndings(" "), stations, lines);
    }

    /// <summary>"Ash, Birch and Cedar".</summary>
    private static string And(IEnumerable<string> words) => words.ToList() switch
    {
        [] => "",
        [var only] => only,
        [.. var others, var last] => $"{string.Join(", ", others)} and {last}",
    };

    /// <summary>A bare number or letter does not read as a line's name in a sentence.</summary>
    private static string Spoken(string line) => line is [_] || (line is [var first, ..] && char.IsDigit(first))
        ? $"Line {line}"
        : line;

    private static string State(bool isRemoved) => isRemoved ? "left out" : "closed";

    private string Text(Entry entry) => entry switch
    {
        Placement place => $"{Station(place.Station)} is placed by hand",
        Stretch stretch =>
            $"{Line(stretch.Line)} runs {stretch.Direction ?? "straight"} from {Station(stretch.From)} to {Station(stretch.To)}",
        Row row => $"{And(row.Stations.Select(Station))} lie in a {row.Axis} row",
        Merge merge => $"{And(merge.Stations.Select(FormerStation))} are one station",
        DrawnLine drawn => Drawn(drawn),
        ClosedStretch closed => $"{(closed.Line is null ? "Every line" : Line(closed.Line))} is {State(closed.IsRemoved)} "
            + $"from {Station(closed.From)} to {Station(closed.To)}",
        ClosedStation closed => $"{Station(closed.Station)} is {State(closed.IsRemoved)}",
        HiddenLine hidden => $"{Line(hidden.Line)} is hidden",
        NameSide side => $"The name {Station(side.Name)} stands to the {side.Value}",
        StationName name => $"{FormerStation(name.Name)} is called {name.Value}",
        LineName name => $"{FormerLine(name.Name)} is called {name.Value}",
        LineColour colour => $"{Line(colour.Name)} has a new colour",
        PageSetting setting => $"The {setting.Key} is {setting.Value}",
        OtherEntry { Key: "fix" } fix => Correction(fix.Value),
        OtherEntry { Key: "close" } closure => Closure(closure.Value),
        OtherEntry addition => $"The lines of {Each(addition.Value["input"], Path.GetFileName)} are added",
        _ => throw new ArgumentOutOfRangeException(nameof(entry)),
    };

    private string Drawn(DrawnLine drawn)
    {
        var line = Line(drawn.Line);
        var stops = drawn.Stops.Select(stop => Station(stop.Name)).ToList();
        var verb = drawn.IsPlanned ? "is planned" : "is drawn";
        return drawn.IsInsertion
            ? $"{stops[1]} is a new station on {line}, between {stops[0]} and {stops[2]}"
            : stops[0] == stops[^1] ? $"{line} {verb} as a ring through {stops[0]}"
            : $"{line} {verb} from {stops[0]} to {stops[^1]}";
    }

    private string Correction(YamlValue fix)
    {
        string Stations(string key) => Each(fix[key], Station);
        string Lines(string key) => Each(fix[key], Line);
        var sentences = fix.Entries.Select(field => field.Key.Text switch
        {
            "split" => $"{Stations("split")} has a separate station for {Lines("lines")}",
            "remove" => $"{Stations("remove")} is left out",
            "move" => $"{Stations("move")} lies elsewhere on the ground",
            "walk" => $"A walk links {Stations("walk")}",
            "remove-walk" => $"No walk links {Stations("remove-walk")}",
            "stops-at" => $"{Lines("line")} stops at {Stations("stops-at")}",
            "passes" => $"{Lines("line")} does not stop at {Stations("passes")}",
            "add-hop" => $"{Lines("line")} runs directly between {Stations("add-hop")}",
            "remove-hop" => $"{Lines("line")} does not run directly between {Stations("remove-hop")}",
            "join" => $"{Lines("join")} are one line",
            "split-line" => $"{Lines("split-line")} is {Lines("name")} from {Stations("from")} to {Stations("to")}",
            _ => null,
        });
        return sentences.OfType<string>().FirstOrDefault("The data is corrected");
    }

    private string Closure(YamlValue closure)
    {
        string Part(string words, string key) => closure[key] is { } station ? $" {words} {Station(station.Text)}" : "";
        return $"{(closure["line"] is { } line ? Line(line.Text) : "Every line")} is {State(closure["remove"]?.Flag ?? false)}"
            + Part("at", "station") + Part("from", "from") + Part("through", "via") + Part("to", "to");
    }

    private static string Each(YamlValue? list, Func<string, string?> name) =>
        And((list?.Items ?? []).Select(item => name(item.Text) ?? item.Text));

    private string Station(string key)
    {
        var ids = names.FindStations(key).Select(station => station.Id).Where(stationNames.ContainsKey).ToList();
        stations.AddRange(ids);
        return ids is [var id, ..] ? stationNames[id] : key;
    }

    private string Line(string key)
    {
        var ids = names.FindLines(key).Select(line => line.Id).Where(lineNames.ContainsKey).ToList();
        lines.AddRange(ids);
        return Spoken(ids is [var id, ..] ? lineNames[id] : key);
    }

    /// <summary>A station by its name in the data, where the entry itself gives it another.</summary>
    private string FormerStation(string key)
    {
        Station(key);
        return names.FindStations(key).Find(station => station.Id == key) is { } byId ? names.NameOf(byId) : key;
    }

    private string FormerLine(string key)
    {
        Line(key);
        return Spoken(names.FindLines(key) is [var line, ..] ? NameLookup.NameOf(line) : key);
    }
}
