using System.Diagnostics;
using System.IO.Compression;
using Metro.Maps.Import;
using OsmSharp;
using OsmSharp.Streams;
using OsmSharp.Tags;

namespace Metro.Benchmarks;

/// <summary>Imports a generated country extract and a generated timetable. The cases are "pbf" and "gtfs".</summary>
/// <remarks>Both hold one grid of 40 lines with 50 stations each, whose tracks have 20 points to a hop.</remarks>
internal static class ImportBenchmark
{
    private const int Lines = 40, Stations = 50, PointsPerHop = 20, PointsPerLine = ((Stations - 1) * PointsPerHop) + 1;
    private const int Nodes = 10_000_000, NodesPerWay = 8, StopTimes = 5_000_000;

    public static Section Section { get; } = new("import", "Import", Run);

    private static void Run(IReadOnlyList<string> cases)
    {
        (string Name, string Size, Action<Stream> Write)[] inputs =
            [("pbf", $"{Nodes:N0} nodes", WritePbf), ("gtfs", $"{StopTimes:N0} stop times", WriteFeed)];
        using var folder = new ScratchFolder();
        PublishedMetro.Prepare();
        var table = new Table("input", "size".PadLeft(20), "file MB", "stations", "lines", "seconds", "peak MB");
        foreach (var (name, size, write) in inputs.Where(input => cases.Count == 0 || cases.Contains(input.Name)))
        {
            using (var file = File.Create(folder[name]))
            {
                write(file);
            }

            var start = Stopwatch.GetTimestamp();
            var peak = PublishedMetro.Peak("import", folder[name], "-o", folder["network.geojson"]);
            var seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;
            var network = TransitData.Read(folder["network.geojson"]).Network;
            var megabytes = new FileInfo(folder[name]).Length / 1e6;
            table.Row(name, size, $"{megabytes:F0}", network.Stations.Count, network.Lines.Count, seconds, $"{peak:F0}");
        }
    }

    /// <summary>Even lines run west to east and odd ones south to north, so that they cross at stations.</summary>
    private static (double Longitude, double Latitude, string Name) Place(int line, int point)
    {
        var (along, across) = (point / (double)PointsPerHop, 5 + (line / 2 * 2));
        var wiggle = 0.05 * Math.Sin(2 * Math.PI * along);
        return line % 2 == 0
            ? (10 + (0.014 * along), 50 + (0.009 * (across + wiggle)), $"Stop {along} by {across}")
            : (10 + (0.014 * (across + wiggle)), 50 + (0.009 * along), $"Stop {across} by {along}");
    }

    private static void WritePbf(Stream file)
    {
        var target = new PBFOsmStreamTarget(file, compress: true);
        target.RegisterSource(Elements().Select(element =>
        {
            (element.Version, element.ChangeSetId, element.UserId, element.UserName) = (1, 1, 1, "");
            element.TimeStamp = DateTime.UnixEpoch;
            return element;
        }));
        target.Pull();
    }

    /// <summary>The railway, among roads that take all the other nodes. One node in twenty has a tag.</summary>
    private static IEnumerable<OsmGeo> Elements()
    {
        static TagsCollection Tags(params string[] pairs) => new(pairs.Chunk(2).Select(pair => new Tag(pair[0], pair[1])));
        static long[] Ids(int first, int count) => [.. Enumerable.Range(first, count).Select(id => (long)id)];

        var random = new Random(1);
        for (var i = 0; i < Nodes; i++)
        {
            var (longitude, latitude, name) = i < Lines * PointsPerLine
                ? Place(i / PointsPerLine, i % PointsPerLine)
                : (8 + (i % 4000 * 1e-3) + (random.NextDouble() * 1e-3),
                    49 + (i / 4000 * 1e-3) + (random.NextDouble() * 1e-3), null);
            var tags = name is not null && i % PointsPerLine % PointsPerHop == 0 ? Tags("railway", "stop", "name", name)
                : i % 20 == 0 ? Tags("highway", "crossing") : null;
            yield return new Node { Id = i + 1, Longitude = longitude, Latitude = latitude, Tags = tags };
        }

        for (var line = 0; line < Lines; line++)
        {
            var nodes = Ids((line * PointsPerLine) + 1, PointsPerLine);
            yield return new Way { Id = line + 1, Nodes = nodes, Tags = Tags("railway", "subway") };
        }

        for (var first = (Lines * PointsPerLine) + 1; first + NodesPerWay <= Nodes; first += NodesPerWay)
        {
            var tags = Tags("highway", "residential", "name", $"Road {first % 999}");
            yield return new Way { Id = first, Nodes = Ids(first, NodesPerWay), Tags = tags };
        }

        for (var line = 0; line < Lines; line++)
        {
            var stops = Ids((line * PointsPerLine) + 1, PointsPerLine).Chunk(PointsPerHop)
                .Select(hop => new RelationMember(hop[0], "stop", OsmGeoType.Node));
            yield return new Relation
            {
                Id = line + 1,
                Members = [.. stops, new RelationMember(line + 1, "", OsmGeoType.Way)],
                Tags = Tags("type", "route", "route", "subway", "ref", $"{line + 1}"),
            };
        }
    }

    /// <summary>Every trip is a train's, so every stop time is kept. Half of them run backwards.</summary>
    private static void WriteFeed(Stream file)
    {
        using var zip = new ZipArchive(file, ZipArchiveMode.Create);
        void Write(string table, string header, IEnumerable<string> rows)
        {
            using var text = new StreamWriter(zip.CreateEntry($"{table}.txt").Open());
            foreach (var row in rows.Prepend(header))
            {
                text.WriteLine(row);
            }
        }

        var (lines, trips, calls) = (Enumerable.Range(0, Lines), Enumerable.Range(0, StopTimes / Stations),
            Enumerable.Range(0, Stations));
        Write("routes", "route_id,route_short_name,route_type", lines.Select(line => $"{line},{line + 1},1"));
        Write("trips", "route_id,service_id,trip_id,shape_id",
            trips.Select(trip => $"{trip % Lines},daily,trip-{trip},{trip % Lines}"));
        Write("stops", "stop_id,stop_name,stop_lat,stop_lon",
            from line in lines
            from call in calls
            let at = Place(line, call * PointsPerHop)
            select $"{line}-{call},{at.Name},{at.Latitude:F6},{at.Longitude:F6}");
        Write("shapes", "shape_id,shape_pt_lat,shape_pt_lon,shape_pt_sequence",
            from line in lines
            from point in Enumerable.Range(0, PointsPerLine)
            let at = Place(line, point)
            select $"{line},{at.Latitude:F6},{at.Longitude:F6},{point}");
        Write("stop_times", "trip_id,arrival_time,departure_time,stop_id,stop_sequence",
            from trip in trips
            from call in calls
            let time = $"{trip % 24:00}:{call:00}:00"
            select $"trip-{trip},{time},{time},{trip % Lines}-{(trip / Lines % 2 == 0 ? call : Stations - 1 - call)},{call + 1}");
    }
}
