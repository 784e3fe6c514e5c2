using System.Diagnostics;

namespace Metro.Benchmarks;

/// <summary>Tangled and very large networks, rendered once each as SVG. A case is a part of an input's path.</summary>
internal static class DenseBenchmark
{
    private static readonly (string Input, string[] Options)[] Inputs =
    [
        ("dense/london-tangled.json", []), ("published/managua", ["--modes", "bus"]), ("geojson/paris", []),
        ("dense/invented-1000.json", []), ("dense/invented-2000.json", []), ("dense/invented-5000.json", []),
    ];

    public static Section Section { get; } = new("dense", "Dense networks", Run, NeedsShared: true);

    private static void Run(IReadOnlyList<string> cases)
    {
        using var folder = new ScratchFolder();
        PublishedMetro.Prepare();
        var table = new Table("input", "seconds", "peak MB");
        foreach (var (input, options) in Inputs.Where(input => cases.Count == 0 || cases.Any(input.Input.Contains)))
        {
            var path = Repository.Shared($"data/{input}");
            string[] files = Directory.Exists(path) ? [.. Directory.GetFiles(path).Order(StringComparer.Ordinal)] : [path];
            var start = Stopwatch.GetTimestamp();
            var peak = PublishedMetro.Peak(["render", .. files, .. options, "-o", folder["map.svg"]]);
            table.Row(input, Stopwatch.GetElapsedTime(start).TotalSeconds, $"{peak:F0}");
        }
    }
}
