using Metro.Maps.Configuration;
using Metro.Maps.Geometry;

namespace Metro.Maps.Editing.Entries;

/// <summary>An entry, and where the map file has it.</summary>
/// <param name="Entry">The entry.</param>
/// <param name="Index">Its place among those of its key.</param>
/// <param name="Line">The line of the file on which it starts.</param>
internal sealed record ListedEntry(Entry Entry, int Index, int Line);

/// <summary>Reads the entries of a map file whose settings are known to be valid.</summary>
internal static class EntryReader
{
    public static readonly string[] PageKeys = ["title", "theme", "paper"];

    private static readonly string[] ListKeys = ["add", "close", "fix", "exclude-lines", "shape"];

    public static List<ListedEntry> All(Settings settings) =>
    [
        .. ListKeys.SelectMany(key =>
            settings.Items(key).Select((item, index) => new ListedEntry(Item(key, item), index, item.Line))),
        .. Named(settings, "label-sides", (name, value) => new NameSide(name, value)),
        .. Named(settings, "station-names", (name, value) => new StationName(name, value)),
        .. Named(settings, "line-names", (name, value) => new LineName(name, value)),
        .. Named(settings, "line-colours", (name, value) => new LineColour(name, value)),
        .. PageKeys.Where(key => settings[key]?.Word is not null)
            .Select(key => new ListedEntry(new PageSetting(key, settings[key]!.Text), 0, settings[key]!.Line)),
    ];

    /// <summary>A correction that the audit offers.</summary>
    public static Entry Correction(string text) => Item("fix", YamlReader.Read("the audit", text));

    private static IEnumerable<ListedEntry> Named(Settings settings, string key, Func<string, string, Entry> make) =>
        settings.Entries(key).Select((pair, index) =>
            new ListedEntry(make(pair.Key.Text, pair.Value.Word ?? ""), index, pair.Key.Line));

    private static Entry Item(string key, YamlValue item)
    {
        string? Word(string field) => item[field]?.Word;
        bool Flag(string field) => item[field]?.Flag ?? false;
        List<string> Words(string field) => [.. item[field]!.Items.Select(word => word.Text)];
        return key switch
        {
            "exclude-lines" => new HiddenLine(item.Text),
            "shape" when Word("station") is { } station => new Placement(station, Point(item["at"]!)),
            "shape" when Word("line") is { } line => new Stretch(line, Word("from")!, Word("to")!, Word("direction")),
            "shape" => new Row(Words("align"), Word("along")!),
            "fix" when item["merge"] is not null => new Merge(Words("merge"), Word("name")),
            "add" when Word("line") is { } line =>
                new DrawnLine(line, [.. item["stations"]!.Items.Select(Stop)], Word("colour"), Flag("planned")),
            "close" when item.Word is { } station => new ClosedStation(station, IsRemoved: false),
            "close" when Word("from") is { } from && Word("via") is null =>
                new ClosedStretch(Word("line"), from, Word("to")!, Flag("remove")),
            "close" when Word("station") is { } station && Word("line") is null => new ClosedStation(station, Flag("remove")),
            _ => new OtherEntry(key, item),
        };
    }

    private static DrawnStop Stop(YamlValue stop) => stop.Word is { } name
        ? new DrawnStop(name, IsNew: false)
        : new DrawnStop(stop["name"]!.Text, IsNew: true, stop["at"] is { } at ? Point(at) : null);

    private static Vec Point(YamlValue pair) => new(pair.Items[0].Number, pair.Items[1].Number);
}
