using System.Text.Encodings.Web;
using System.Text.Json;
using Metro.Maps.Diagnostics;
using Metro.Maps.Files;
using Metro.Maps.Layout;
using Metro.Maps.Layout.Validation;

namespace Metro.Maps;

/// <summary>Writes what is known about a map and its making as JSON. All of it repeats from run to run but the timings.</summary>
internal static class MapReport
{
    private const int Version = 1;

    public static void Write(MetroMap map, RunLog runLog, PrivateFolders folders, bool hasTimings, Stream stream)
    {
        var options =
            new JsonWriterOptions { Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };
        using (var json = new Utf8JsonWriter(stream, options))
        {
            json.WriteStartObject();
            json.WriteNumber("version", Version);
            json.WriteString("layout", map.Layout.ToString().ToLowerInvariant());
            if (map.Schematic.Start is { } start)
            {
                json.WriteString("start", start.ToString().ToLowerInvariant());
            }

            json.WriteNumber("rotation", map.Schematic.Rotation);
            if (runLog.DateUsed is { } date)
            {
                json.WriteString("date", date.ToString("O", System.Globalization.CultureInfo.InvariantCulture));
            }

            json.WriteNumber("stations", map.Schematic.Network.Stations.Count);
            json.WriteNumber("lines", map.Schematic.Network.Lines.Count);
            json.WriteNumber("nodes", map.Source.Nodes.Count);
            json.WriteNumber("edges", map.Source.Edges.Count);
            Numbers("figures", LayoutFigures.Measure(map.Source, map.Schematic).Named().Select(pair => (pair.Key, pair.Value)));
            Numbers("counts", runLog.Counts.Select(pair => (pair.Key, (double)pair.Value)));
            json.WriteStartArray("warnings");
            runLog.Warnings.Select(folders.RemoveFrom).ToList().ForEach(json.WriteStringValue);
            json.WriteEndArray();
            json.WritePropertyName("doubts");
            DoubtJson.Write(json, runLog.Doubts.Select(doubt => doubt with
            {
                Message = folders.RemoveFrom(doubt.Message),
                Place = doubt.Place is null ? null : folders.RemoveFrom(doubt.Place),
            }));
            Numbers("seconds", hasTimings ? runLog.Seconds.Select(pair => (pair.Key, Math.Round(pair.Value, 3))) : []);
            json.WriteEndObject();

            void Numbers(string name, IEnumerable<(string Key, double Value)> numbers)
            {
                json.WriteStartObject(name);
                foreach (var (key, value) in numbers.Where(number => double.IsFinite(number.Value)))
                {
                    json.WriteNumber(key, value);
                }

                json.WriteEndObject();
            }
        }

        stream.WriteByte((byte)'\n');
    }
}
