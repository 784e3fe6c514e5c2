using System.Globalization;
using Metro.Maps.Configuration;
using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;
using Metro.Maps.MapFiles;

namespace Metro.Maps.Editing.Entries;

/// <summary>Puts entries into a map file's text, and takes them out. Nothing else in the editor writes YAML.</summary>
internal static class EntryWriter
{
    /// <summary>A thousandth of a page is under half a millimetre on A3.</summary>
    private const string ShareFormat = "0.###";

    /// <summary>To about a metre.</summary>
    private const string DegreeFormat = "0.#####";

    /// <summary>The text with an entry, in place of any earlier one with its subject.</summary>
    public static MapDocument With(this MapDocument document, Entry entry)
    {
        if (entry is PageSetting setting)
        {
            return document.Set(setting.Key, Word(setting.Value));
        }

        var outdated = Find(document, entry.Subject);
        if (outdated is [var only] && Yaml(only.Entry) == Yaml(entry))
        {
            return document;
        }

        document = SpeltOut(document, entry.Key);
        return entry is NamedValue named
            ? document.Put(named.Key, named.Name, Yaml(named))
            : Remove(document.Add(entry.Key, Yaml(entry)), outdated);
    }

    public static bool Lists(this MapDocument document, string subject) => Find(document, subject).Count > 0;

    /// <summary>The text without the entries that have a subject.</summary>
    public static MapDocument Without(this MapDocument document, string subject)
    {
        if (Find(document, subject) is not [{ Entry.Key: var key }, ..] found)
        {
            return document;
        }

        // With its last entry the key goes, and what '<<' gives it would show through.
        var rest = Remove(SpeltOut(document, key), found);
        return !rest.Has(key) && Root(rest)[key] is not null ? rest.Set(key, "null") : rest;
    }

    /// <summary>The text with a drawn line marked as planned or as open, and the rest of its entry as it was written.</summary>
    public static MapDocument WithPlanned(this MapDocument document, string subject, bool isPlanned) =>
        Find(document, subject) is [{ Entry: DrawnLine line } found, ..]
            ? SpeltOut(document, line.Key).Amend(line.Key, found.Index, "planned", isPlanned ? "true" : "false")
            : document;

    /// <summary>The text with the name of the file that holds its layout.</summary>
    public static MapDocument WithLayout(this MapDocument document, string file) => document.Set("like", Word(file));

    private static YamlValue Root(MapDocument document) => YamlReader.Read("the map file", document.Text);

    private static List<ListedEntry> Find(MapDocument document, string subject) =>
        EntryReader.All(new Settings().With(Root(document).Entries)).FindAll(listed => listed.Entry.Subject == subject);

    private static MapDocument Remove(MapDocument document, IEnumerable<ListedEntry> entries) =>
        entries.Reverse().Aggregate(document, (text, listed) => text.Remove(listed.Entry.Key, listed.Index));

    /// <summary>Writes out under a key what it gets through '&lt;&lt;' or an alias, so that an edit keeps the rest.</summary>
    private static MapDocument SpeltOut(MapDocument document, string key)
    {
        if (document.SpellsOut(key) || Root(document)[key] is not { } value)
        {
            return document;
        }

        var emptied = document.Set(key, "null");
        return EntryReader.PageKeys.Contains(key) ? document.Set(key, Yaml(value))
            : value.Mapping is { } pairs && !MapDocument.IsList(key)
            ? pairs.Aggregate(emptied, (text, pair) => text.Put(key, pair.Key.Text, Yaml(pair.Value)))
            : value.Items.Aggregate(emptied, (text, item) => text.Add(key, Yaml(item)));
    }

    private static string Yaml(Entry entry) => entry switch
    {
        Placement place => Mapping(("station", Word(place.Station)), ("at", Pair(place.Share, ShareFormat))),
        Stretch stretch => Mapping(
            ("line", Word(stretch.Line)), ("from", Word(stretch.From)), ("to", Word(stretch.To)),
            ("direction", Optional(stretch.Direction)), ("straight", Flag(stretch.Direction is null))),
        Row row => Mapping(("align", List(row.Stations.Select(Word))), ("along", Word(row.Axis))),
        Merge merge => Mapping(("merge", List(merge.Stations.Select(Word))), ("name", Optional(merge.Name))),
        DrawnLine line => Mapping(
            ("line", Word(line.Line)), ("colour", Optional(line.Colour)), ("stations", List(line.Stops.Select(Yaml))),
            ("planned", Flag(line.IsPlanned))),
        ClosedStretch closed => Mapping(
            ("line", Optional(closed.Line)), ("from", Word(closed.From)), ("to", Word(closed.To)),
            ("remove", Flag(closed.IsRemoved))),
        ClosedStation closed => Mapping(("station", Word(closed.Station)), ("remove", Flag(closed.IsRemoved))),
        HiddenLine hidden => Word(hidden.Line),
        DataFile file => Word(file.Path),
        NamedValue named => Word(named.Value),
        OtherEntry other => Yaml(other.Value),
        _ => throw new ArgumentOutOfRangeException(nameof(entry)),
    };

    private static string Yaml(DrawnStop stop) => stop.IsNew
        ? Mapping(("name", Word(stop.Name)), ("at", stop.Degrees is { } at ? Pair(at, DegreeFormat) : null))
        : Word(stop.Name);

    private static string Yaml(YamlValue value) => value switch
    {
        { Word: { } word } => Word(word),
        { List: { } items } => List(items.Select(Yaml)),
        { Mapping: { } pairs } => Mapping(pairs.Select(pair => (Word(pair.Key.Text), (string?)Yaml(pair.Value)))),
        _ => "null",
    };

    /// <summary>Leaves out the fields that have no value.</summary>
    private static string Mapping(params IEnumerable<(string Key, string? Value)> fields) =>
        $"{{{string.Join(", ", fields.Where(pair => pair.Value is not null).Select(pair => $"{pair.Key}: {pair.Value}"))}}}";

    private static string List(params IEnumerable<string> items) => $"[{string.Join(", ", items)}]";

    private static string Pair(Vec point, string format) =>
        List(point.X.ToString(format, CultureInfo.InvariantCulture), point.Y.ToString(format, CultureInfo.InvariantCulture));

    private static string Word(string text) => YamlText.Scalar(text);

    private static string? Optional(string? text) => text is null ? null : Word(text);

    private static string? Flag(bool isSet) => isSet ? "true" : null;
}
