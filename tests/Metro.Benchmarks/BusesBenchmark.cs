using System.Diagnostics;
using System.Globalization;
using System.Text.Json;
using Metro.Maps.Geometry;
using Metro.Maps.Networks;
using Metro.Maps.Tests.Generated;
using static System.FormattableString;

namespace Metro.Benchmarks;

/// <summary>Generated towns' bus feeds, each from GTFS to a PDF on a sheet that suits it. A case is a number of stops.</summary>
internal static class BusesBenchmark
{
    /// <summary>Each way on each route: every quarter of an hour, from six to ten at night.</summary>
    private const int Trips = 64;

    public static Section Section { get; } = new("buses", "Buses", Run);

    private static void Run(IReadOnlyList<string> cases)
    {
        PublishedMetro.Prepare();
        var table = new Table("stops", "routes", "paper", "named", "seconds", "peak MB", "slowest stage");
        var sizes = cases.Select(text => int.Parse(text, CultureInfo.InvariantCulture));
        foreach (var size in cases.Count > 0 ? sizes : [300, 1000, 2000])
        {
            using var feed = new ScratchFolder();
            using var output = new ScratchFolder();
            WriteFeed(Cities.BusTown(size, seed: 1), feed);
            var paper = size <= 500 ? "A3" : size <= 1000 ? "A2" : "A1";
            var start = Stopwatch.GetTimestamp();
            var peak = PublishedMetro.Peak(
                "render", Path.GetDirectoryName(feed["stops.txt"])!, "--paper", paper, "-o", output["map.pdf"],
                "--report", output["report.json"]);
            var seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;
            var report = JsonDocument.Parse(File.ReadAllText(output["report.json"])).RootElement;
            var stops = report.GetProperty("stations").GetInt32();
            var unnamed = report.GetProperty("counts").TryGetProperty("names_left_out", out var count) ? count.GetInt32() : 0;
            var slowest = report.GetProperty("seconds").EnumerateObject().MaxBy(stage => stage.Value.GetDouble());
            table.Row(
                stops, report.GetProperty("lines"), paper, stops - unnamed, seconds, $"{peak:F0}",
                $"{slowest.Name}, {slowest.Value.GetDouble():F1} s");
        }
    }

    private static void WriteFeed(Network town, ScratchFolder feed)
    {
        var trips = (
            from line in town.Lines
            let stops = town.StationsOf(line)
            from run in Enumerable.Range(0, 2 * Trips)
            let calls = run % 2 == 0 ? stops : stops.Reverse()
            select (Id: $"{line.Id}-{run}", Route: line.Id, Minute: 360 + (run / 2 * 15), Stops: calls))
            .ToList();
        Write("stops", "stop_id,stop_name,stop_lon,stop_lat",
            from node in town.Nodes.Index()
            let at = WebMercator.Unproject(node.Item.Position)
            select Invariant($"{node.Item.Station!.Id},{node.Item.Station.Name} {node.Index / 120},{at.X:F6},{at.Y:F6}"));
        Write("routes", "route_id,route_short_name,route_type", town.Lines.Select(line => $"{line.Id},{line.Label},3"));
        Write("trips", "route_id,service_id,trip_id", trips.Select(trip => $"{trip.Route},daily,{trip.Id}"));
        Write("stop_times", "trip_id,arrival_time,departure_time,stop_id,stop_sequence",
            from trip in trips
            from call in trip.Stops.Index()
            let time = Invariant($"{(trip.Minute + call.Index) / 60:00}:{(trip.Minute + call.Index) % 60:00}:00")
            select Invariant($"{trip.Id},{time},{time},{call.Item.Id},{call.Index}"));

        void Write(string table, string header, IEnumerable<string> rows) =>
            File.WriteAllLines(feed[$"{table}.txt"], rows.Prepend(header));
    }
}
