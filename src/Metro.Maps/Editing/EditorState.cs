using System.Text;
using System.Text.Json;
using Metro.Maps.Diagnostics;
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

    public static byte[] Of(EditSession session) => Object(json =>
    {
        var (draft, canUndo, canRedo, isUnsaved) = session.State;
        json.WriteString("file", session.FileName);
        json.WriteBoolean("canUndo", canUndo);
        json.WriteBoolean("canRedo", canRedo);
        json.WriteBoolean("isUnsaved", isUnsaved);
        using var svg = new MemoryStream();
        draft.Map.Write(svg, MapFormat.Svg);
        json.WriteString("svg", Encoding.UTF8.GetString(svg.ToArray()));
        WriteNetwork(json, draft);
        foreach (var key in (string[])["theme", "title", "paper"])
        {
            json.WriteString(key, draft.Settings[key]?.Word ?? "");
        }

        Strings(json, "themes", Theme.Names);
        Strings(json, "warnings",
            draft.Map.Warnings.Where(warning => draft.Doubts.Count == 0 || warning != Auditor.Summary(draft.Doubts)));
        Objects(json, "entries", Gestures.ListedKeys.SelectMany(draft.Document.Items, (key, text) => (key, text)), entry =>
        {
            json.WriteString("key", entry.key);
            json.WriteString("text", entry.text);
        });
        json.WritePropertyName("doubts");
        DoubtJson.Write(json, draft.Doubts);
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

    private static void WriteNetwork(Utf8JsonWriter json, Draft draft)
    {
        var network = draft.Map.Schematic.Network;
        var places = network.Nodes.Where(node => node.Station is not null)
            .ToLookup(node => node.Station!.Id, node => node.Position);
        Objects(json, "stations", ViewerStation.AllOf(network, draft.Map.Scene), station =>
        {
            json.WriteString("id", station.Id);
            Strings(json, "names", station.Names.Distinct().DefaultIfEmpty(station.Id));
            Strings(json, "lines", station.LineIds);
            WritePoint(json, draft.InPicture(places[station.Id].First()));
        });
        Objects(json, "lines", network.Lines, line =>
        {
            json.WriteString("id", line.Id);
            json.WriteString("name", NameLookup.NameOf(line));
            json.WriteString("colour", draft.Map.DrawnLines.First(drawn => drawn.Id == line.Id).Colour.ToString());
        });
        Objects(json, "hops", network.Hops(), hop =>
        {
            json.WriteString("line", hop.Line);
            Strings(json, "stations", [hop.StationA, hop.StationB]);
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
