namespace Metro.Benchmarks;

/// <summary>
/// A sign for each platform of New York as SVG: from its line graph, where express lines call everywhere, and from its feed, with
/// minutes. Each is then run again unchanged.
/// </summary>
internal static class StripBenchmark
{
    public static Section Section { get; } = new("strips", "Platform signs", Run, NeedsShared: true);

    private static void Run(IReadOnlyList<string> cases)
    {
        var table = new Table("input", "signs", "seconds", "ms a sign", "unchanged");
        foreach (var (name, input) in new[] { ("line-graph", "line-graphs/new-york.json"), ("gtfs", "gtfs/new-york.zip") })
        {
            if (cases.Count > 0 && !cases.Contains(name))
            {
                continue;
            }

            using var folder = new ScratchFolder();
            File.Copy(Repository.Shared($"data/{input}"), folder[Path.GetFileName(input)]);
            var pipeline = folder.Write("signs.yaml", $$"""
                networks:
                  - name: new-york
                    input: {{Path.GetFileName(input)}}
                    paper: 400x900mm
                    variants:
                      - name: sign
                        strip: {each: platform}
                """);
            var seconds = PublishedMetro.Time("batch", pipeline);
            var signs = Directory.GetFiles(folder["out/new-york"], "*.svg").Length;
            table.Row(name, signs, seconds, 1000 * seconds / signs, PublishedMetro.Time("batch", pipeline));
        }
    }
}
