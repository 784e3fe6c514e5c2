namespace Metro.Benchmarks;

/// <summary>A hundred SVG variants of Berlin: drawn, run again unchanged, and run again with one of them changed.</summary>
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
    }
}
