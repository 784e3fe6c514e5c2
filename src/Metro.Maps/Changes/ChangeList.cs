using System.Text.Encodings.Web;
using System.Text.Json;
using Metro.Maps.Import.Raw;
using Metro.Maps.Networks;

namespace Metro.Maps.Changes;

/// <summary>Lists a difference by the names on the maps, in words or as JSON.</summary>
internal sealed class ChangeList
{
    private const int Version = 1;

    /// <summary>Each list, with the part and the kind of change that it is of. An item is one name, or several.</summary>
    private readonly (string Part, string Kind, List<string[]> Items)[] lists;

    public ChangeList(NetworkDiff diff)
    {
        var old = diff.Old;
        var now = diff.Now;
        var lines = diff.Lines.Where(ids => old.Lines.Contains(ids.Key) && now.Lines.Contains(ids.Value)).ToDictionary();
        lists =
        [
            List("stations", "added", diff.AddedStations, id => [now.NameOf(id)]),
            List("stations", "removed", diff.RemovedStations, id => [old.NameOf(id)]),
            List("stations", "renamed", diff.RenamedStations, ids => [old.NameOf(ids.Key), now.NameOf(ids.Value)]),
            List("lines", "added", now.Lines.Except(lines.Values), id => [now.LineNameOf(id)]),
            List("lines", "removed", old.Lines.Except(lines.Keys), id => [old.LineNameOf(id)]),
            List(
                "lines", "renamed", lines.Where(ids => old.LineNameOf(ids.Key) != now.LineNameOf(ids.Value)),
                ids => [old.LineNameOf(ids.Key), now.LineNameOf(ids.Value)]),
            List("hops", "added", diff.AddedHops, hop => Named(hop, now)),
            List("hops", "removed", diff.RemovedHops, hop => Named(hop, old)),
        ];
    }

    public void WriteWords(TextWriter text)
    {
        foreach (var (part, kind, items) in lists.Where(list => list.Items.Count > 0))
        {
            text.WriteLine($"{char.ToUpperInvariant(part[0])}{part[1..]} {kind}:");
            items.ForEach(item => text.WriteLine(item switch
            {
                [var line, var from, var to] => $"  {line}: {from} – {to}",
                _ => $"  {string.Join(" → ", item)}",
            }));
        }

        if (Array.TrueForAll(lists, list => list.Items.Count == 0))
        {
            text.WriteLine("No station, line or hop has changed.");
        }
    }

    public void WriteJson(Stream stream)
    {
        var options = new JsonWriterOptions
        {
            Indented = true,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        };
        using var json = new Utf8JsonWriter(stream, options);
        json.WriteStartObject();
        json.WriteNumber("version", Version);
        foreach (var part in lists.GroupBy(list => list.Part))
        {
            json.WriteStartObject(part.Key);
            foreach (var (_, kind, items) in part)
            {
                json.WriteStartArray(kind);
                items.ForEach(item => Write(json, item));
                json.WriteEndArray();
            }

            json.WriteEndObject();
        }

        json.WriteEndObject();
    }

    private static void Write(Utf8JsonWriter json, string[] item)
    {
        if (item is [var only])
        {
            json.WriteStringValue(only);
            return;
        }

        json.WriteStartArray();
        Array.ForEach(item, json.WriteStringValue);
        json.WriteEndArray();
    }

    private static string[] Named(Hop hop, NetworkDiff.Side side) =>
        [side.LineNameOf(hop.Line), .. new[] { side.NameOf(hop.StationA), side.NameOf(hop.StationB) }.Order(Names.Natural)];

    private static (string, string, List<string[]>) List<T>(
        string part, string kind, IEnumerable<T> items, Func<T, string[]> names) =>
        (part, kind, [.. items.Select(names).OrderBy(item => string.Join('\n', item), Names.Natural)]);
}
