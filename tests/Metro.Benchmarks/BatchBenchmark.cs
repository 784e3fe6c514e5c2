using Metro.Maps.Import;

namespace Metro.Benchmarks;

/// <summary>
/// A hundred SVG variants of Berlin: drawn, run again unchanged, and run again with one of them changed. Then a hundred closures
/// from a table, each with its bus and cropped to a notice.
/// </summary>
internal static class BatchBenchmark
{
    public static Section Section { get; } = new("batch", "Batch", Run, NeedsShared: true);

    private static void Run(IReadOnlyList<string> cases)
    {
        using var folder = new ScratchFolder();
        File.Copy(Repository.Shared("data/line-graphs/berlin.json"), folder["berlin.json"]);
        var pipeline = """
            networks:
              - name: berlin
                input: berlin.json
                variants:
                  - {name: full, title: Berlin}
                  - {name: plain, matrix: {theme: [dark, modern, mono]}}
                  - name: without
                    matrix:
                      exclude-lines: [U1, U2, U3, U4, U5, U6, U7, U8]
                      theme: [beck, dark, modern, mono]
                      highlight: [~, U9, U2]
            """;
        var table = new Table("run", "SVG files", "seconds");
        foreach (var (run, text) in new[] { ("first", pipeline), ("unchanged", pipeline),
            ("one changed", pipeline.Replace("Berlin", "U-Bahn", StringComparison.Ordinal)) })
        {
            var seconds = PublishedMetro.Time("batch", folder.Write("berlin.yaml", text));
            table.Row(run, Directory.GetFiles(folder["out/berlin"], "*.svg").Length, seconds);
        }

        folder.Write("works.csv", Closures(folder["berlin.json"], count: 100));
        var works = """
            output: notices
            networks:
              - name: berlin
                input: berlin.json
                paper: A4
                variants:
                  - rows: works.csv
                    name: "week-{week}"
                    title: "Week {week}: buses replace {line}"
                    close: {line: "{line}", from: "{from}", to: "{to}", bus: true}
                    crop: true
            """;
        var time = PublishedMetro.Time("batch", folder.Write("works.yaml", works));
        table.Row("works notices", Directory.GetFiles(folder["notices/berlin"], "*.svg").Length, time);
    }

    /// <summary>A table of closures of four hops each, spread evenly over the lines.</summary>
    private static string Closures(string city, int count)
    {
        const int Hops = 4;
        var network = TransitData.Read(city).Network;
        var stretches = (
            from line in network.Lines
            let stations = network.StationsOf(line)
            from ends in stations.Zip(stations.Skip(Hops))
            select $"{line.Label};{ends.First.Id};{ends.Second.Id}").ToList();
        var rows = Enumerable.Range(0, count).Select(week => $"{week + 1};{stretches[week * stretches.Count / count]}");
        return string.Join('\n', rows.Prepend("week;line;from;to"));
    }
}
