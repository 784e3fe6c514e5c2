using System.Diagnostics;
using System.Text.Json.Nodes;

namespace Metro.Benchmarks;

/// <summary>The time from dropping a dragged station to the settled map's arrival. A case is a line graph's path.</summary>
internal static class EditorBenchmark
{
    private const int Drags = 11;

    /// <summary>In the picture's pixels: about two stations' spacing.</summary>
    private const double DragLength = 45;

    public static Section Section { get; } = new("editor", "Editor", Run);

    private static void Run(IReadOnlyList<string> cases)
    {
        var inputs = cases.Count > 0 ? cases
            : Repository.SkipWithoutShared is not null ? [Repository.Sample("lisbon.geojson")]
            : [Repository.Shared("data/line-graphs/wien.json"), Repository.Shared("data/line-graphs/london.json")];
        PublishedMetro.Prepare();
        var table = new Table("city", "median seconds", "slowest");
        foreach (var input in inputs)
        {
            using var editor = PublishedMetro.Start("edit", input, "--no-open", "--quiet");
            try
            {
                var seconds = Drag(editor.StandardOutput.ReadLine()!).Order().ToList();
                table.Row(Path.GetFileNameWithoutExtension(input), seconds[Drags / 2], seconds[^1]);
            }
            finally
            {
                editor.Kill();
            }
        }
    }

    private static IEnumerable<double> Drag(string address)
    {
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        var random = new Random(1);
        var state = JsonNode.Parse(client.GetStringAsync($"{address}state").Result)!;
        for (var drag = 0; drag < Drags; drag++)
        {
            var station = random.GetItems([.. state["stations"]!.AsArray()], 1)[0]!;
            var (down, across) = Math.SinCos(random.NextDouble() * Math.Tau);
            var place = new JsonObject
            {
                ["station"] = (string?)station["id"],
                ["x"] = (double)station["x"]! + (DragLength * across),
                ["y"] = (double)station["y"]! + (DragLength * down),
            };
            var gesture = new JsonObject { ["kind"] = "place", ["places"] = new JsonArray(place) };
            var start = Stopwatch.GetTimestamp();
            using var answer = client.PostAsync($"{address}gesture", new StringContent(gesture.ToJsonString())).Result;
            state = JsonNode.Parse(answer.EnsureSuccessStatusCode().Content.ReadAsStringAsync().Result)!;
            yield return Stopwatch.GetElapsedTime(start).TotalSeconds;
        }
    }
}
