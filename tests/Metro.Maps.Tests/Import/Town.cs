using System.Globalization;
using System.Text;
using Metro.Maps.Diagnostics;
using Metro.Maps.Import;
using Metro.Maps.Networks;

namespace Metro.Maps.Tests.Import;

/// <summary>
/// Writes tiny inputs from named places, given in kilometres east and north of 10° E, 50° N, and reads them back.
/// </summary>
/// <remarks>
/// Until they are moved, A to F lie a kilometre apart from west to east. A name ends at a '#', so "A#2" is a second A.
/// </remarks>
internal sealed class Town : IDisposable
{
    private readonly ScratchFolder folder = new();
    private readonly Dictionary<string,
    (double X, double Y)> places = "ABCDEF".Index().ToDictionary(p => $"{p.Item}", p => (p.Index + 0.0, 0.0));
    private readonly List<string> paths = [];

    public static string NameOf(string place) => place.Split('#')[0].Replace('_', ' ');

    public Town Put(string place, double x, double y)
    {
        places[place] = (x, y);
        return this;
    }

    public Town PutBeside(string place, string other, double east, double north) =>
        Put(place, places[other].X + east, places[other].Y + north);

    public string Longitude(string place) => (10 + (places[place].X / 71.555)).ToString("F7", CultureInfo.InvariantCulture);

    public string Latitude(string place) => (50 + (places[place].Y / 111.319)).ToString("F7", CultureInfo.InvariantCulture);

    public string Point(string place, string properties = null) =>
        Feature(properties ?? $"'name':'{NameOf(place)}'", "Point", Position(place));

    public string Points(string list) => string.Join(',', list.Split(' ').Select(place => Point(place)));

    public string Track(string properties, string course) => Feature(properties, "LineString", Course(course));

    public string Course(string course) => $"[{string.Join(',', course.Split(' ').Select(Position))}]";

    /// <summary>Adds a GeoJSON file, in which ' stands for ".</summary>
    public Town GeoJson(params string[] features) =>
        Json($"{{'type':'FeatureCollection','features':[{string.Join(',', features)}]}}");

    public Town Json(string text) => File(text.Replace('\'', '"'));

    public Town File(string text) => File(Encoding.UTF8.GetBytes(text));

    public Town File(byte[] bytes)
    {
        paths.Add(folder[$"input{paths.Count + 1}"]);
        System.IO.File.WriteAllBytes(paths[^1], bytes);
        return this;
    }

    public Town Folder(IEnumerable<KeyValuePair<string, byte[]>> files)
    {
        paths.Add(folder[$"input{paths.Count + 1}"]);
        foreach (var (name, bytes) in files)
        {
            System.IO.File.WriteAllBytes(folder.Write(Path.Combine(paths[^1], name), ""), bytes);
        }

        return this;
    }

    public Imported Read(ImportOptions options = null) => Imported.From(paths, options);

    /// <summary>The message with which the input is refused.</summary>
    public string Refusal(ImportOptions options = null) => Assert.Throws<InputException>(() => Read(options)).Message;

    public void Dispose() => folder.Dispose();

    private static string Feature(string properties, string type, string coordinates) =>
        $"{{'type':'Feature','properties':{{{properties}}},'geometry':{{'type':'{type}','coordinates':{coordinates}}}}}";

    private string Position(string place) => $"[{Longitude(place)},{Latitude(place)}]";
}

/// <summary>An imported network, described by the names of its stations.</summary>
internal sealed record Imported(Network Network, ImportLog Log)
{
    public string Warnings => string.Join('\n', Log.RunLog.Warnings);

    public string Lines => string.Join(' ', Network.Lines.Select(line => line.Label).Order(StringComparer.Ordinal));

    public string Stations =>
        string.Join(", ", Network.Stations.Select(station => station.Name ?? "?").Order(StringComparer.Ordinal));

    /// <summary>Such as "A-B B-C".</summary>
    public string Edges =>
        Pairs(Network.Edges.Select(edge => (Network.Nodes[edge.From].Station?.Name, Network.Nodes[edge.To].Station?.Name)));

    public string Text
    {
        get
        {
            using var bytes = new MemoryStream();
            LineGraphWriter.Write(Network, bytes);
            return Encoding.UTF8.GetString(bytes.ToArray());
        }
    }

    public static Imported From(IReadOnlyList<string> paths, ImportOptions options = null)
    {
        var log = new ImportLog(new RunLog());
        return new Imported(NetworkReader.Read(paths, options ?? new ImportOptions(), log), log);
    }

    public static Imported Sample(string name, ImportOptions options = null) => From([Repository.Sample(name)], options);

    /// <summary>The hops of the line with a label, or of all lines.</summary>
    public string Hops(string label = null)
    {
        var names = Network.Stations.ToDictionary(station => station.Id, station => station.Name);
        var hops = Network.Hops()
            .Where(hop => label is null || Network.Lines.Any(line => line.Id == hop.Line && line.Label == label));
        return Pairs(hops.Select(hop => (names[hop.StationA], names[hop.StationB])).Distinct());
    }

    public Node NodeOf(string name) => Network.Nodes.Single(node => node.Station?.Name == name);

    public Edge EdgeOf(string a, string b) => Network.Edges.Single(edge =>
        new[] { edge.From, edge.To }.Select(node => Network.Nodes[node].Station?.Name).ToHashSet().SetEquals([a, b]));

    private static string Pairs(IEnumerable<(string A, string B)> pairs) => string.Join(' ', pairs
        .Select(pair => string.Join('-', new[] { pair.A ?? "?", pair.B ?? "?" }.Order(StringComparer.Ordinal)))
        .Order(StringComparer.Ordinal));
}
