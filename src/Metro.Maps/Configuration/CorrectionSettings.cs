using Metro.Maps.Import;
using Metro.Maps.Import.Corrections;
using static Metro.Maps.Configuration.SettingTypes;

namespace Metro.Maps.Configuration;

/// <summary>The setting "fix", and the forms of its entries.</summary>
internal static class CorrectionSettings
{
    private const string Pair = $$"""{"type": "array", "items": {{WordSchema}}, "minItems": 2, "maxItems": 2}""";
    private const string Position = """{"type": "array", "items": {"type": "number"}, "minItems": 2, "maxItems": 2}""";

    private static readonly (string, string, string) Line = ("line", WordSchema, "The line.");
    private static readonly (string, string, string) Name = ("name", WordSchema, "The new name.");

    public static IReadOnlyList<EntryKind<Correction>> Kinds { get; } =
    [
        Kind([("merge", OneOrMore(WordSchema), "Stations to make one."), Name], required: 1,
            entry => new MergeStations(Words(entry, "merge"), NewName(entry))),
        Kind([("split", WordSchema, "A station to split."), ("lines", OneOrMore(WordSchema), "The lines that leave it."), Name],
            required: 2, entry => new SplitStation(Text(entry, "split"), Words(entry, "lines"), NewName(entry))),
        Kind([("remove", WordSchema, "A station to take off the map.")], required: 1,
            entry => new RemoveStation(Text(entry, "remove"))),
        Kind([("move", WordSchema, "A station to move on the ground."), ("to", Position, "[longitude, latitude]")], required: 2,
            ReadMove),
        Walk("walk", "Two stations to join by a walking link.", exists: true),
        Walk("remove-walk", "Two stations that have no walking link.", exists: false),
        Call("stops-at", "A station where the line stops.", stops: true),
        Call("passes", "A station where the line does not stop.", stops: false),
        Hop("add-hop", "Two stations that the line calls at in a row.", exists: true),
        Hop("remove-hop", "Two stations that the line does not call at in a row.", exists: false),
        Kind([("join", OneOrMore(WordSchema), "Lines to make one."), Name], required: 1,
            entry => new JoinLines(Words(entry, "join"), NewName(entry))),
        Kind(
            [
                ("split-line", WordSchema, "A line, a stretch of which becomes a new line."),
                ("from", WordSchema, "Where the new line starts."), ("to", WordSchema, "Where it ends."), Name,
                ("colour", WordSchema, "The new line's colour."),
            ],
            required: 4,
            entry => new SplitLine(
                Text(entry, "split-line"), Text(entry, "from"), Text(entry, "to"), Text(entry, "name"), entry["colour"]?.Colour)),
    ];

    public static SettingType<IReadOnlyList<Correction>> List { get; } =
        EntryKinds.ListOf("correction", Kinds, (fix, entry) => fix with { Source = entry.Place });

    public static SettingGroup<ImportOptions> Group { get; } = new SettingGroup<ImportOptions>(Affects.Network)
        .Add("fix", List, "Corrections to the network, applied in order.",
            (import, fixes) => import with { Corrections = fixes }, flags: [], addsUp: true);

    /// <summary>A kind that is told by its first field, and whose first few fields are required.</summary>
    private static EntryKind<Correction> Kind(
        (string Key, string Schema, string Help)[] fields, int required, Func<YamlValue, Correction> read) =>
        new(fields[0].Key, new EntryForm(fields) { Required = [.. fields.Take(required).Select(entry => entry.Key)] }, read);

    private static EntryKind<Correction> Walk(string key, string help, bool exists) =>
        Kind([(key, Pair, help)], required: 1, entry => new SetWalk(Two(entry, key)[0], Two(entry, key)[1], exists));

    private static EntryKind<Correction> Call(string key, string help, bool stops) =>
        Kind([(key, WordSchema, help), Line], required: 2, entry => new SetCall(Text(entry, "line"), Text(entry, key), stops));

    private static EntryKind<Correction> Hop(string key, string help, bool exists) => Kind(
        [(key, Pair, help), Line], required: 2,
        entry => new SetHop(Text(entry, "line"), Two(entry, key)[0], Two(entry, key)[1], exists));

    private static MoveStation ReadMove(YamlValue entry) =>
        entry.Required("to").List is [{ Number: >= -180 and <= 180 } east, { Number: >= -85 and <= 85 } north]
            ? new MoveStation(Text(entry, "move"), east.Number, north.Number)
            : throw entry.Fault("'to' takes [longitude, latitude] in degrees.");

    private static string Text(YamlValue entry, string key) => entry.Required(key).Text;

    private static string? NewName(YamlValue entry) => entry["name"]?.Text;

    private static List<string> Words(YamlValue entry, string key) => entry.Required(key).Items is { Count: > 0 } items
        ? [.. items.Select(item => item.Text)]
        : throw entry.Fault($"'{key}' lists nothing.");

    private static List<string> Two(YamlValue entry, string key) => Words(entry, key) is [_, _] pair
        ? pair
        : throw entry.Fault($"'{key}' takes two stations, as in [Ash, Birch]; put a name with a comma in quotes.");
}
