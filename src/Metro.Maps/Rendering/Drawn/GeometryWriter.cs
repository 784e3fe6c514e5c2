using System.Drawing;
using System.Text.Json;
using Metro.Maps.Files;

namespace Metro.Maps.Rendering.Drawn;

/// <summary>Writes a map's geometry as JSON. Angle brackets are escaped, so it can stand in a page's script element.</summary>
internal static class GeometryWriter
{
    private const int Version = 1;

    public static void Write(MapGeometry geometry, Stream stream)
    {
        using (var json = new Utf8JsonWriter(stream))
        {
            json.WriteStartObject();
            json.WriteNumber("version", Version);
            json.WriteNumber("width", geometry.Width);
            json.WriteNumber("height", geometry.Height);
            json.WriteObjects("stations", geometry.Stations, station => WriteStation(json, station));
            json.WriteObjects("lines", geometry.Lines, line => WriteLine(json, line));
            json.WriteEndObject();
        }

        stream.Write("\n"u8);
    }

    private static void WriteStation(Utf8JsonWriter json, DrawnStation station)
    {
        json.WriteString("id", station.Id);
        json.WriteString("name", station.Name);
        json.WriteList("source_ids", station.SourceIds, json.WriteStringValue);
        json.WritePlace("ground", station.Ground);
        json.WriteList("at", [station.At.X, station.At.Y], json.WriteNumberValue);
        WriteBox(json, "symbol_box", station.SymbolBox);
        WriteBox(json, "name_box", station.NameBox);
    }

    private static void WriteLine(Utf8JsonWriter json, DrawnLine line)
    {
        json.WriteString("id", line.Id);
        json.WriteString("name", line.Name);
        json.WriteString("colour", line.Colour.ToString());
        json.WriteList("source_ids", line.SourceIds, json.WriteStringValue);
        json.WriteObjects("hops", line.Hops, hop =>
        {
            json.WriteString("from", hop.From);
            json.WriteString("to", hop.To);
            json.WriteBoolean("forward", hop.RunsForward);
            json.WriteBoolean("backward", hop.RunsBackward);
            json.WriteString("state", hop.State.ToString().ToLowerInvariant());
            json.WriteList("path", hop.Path, point =>
            {
                json.WriteStartArray();
                json.WriteNumberValue(point.X);
                json.WriteNumberValue(point.Y);
                json.WriteEndArray();
            });
        });
    }

    private static void WriteBox(Utf8JsonWriter json, string name, RectangleF? given)
    {
        if (given is { } box)
        {
            json.WriteList(name, [box.X, box.Y, box.Width, box.Height], json.WriteNumberValue);
        }
        else
        {
            json.WriteNull(name);
        }
    }
}
