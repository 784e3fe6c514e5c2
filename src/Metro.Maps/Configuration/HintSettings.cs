using Metro.Maps.Layout;
using static Metro.Maps.Configuration.SettingTypes;

namespace Metro.Maps.Configuration;

/// <summary>The setting "shape", and the forms of its entries.</summary>
internal static class HintSettings
{
    private const string Shares =
        """{"type": "array", "items": {"type": "number", "minimum": 0, "maximum": 1}, "minItems": 2, "maxItems": 2}""";

    private static readonly SettingType<Heading> Direction = Choice<Heading>();
    private static readonly SettingType<AlignmentAxis> Axis = Choice<AlignmentAxis>();

    private static readonly EntryForm Stretch = new(
        ("line", WordSchema, "The line that runs straight."),
        ("from", WordSchema, "Where the stretch starts."),
        ("to", WordSchema, "Where it ends."),
        ("direction", Direction.Schema, "Where it heads on the page."),
        ("straight", Switch.Schema, "Straight, in whichever direction suits."))
    {
        Required = ["line", "from", "to"],
    };

    private static readonly EntryForm Row = new(
        ("align", $$"""{"type": "array", "items": {{WordSchema}}, "minItems": 2}""", "Stations that lie in a row."),
        ("along", Axis.Schema, "The row's direction."))
    {
        Required = ["align", "along"],
    };

    private static readonly EntryForm Place = new(
        ("station", WordSchema, "The station to place."),
        ("at", Shares, "Shares of the page's width and height, from its top left."))
    {
        Required = ["station", "at"],
    };

    public static IReadOnlyList<EntryKind<ShapeHint>> Kinds { get; } =
        [new("line", Stretch, ReadStretch), new("align", Row, ReadRow), new("station", Place, ReadPlace)];

    public static SettingGroup<LayoutOptions> Group { get; } = new SettingGroup<LayoutOptions>(Affects.Layout)
        .Add("shape", EntryKinds.ListOf("hint", Kinds, (hint, entry) => hint with { Source = entry.Place }),
            "What the layout must do. Of two hints that conflict, the later one holds.",
            (layout, hints) => layout with { Hints = hints }, flags: [], addsUp: true);

    private static StraightStretch ReadStretch(YamlValue entry)
    {
        Heading? direction = entry["direction"] is { } word ? Direction.ReadAlone(word) : null;
        var isStraight = entry["straight"]?.Flag ?? direction is not null;
        return isStraight
            ? new StraightStretch(entry.Required("line").Text, entry.Required("from").Text, entry.Required("to").Text, direction)
            : throw entry.Fault("a stretch needs a 'direction' or 'straight: true'.");
    }

    private static AlignedStations ReadRow(YamlValue entry) => entry.Required("align").Items is { Count: >= 2 } stations
        ? new AlignedStations([.. stations.Select(station => station.Text)], Axis.ReadAlone(entry.Required("along")))
        : throw entry.Fault("'align' takes two stations or more.");

    private static PlacedStation ReadPlace(YamlValue entry) =>
        entry.Required("at").List is [{ Number: >= 0 and <= 1 } across, { Number: >= 0 and <= 1 } down]
            ? new PlacedStation(entry.Required("station").Text, across.Number, down.Number)
            : throw entry.Fault("'at' takes two shares of the page from 0 to 1, such as [0.5, 0.5].");
}
