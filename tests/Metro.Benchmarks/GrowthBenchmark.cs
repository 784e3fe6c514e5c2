using System.Diagnostics;
using System.Globalization;
using Metro.Maps.Diagnostics;
using Metro.Maps.Import;
using Metro.Maps.Layout;
using Metro.Maps.Layout.Validation;
using Metro.Maps.Tests.Generated;

namespace Metro.Benchmarks;

/// <summary>
/// Tangled generated cities of 500 to 5,000 stations, rendered once each as SVG and GeoJSON. A case is a number of stations.
/// </summary>
internal static class GrowthBenchmark
{
    public static Section Section { get; } = new("growth", "Growth", Run);

    private static void Run(IReadOnlyList<string> cases)
    {
        using var folder = new ScratchFolder();
        PublishedMetro.Prepare();
        var table = new Table("stations", "lines", "layout", "seconds", "ms a station", "peak MB", "faults", "slowest stage");
        foreach (var size in cases.Count > 0
            ? cases.Select(text => int.Parse(text, CultureInfo.InvariantCulture))
            : [500, 1000, 2000, 5000])
        {
            using (var file = File.Create(folder["region.json"]))
            {
                LineGraphWriter.Write(Cities.Metropolis(size, seed: 1), file);
            }

            var start = Stopwatch.GetTimestamp();
            var (report, peak) = PublishedMetro.Render(folder["region.json"], folder["map.svg"], folder["map.geojson"]);
            var seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;
            var stations = report.GetProperty("stations").GetInt32();
            var slowest = report.GetProperty("seconds").EnumerateObject().MaxBy(stage => stage.Value.GetDouble());
            table.Row(
                stations, report.GetProperty("lines"), report.GetProperty("layout"), seconds, 1000 * seconds / stations,
                    $"{peak:F0}",
                Faults(folder["region.json"], folder["map.geojson"]), $"{slowest.Name}, {slowest.Value.GetDouble():F1} s");
        }
    }

    /// <summary>Validates the written schematic, at about its layout's scale, against the written network.</summary>
    private static int Faults(string input, string output)
    {
        var (source, map) = (Read(input), Read(output));
        var hop = map.Edges.Select(edge => edge.Course[0].DistanceTo(edge.Course[^1])).Order().ElementAt(map.Edges.Count / 2);
        return LayoutValidator.Check(
            source, new Schematic(map.Moved(point => (point - map.Nodes[0].Position) / hop), LayoutKind.Refined)).Count;

        static Maps.Networks.Network Read(string path) => NetworkReader.Read([path], new ImportOptions(), new RunLog());
    }
}
