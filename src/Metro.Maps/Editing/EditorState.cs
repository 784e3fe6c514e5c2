using System.Text;
using System.Text.Json;
using Metro.Maps.Diagnostics;
using Metro.Maps.Editing.Entries;
using Metro.Maps.Geometry;
using Metro.Maps.Import.Audit;
using Metro.Maps.Import.Corrections;
using Metro.Maps.Networks;
using Metro.Maps.Rendering;
using Metro.Maps.Rendering.Viewer;
using Metro.Maps.Themes;

namespace Metro.Maps.Editing;

/// <summary>Writes what the editor's page shows as JSON. Its types are declared in the page's state.js.</summary>
internal static class EditorState
{
    /// <summary>In map metres: enough to tell a street corner, and to keep a city's geography small.</summary>
    private const double GroundPrecision = 15;

    public static byte[] Of(SessionState state) => Object(json =>
    {
        var draft = state.Draft;
        json.WriteNumber("revision", state.Revision);
        json.WriteString("file", Path.GetFileName(state.Path));
        json.WriteString("copyName", state.CopyName);
        json.WriteBoolean("canUndo", state.CanUndo);
        json.WriteBoolean("canRedo", state.CanRedo);
        json.WriteBoolean("canRecover", state.CanRecover);
        json.WriteBoolean("isUnsaved", state.IsUnsaved);
        Array.ForEach(EntryReader.PageKeys, key => json.WriteString(key, draft.Settings[key]?.Word ?? ""));
        Strings(json, "themes", Theme.Names);

        var stations = draft.Map is { } map ? ViewerStation.AllOf(map.Schematic.Network, map.Scene) : [];
        var lines = draft.Map?.DrawnLines ?? [];
        var wording = new EntryWording(
            new NameLookup(draft.Network, draft.Settings.Renaming()),
            stations.ToDictionary(station => station.Id, station => station.Names is [var name, ..] ? name : station.Id),
            lines.ToDictionary(line => line.Id, NameLookup.NameOf));
        WritePicture(json, draft.Map);
        WriteStations(json, draft, stations);
        WriteLines(json, draft, lines);
        WriteEntries(json, draft, wording);
        WriteWarnings(json, state, wording);
        WriteDoubts(json, draft, wording);
    });

    /// <summary>The network as it lies on the ground, in Web Mercator metres.</summary>
    public static byte[] Ground(Network network) => Object(json =>
    {
        Objects(json, "tracks", network.Edges, edge =>
        {
            Strings(json, "lines", edge.Lines.Select(use => use.Line.Id));
            Objects(json, "points", Polyline.Simplified(edge.Course, GroundPrecision), point => WritePoint(json, point));
        });
        Objects(json, "stations", network.Nodes.Where(node => node.Station is not null), node =>
        {
            json.WriteString("id", node.Station!.Id);
            WritePoint(json, node.Position);
        });
    });

    public static byte[] Error(string message) => Object(json => json.WriteString("error", message));

    private static void WritePicture(Utf8JsonWriter json, MetroMap? map)
    {
        using var svg = new MemoryStream();
        map?.Write(svg, MapFormat.Svg);
        json.WriteString("svg", Encoding.UTF8.GetString(svg.ToArray()));
        var frame = new PictureFrame(map);
        json.WriteNumber("millimetresPerPixel", frame.MillimetresPerPixel);
        json.WriteNumber("pixelsPerUnit", frame.PixelsPerUnit);
        json.WriteStartObject("origin");
        WritePoint(json, frame.Origin);
        json.WriteEndObject();
    }

    private static void WriteStations(Utf8JsonWriter json, Draft draft, ViewerStation[] stations)
    {
        var pixels = new PictureFrame(draft.Map).Stations();
        var newNames = draft.Settings.Renaming().Stations;
        var keys = draft.Network.Stations.ToLookup(station => station.Id, draft.Network.Names.Keys);
        Objects(json, "stations", stations, station =>
        {
            var names = station.Names.Distinct().DefaultIfEmpty(station.Id).ToList();
            var key = keys[station.Id].SelectMany(own => own).FirstOrDefault(newNames.ContainsKey);
            var label = draft.Map!.Plan.Positions.GetValueOrDefault(station.Id);
            json.WriteString("id", station.Id);
            json.WriteString("text", key is null ? names[0] : newNames[key]);
            json.WriteBoolean("isCramped", label is { Slant: not 0 } or { Leader: > 0 });
            Strings(json, "names", names);
            Strings(json, "lines", station.LineIds);
            WritePoint(json, pixels[station.Id]);
        });
    }

    private static void WriteLines(Utf8JsonWriter json, Draft draft, IReadOnlyList<Line> lines)
    {
        Objects(json, "lines", lines, line =>
        {
            json.WriteString("id", line.Id);
            json.WriteString("name", NameLookup.NameOf(line));
            json.WriteString("colour", line.Colour.ToString());
        });
        Objects(json, "hops", draft.Network.Hops(), hop =>
        {
            json.WriteString("line", hop.Line);
            Strings(json, "stations", [hop.StationA, hop.StationB]);
        });
    }

    private static void WriteEntries(Utf8JsonWriter json, Draft draft, EntryWording wording) =>
        Objects(json, "entries", draft.Entries.Select(listed => listed.Entry).DistinctBy(entry => entry.Subject), entry =>
        {
            WriteEntry(json, entry, wording);
            json.WriteBoolean("holdsShape", entry is Placement or Stretch or Row);
            if (entry is DrawnLine line)
            {
                json.WriteBoolean("isPlanned", line.IsPlanned);
                Strings(json, "drawnNames", line.Stops.Select(stop => stop.Name).Append(line.Line));
            }
            else if (entry is HiddenLine hidden)
            {
                json.WriteString("hiddenLine", hidden.Line);
            }
        });

    private static void WriteEntry(Utf8JsonWriter json, Entry entry, EntryWording wording)
    {
        var words = wording.Of(entry);
        json.WriteString("subject", entry.Subject);
        json.WriteString("text", words.Text);
        Strings(json, "stations", words.Stations);
        Strings(json, "lines", words.Lines);
    }

    /// <summary>Each warning names the changes that it concerns in their own words, and lists their subjects.</summary>
    private static void WriteWarnings(Utf8JsonWriter json, SessionState state, EntryWording wording)
    {
        var draft = state.Draft;
        var summary = draft.Doubts.Count > 0 ? Auditor.Summary(draft.Doubts) : null;
        Objects(json, "warnings", draft.Map?.Warnings.Where(warning => warning != summary) ?? [], warning =>
        {
            var cited = new List<Entry>();
            json.WriteString("text", FilePlaces.Replaced(warning, state.Path, line =>
            {
                var entries = draft.Entries.Where(listed => listed.Line == line).Select(listed => listed.Entry).ToList();
                cited.AddRange(entries);
                return entries.Count == 0 ? null : string.Join(" or ", entries.Select(entry => $"“{wording.Of(entry).Text}”"));
            }));
            Strings(json, "subjects", cited.Select(entry => entry.Subject));
        });
    }

    private static void WriteDoubts(Utf8JsonWriter json, Draft draft, EntryWording wording)
    {
        var hiddenLines = draft.Imported.Lines.Select(line => line.Id).Except(draft.Network.Lines.Select(line => line.Id));
        var hiddenStations = draft.Imported.Stations.Select(station => station.Id)
            .Except(draft.Network.Stations.Select(station => station.Id)).ToHashSet();
        var shown = draft.Doubts.Where(doubt => !hiddenLines.Contains(doubt.Line) && !hiddenStations.Overlaps(doubt.Stations));
        Objects(json, "doubts", shown, doubt =>
        {
            json.WriteString("message", doubt.Message);
            json.WriteString("place", doubt.Place is { } place ? FilePlaces.WithoutFolders(place, draft.Settings) : null);
            json.WriteString("option", doubt.Option);
            Strings(json, "stations", doubt.Stations);
            Objects(json, "answers", new[] { doubt.Fix, doubt.Confirmation }.OfType<string>(), answer =>
            {
                WriteEntry(json, EntryReader.Correction(answer), wording);
                json.WriteBoolean("changesMap", answer == doubt.Fix);
            });
        });
    }

    private static void WritePoint(Utf8JsonWriter json, Vec point)
    {
        json.WriteNumber("x", Math.Round(point.X, 1));
        json.WriteNumber("y", Math.Round(point.Y, 1));
    }

    private static byte[] Object(Action<Utf8JsonWriter> members)
    {
        using var bytes = new MemoryStream();
        using (var json = new Utf8JsonWriter(bytes))
        {
            json.WriteStartObject();
            members(json);
            json.WriteEndObject();
        }

        return bytes.ToArray();
    }

    private static void Strings(Utf8JsonWriter json, string name, IEnumerable<string> texts)
    {
        json.WriteStartArray(name);
        texts.ToList().ForEach(json.WriteStringValue);
        json.WriteEndArray();
    }

    private static void Objects<T>(Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> members)
    {
        json.WriteStartArray(name);
        foreach (var item in items)
        {
            json.WriteStartObject();
            members(item);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }
}
