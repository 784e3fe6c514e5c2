using static Metro.Maps.Configuration.SettingTypes;

namespace Metro.Maps.Configuration;

/// <summary>The settings that only files have: what runs in a variant, and what is written for it.</summary>
/// <remarks>They fill no record of options. The batch reads each by its key, once it knows the network.</remarks>
internal static class VariantSettings
{
    public static EntryForm Closure { get; } = new(
        ("line", WordSchema, "The line to close. By default all that run there."),
        ("from", WordSchema, "One end of the closed section."),
        ("via", WordSchema, "A station on the way, where there are two ways."),
        ("to", WordSchema, "The other end."),
        ("station", WordSchema, "A station to close."),
        ("remove", Switch.Schema, "Leave it off the map, instead of drawing it as closed."),
        ("bus", """{"type": ["boolean", "string", "number"]}""", "True for a replacement bus, or its name."))
    {
        TakesName = true,
    };

    public static EntryForm Stop { get; } = new(
        ("name", WordSchema, "The station's name."),
        ("at", """{"type": "array", "items": {"type": "number"}, "minItems": 2, "maxItems": 2}""", "[longitude, latitude]"),
        ("names", $$"""{"type": "object", "additionalProperties": {{WordSchema}}}""", "Its names by language."))
    {
        Required = ["name"],
        TakesName = true,
    };

    public static EntryForm InlineAddition { get; } = new(
        ("line", WordSchema, "A new line, or one to extend."),
        ("colour", WordSchema, "A new line's colour."),
        ("mode", WordSchema, "A new line's mode, such as bus."),
        ("stations", $$"""{"type": "array", "minItems": 2, "items": {{Reference("stop")}}}""", "Its stations, in order."),
        ("planned", Switch.Schema, "Draw it as planned."))
    {
        Required = ["line", "stations"],
    };

    public static EntryForm FileAddition { get; } = new(
        ("input", OneOrMore(WordSchema), "Files whose lines are added."),
        ("import", Reference("import"), "What to take from them."),
        ("planned", Switch.Schema, "Draw them as planned."))
    {
        Required = ["input"],
    };

    /// <summary>The mappings that the schemas refer to, by name.</summary>
    public static IEnumerable<(string Name, EntryForm Form)> Forms =>
        [("closure", Closure), ("inline-addition", InlineAddition), ("file-addition", FileAddition), ("stop", Stop)];

    public static IReadOnlyList<Setting> Declared { get; } =
    [
        Declare("lines", Words, Affects.Selection, "Keep only these lines."),
        Declare("exclude-lines", Words, Affects.Selection, "Leave these lines out.", addsUp: true),
        Declare("modes", Words, Affects.Selection, "Keep only these modes, such as tram."),
        Declare("exclude-modes", Words, Affects.Selection, "Leave these modes out.", addsUp: true),
        Declare("close", OneOrMore(Reference("closure")), Affects.Service,
            "Sections, stations and lines that are out of service.", addsUp: true),
        Declare("add", OneOrMore($$"""{"anyOf": [{{Reference("inline-addition")}}, {{Reference("file-addition")}}]}"""),
            Affects.Service, "Lines and stations to add.", addsUp: true),
        Declare("own-layout", Switch.Schema, Affects.Batch, "Lay the variant out by itself, not as a part of its network's map."),
        Declare("strip", StripSettings.Form.Schema, Affects.Batch, "Draw one line as a strip, or each line, or each platform."),
        Declare("crop", Switch.Schema, Affects.Batch, "Show only the part of the map round the variant's changes."),
        Declare("formats", OneOrMore(ExportSettings.Format.Schema), Affects.Batch, "The files to write for each map."),
        Declare("report", Switch.Schema, Affects.Batch, "Also write <variant>.report.json."),
        Declare("trace", Switch.Schema, Affects.Batch, "Also write a picture of each stage to <variant>.trace/."),
    ];

    /// <summary>The keys that only a variant has, and that no other inherits.</summary>
    public static (string Key, string Schema, string Help)[] OwnFields { get; } =
    [
        ("based-on", WordSchema, "An earlier variant, whose settings this one starts from."),
        ("changes-from", WordSchema, "An earlier variant. This one is drawn as a change from it."),
        ("rows", WordSchema, "A CSV file or a workbook. The variant is made once for each row, with {column} filled in."),
        ("pages", $$"""{"anyOf": [{"const": true}, {{Words}}]}""", "Earlier variants, or true for all, as one PDF or web page."),
    ];

    private static string Words => OneOrMore(WordSchema);

    private static Setting Declare(string key, string schema, Affects affects, string help, bool addsUp = false) =>
        new(key, new SettingType(OptionForm.List, "", schema), affects, help) { Flags = [], AddsUp = addsUp };
}
