using System.Text;
using System.Text.Json;
using Metro.Maps.Files;
using Metro.Maps.Lines.Hops;
using Metro.Maps.Scenes;
using Metro.Maps.Text;
using Metro.Maps.Themes;

namespace Metro.Maps.Rendering.Viewer;

/// <summary>The data that the page's script reads, in which lines and stations are known by their indices.</summary>
internal sealed class ViewerJson(ViewerContent content)
{
    /// <summary>Of a pixel. At the page's greatest zoom, a way is then within half a screen pixel of its line.</summary>
    private const int Decimals = 1;

    public Dictionary<string, int> Lines { get; } = content.Lines.Index().ToDictionary(line => line.Item.Id, line => line.Index);

    public Dictionary<string, int> Stations { get; } =
        content.Stations.Index().ToDictionary(station => station.Item.Id, station => station.Index);

    private IReadOnlyList<Ride> Rides => content.Map.Courses?.Network.Rides ?? [];

    /// <summary>The JSON writer escapes angle brackets, so no name can end the script element.</summary>
    public override string ToString()
    {
        using var bytes = new MemoryStream();
        using (var json = new Utf8JsonWriter(bytes))
        {
            json.WriteStartObject();
            json.WriteObjects("lines", content.Lines, line => WriteLine(json, line));
            json.WriteObjects("stations", content.Stations, station => WriteStation(json, station));
            json.WriteObjects("rides", Enumerable.Range(0, Rides.Count), ride => WriteRide(json, ride));
            json.WriteList("walks", content.Walks, walk => WriteNumbers(json, Stations[walk.One], Stations[walk.Other]));
            json.WriteObjects("courses", content.Pictures, scene => WriteCourses(json, scene.Courses));
            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(bytes.ToArray());
    }

    private static string Word<T>(T member)
        where T : struct, Enum => member.ToString().ToLowerInvariant();

    private static void WriteNumbers(Utf8JsonWriter json, params IEnumerable<double> numbers)
    {
        json.WriteStartArray();
        foreach (var number in numbers)
        {
            json.WriteNumberValue(Math.Round(number, Decimals));
        }

        json.WriteEndArray();
    }

    private static void WriteLine(Utf8JsonWriter json, ViewerLine line)
    {
        json.WriteString("id", line.Id);
        json.WriteList("source_ids", line.SourceIds, json.WriteStringValue);
        json.WriteString("name", PlainText.Clean(line.Name));
        json.WriteString("route", PlainText.Clean(line.Route));
        json.WriteString("colour", line.Colour.ToString());
        json.WriteString("ink", line.Colour.TextColour() == ColourMixing.White ? "#fff" : "#000");
        json.WriteString("stroke", line.Stroke.ToString());
    }

    private void WriteStation(Utf8JsonWriter json, ViewerStation station)
    {
        json.WriteString("id", station.Id);
        json.WriteList("source_ids", station.SourceIds, json.WriteStringValue);
        json.WritePlace("ground", station.Ground);
        json.WriteList("names", station.Names.Select(PlainText.Clean).Distinct().DefaultIfEmpty(""), json.WriteStringValue);
        json.WriteList("lines", station.LineIds.Where(Lines.ContainsKey).Select(id => Lines[id]).Order(), json.WriteNumberValue);
        json.WriteString("state", Word(station.State));
        json.WriteObjects("absences", station.Absences.Where(absent => Lines.ContainsKey(absent.LineId)), absent =>
        {
            json.WriteNumber("line", Lines[absent.LineId]);
            json.WriteString("reason", Word(absent.Absence));
        });
    }

    private void WriteRide(Utf8JsonWriter json, int ride)
    {
        var way = Rides[ride].Way;
        json.WriteNumber("line", Lines[way.Line]);
        json.WriteNumber("from", Stations[way.From]);
        json.WriteNumber("to", Stations[way.To]);
        json.WriteString("state", Word(way.State));
        var hops = content.Map.Courses!.Network;
        json.WriteList("next", hops.After(ride), json.WriteNumberValue);
        if (hops.SkipsStart(way))
        {
            json.WriteBoolean("skipsStart", true);
        }

        if (hops.SkipsEnd(way))
        {
            json.WriteBoolean("skipsEnd", true);
        }
    }

    /// <summary>A picture's hops, and which of them stands for each of the map's rides, or -1.</summary>
    private void WriteCourses(Utf8JsonWriter json, DrawnCourses? courses)
    {
        var own = Rides.Select(ride => courses == content.Map.Courses ? ride : courses?.RideLike(ride.Way));
        json.WriteNumber("lineWidth", SvgMarks.Rounded(courses?.LineWidth ?? 0));
        json.WriteList("pathOfRide", own.Select(ride => ride?.Hop ?? -1), json.WriteNumberValue);
        json.WriteList(
            "paths", courses?.Paths ?? [], path => WriteNumbers(json, path.SelectMany(point => (double[])[point.X, point.Y])));
    }
}
