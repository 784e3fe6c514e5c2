using System.IO.Compression;
using System.Text;

namespace Metro.Maps.Tests.Import;

/// <summary>Writes a GTFS feed for the places of a town.</summary>
internal sealed class Feed(Town town)
{
    private readonly HashSet<string> known = [];

    public Dictionary<string, List<string>> Tables { get; } = new()
    {
        ["routes"] = ["route_id,route_short_name,route_type,route_color"],
        ["trips"] = ["route_id,service_id,trip_id,shape_id"],
        ["stops"] = ["stop_id,stop_name,stop_lat,stop_lon,parent_station"],
        ["stop_times"] = ["trip_id,stop_id,stop_sequence"],
        ["shapes"] = ["shape_id,shape_pt_lat,shape_pt_lon,shape_pt_sequence"],
    };

    public static byte[] Zip(IEnumerable<KeyValuePair<string, byte[]>> files)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (name, content) in files)
            {
                var entry = zip.CreateEntry(name);
                entry.LastWriteTime = new DateTimeOffset(2020, 1, 1, 0, 0, 0, TimeSpan.Zero);
                using var stream = entry.Open();
                stream.Write(content);
            }
        }

        return bytes.ToArray();
    }

    public static Dictionary<string, byte[]> SampleFiles() =>
        Directory.GetFiles(Repository.Sample("port-ellery-gtfs")).Order(StringComparer.Ordinal)
            .ToDictionary(Path.GetFileName, File.ReadAllBytes);

    public Feed Route(string label, int type = 1, string colour = "", string id = null) =>
        Once("routes", id ?? label, $"{id ?? label},{label},{type},{colour}");

    public Feed Stop(string place, string parent = "") =>
        Once("stops", place, $"{place},{Town.NameOf(place)},{town.Latitude(place)},{town.Longitude(place)},{parent}");

    public Feed Trips(string route, string stops, int count = 1, string shape = null, string service = "daily")
    {
        Route(route);
        var shapeId = shape is null ? "" : $"shape{Tables["shapes"].Count}";
        Tables["shapes"]
            .AddRange((shape?.Split(' ') ?? []).Select((at, i) => $"{shapeId},{town.Latitude(at)},{town.Longitude(at)},{i}"));
        Array.ForEach(stops.Split(' '), place => Stop(place));
        for (var i = 0; i < count; i++)
        {
            var trip = $"trip{Tables["trips"].Count}";
            Tables["trips"].Add($"{route},{service},{trip},{shapeId}");
            Tables["stop_times"].AddRange(stops.Split(' ').Select((place, order) => $"{trip},{place},{order}"));
        }

        return this;
    }

    public Feed BothWays(string route, string stops, int count = 1) =>
        Trips(route, stops, count).Trips(route, string.Join(' ', Enumerable.Reverse(stops.Split(' '))), count);

    public Feed Table(string name, params string[] rows)
    {
        Tables[name] = [.. rows];
        return this;
    }

    public Town Saved() =>
        town.Folder(
            Tables.ToDictionary(table => table.Key + ".txt", table => Encoding.UTF8.GetBytes(string.Join('\n', table.Value))));

    public Imported Read(Maps.Import.ImportOptions options = null) => Saved().Read(options);

    private Feed Once(string table, string id, string row)
    {
        if (known.Add($"{table} {id}"))
        {
            Tables[table].Add(row);
        }

        return this;
    }
}
