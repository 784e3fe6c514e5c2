using System.Text.Encodings.Web;
using System.Text.Json;
using Metro.Maps.Files;
using Metro.Maps.Geometry;
using Metro.Maps.Import.LineGraphs;
using Metro.Maps.Networks;

namespace Metro.Maps.Import;

/// <summary>Writes a network as a line graph in longitude and latitude, one feature to a line of text.</summary>
internal static class LineGraphWriter
{
    public const string VersionKey = "metro_format";
    public const int Version = 1;

    /// <summary>A hundredth of a millimetre, so that the shortest segment of a schematic keeps its angle.</summary>
    private const int Decimals = 10;

    /// <summary>Writes a network whose positions are in Web Mercator metres. Each edge starts and ends on its nodes.</summary>
    public static void Write(Network network, Stream stream)
    {
        using var json = new Utf8JsonWriter(
            stream, new JsonWriterOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping });

        void WriteObject(ReadOnlySpan<byte> before, Action members)
        {
            stream.Write(before);
            json.WriteStartObject();
            members();
            json.WriteEndObject();
            json.Flush();
            json.Reset();
        }

        WriteObject("{\"type\":\"FeatureCollection\",\"properties\":"u8, () =>
        {
            json.WriteNumber(VersionKey, Version);
            WriteIfGiven(json, "credit", network.Credit);
            if (network.Record is { } record)
            {
                SchematicRecordJson.Write(json, record);
            }
        });
        stream.Write(",\"features\":["u8);
        for (var n = 0; n < network.Nodes.Count; n++)
        {
            WriteObject(n == 0 ? "\n"u8 : ",\n"u8, () => WriteNode(json, network.Nodes[n]));
        }

        foreach (var edge in network.Edges)
        {
            WriteObject(",\n"u8, () => WriteEdge(json, edge, network.Nodes[edge.From], network.Nodes[edge.To]));
        }

        stream.Write("\n]}\n"u8);
    }

    private static void WriteNode(Utf8JsonWriter json, Node node)
    {
        json.WriteString("type", "Feature");
        json.WriteStartObject("properties");
        json.WriteString("id", node.Id);
        if (node.Station is { } station)
        {
            WriteStation(json, station);
        }

        WriteIfAny(json, "not_serving", node.NotServing);
        WriteOnward(json, node.Onward);
        if (node.Excluded.Count > 0)
        {
            json.WriteStartArray("excluded_conn");
            foreach (var turn in node.Excluded)
            {
                json.WriteStartObject();
                json.WriteString("line", turn.Line);
                json.WriteString("node_from", turn.NodeA);
                json.WriteString("node_to", turn.NodeB);
                json.WriteEndObject();
            }

            json.WriteEndArray();
        }

        json.WriteEndObject();
        StartGeometry(json, "Point");
        WritePosition(json, node.Position);
        json.WriteEndObject();
    }

    private static void WriteOnward(Utf8JsonWriter json, IReadOnlyList<Onward> ways)
    {
        if (ways.Count == 0)
        {
            return;
        }

        json.WriteStartArray("onward");
        foreach (var way in ways)
        {
            json.WriteStartObject();
            json.WriteString("line", way.Line);
            WriteIfAny(json, way.ComesBack ? "next" : "to", [.. way.Ends.Select(end => end.Name).OfType<string>()]);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private static void WriteStation(Utf8JsonWriter json, Station station)
    {
        json.WriteString("station_id", station.Id);
        WriteIfGiven(json, "station_label", station.Name);
        json.WriteList("source_ids", station.SourceIds, json.WriteStringValue);
        WriteGround(json, station);
        WriteIfGiven(json, "station_state", Word(station.State));
        WriteIfAny(json, "station_zones", station.Zones);
        WriteIfAny(json, "station_facilities", [.. station.Facilities.Select(Facilities.Key)]);
        WriteIfAny(json, "terminus_of", station.TerminusOf);
        if (station.IsTimepoint)
        {
            json.WriteBoolean("timepoint", true);
        }

        if (station.BusCalls > 0)
        {
            json.WriteNumber("bus_calls", station.BusCalls);
        }

        WriteIfAny(json, "only_towards", station.OnlyTowards);
        WriteIfAny(json, "station_labels", station.Translations);
    }

    private static void WriteIfAny(Utf8JsonWriter json, string name, IReadOnlyDictionary<string, string> texts)
    {
        if (texts.Count > 0)
        {
            json.WriteStartObject(name);
            foreach (var key in texts.Keys.Order(StringComparer.Ordinal))
            {
                json.WriteString(key, texts[key]);
            }

            json.WriteEndObject();
        }
    }

    private static void WriteGround(Utf8JsonWriter json, Station station)
    {
        if (station.Ground is not null || station.IsPlaceUnknown)
        {
            json.WritePlace("ground", station.Ground);
        }
    }

    private static void WriteEdge(Utf8JsonWriter json, Edge edge, Node from, Node to)
    {
        json.WriteString("type", "Feature");
        json.WriteStartObject("properties");
        json.WriteString("from", from.Id);
        json.WriteString("to", to.Id);
        json.WriteStartArray("lines");
        foreach (var (line, travel, state) in edge.Lines)
        {
            json.WriteStartObject();
            json.WriteString("id", line.Id);
            json.WriteString("label", line.Label);
            WriteIfGiven(json, "shared_label", line.SharedLabel);
            WriteIfGiven(json, "long_name", line.LongName);
            WriteIfGiven(json, "color", line.Colour?.Hex);
            WriteIfGiven(json, "direction", travel switch { Travel.Forward => to.Id, Travel.Backward => from.Id, _ => null });
            WriteIfGiven(json, "mode", line.Mode);
            WriteIfGiven(json, "state", Word(state));
            json.WriteList("source_ids", line.SourceIds, json.WriteStringValue);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteEndObject();
        StartGeometry(json, "LineString");
        json.WriteStartArray();
        WritePosition(json, from.Position);
        for (var i = 0; i < edge.Course.Count; i++)
        {
            var onEnd = (i == 0 && edge.Course[i].DistanceTo(from.Position) < 1e-3)
                || (i == edge.Course.Count - 1 && edge.Course[i].DistanceTo(to.Position) < 1e-3);
            if (!onEnd)
            {
                WritePosition(json, edge.Course[i]);
            }
        }

        WritePosition(json, to.Position);
        json.WriteEndArray();
        json.WriteEndObject();
    }

    private static void StartGeometry(Utf8JsonWriter json, string type)
    {
        json.WriteStartObject("geometry");
        json.WriteString("type", type);
        json.WritePropertyName("coordinates");
    }

    private static void WritePosition(Utf8JsonWriter json, Vec metres)
    {
        var degrees = WebMercator.Unproject(metres);
        json.WriteStartArray();
        json.WriteNumberValue(Math.Round(degrees.X, Decimals));
        json.WriteNumberValue(Math.Round(degrees.Y, Decimals));
        json.WriteEndArray();
    }

    private static void WriteIfGiven(Utf8JsonWriter json, string name, string? value)
    {
        if (value is not null)
        {
            json.WriteString(name, value);
        }
    }

    private static void WriteIfAny(Utf8JsonWriter json, string name, IReadOnlyList<string> values)
    {
        if (values.Count > 0)
        {
            json.WriteList(name, values, json.WriteStringValue);
        }
    }

    private static string? Word(ServiceState state) => state switch
    {
        ServiceState.Closed => "closed",
        ServiceState.Planned => "planned",
        _ => null,
    };
}
