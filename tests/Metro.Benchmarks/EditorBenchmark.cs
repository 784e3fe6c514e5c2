using System.Diagnostics;
using System.Numerics;
using System.Text.Json.Nodes;

namespace Metro.Benchmarks;

/// <summary>
/// How well and how fast the map follows a dragged station, on A3. Each drag is undone before the next. A case is a line graph's
/// path.
/// </summary>
internal static class EditorBenchmark
{
    private const int Drags = 50;

    // In millimetres: the lengths of drags, how near the drop a station has landed, and how far another has moved to count.
    private const double ShortestDrag = 10;
    private const double LongestDrag = 30;
    private const double Landed = 5;
    private const double Moved = 10;

    /// <summary>A drag is local if it moves less than this share of the other stations.</summary>
    private const double Few = 0.1;

    public static Section Section { get; } = new("editor", "Editor", Run);

    private static void Run(IReadOnlyList<string> cases)
    {
        var inputs = cases.Count > 0 ? cases
            : Repository.SkipWithoutShared is not null ? [Repository.Sample("lisbon.geojson")]
            : [Repository.Shared("data/line-graphs/wien.json"), Repository.Shared("data/line-graphs/london.json")];
        PublishedMetro.Prepare();
        var table = new Table("city", "drags", "land within 5 mm", "local", "both", "median seconds", "slowest");
        foreach (var input in inputs)
        {
            using var editor = PublishedMetro.Start("edit", input, "--paper", "A3", "--no-open", "--quiet");
            try
            {
                var drags = DragAll(editor.StandardOutput.ReadLine()!).OrderBy(drag => drag.Seconds).ToList();
                table.Row(
                    Path.GetFileNameWithoutExtension(input), Drags, drags.Count(drag => drag.HasLanded),
                    drags.Count(drag => drag.IsLocal), drags.Count(drag => drag.HasLanded && drag.IsLocal),
                    drags[Drags / 2].Seconds, drags[^1].Seconds);
            }
            finally
            {
                editor.Kill();
            }
        }
    }

    private static IEnumerable<Drag> DragAll(string address)
    {
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        var random = new Random(1);
        var first = JsonNode.Parse(client.GetStringAsync($"{address}state").Result)!;
        var millimetres = (float)first["millimetresPerPixel"]!;
        var before = Places(first);

        // Drops stay within the box round the stations, since one off the page cannot land.
        var topLeft = before.Values.Aggregate(Vector2.Min);
        var bottomRight = before.Values.Aggregate(Vector2.Max);
        for (var drag = 0; drag < Drags; drag++)
        {
            var station = before.Keys.ElementAt(random.Next(before.Count));
            var (down, across) = MathF.SinCos(random.NextSingle() * MathF.Tau);
            var length = (float)double.Lerp(ShortestDrag, LongestDrag, random.NextDouble());
            var drop = Vector2.Clamp(before[station] + (new Vector2(across, down) * length / millimetres), topLeft, bottomRight);
            var place = new JsonObject { ["station"] = station, ["x"] = drop.X, ["y"] = drop.Y };
            var start = Stopwatch.GetTimestamp();
            var after = Places(Send(new JsonObject { ["kind"] = "place", ["places"] = new JsonArray(place) }));
            var seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;
            var moved = before.Keys.Count(id => id != station && Vector2.Distance(before[id], after[id]) * millimetres > Moved);
            var miss = Vector2.Distance(after[station], drop) * millimetres;
            yield return new Drag(miss <= Landed, moved < Few * before.Count, seconds);
            Send(new JsonObject { ["kind"] = "undo" });
        }

        JsonNode Send(JsonObject gesture)
        {
            using var answer = client.PostAsync($"{address}gesture", new StringContent(gesture.ToJsonString())).Result;
            return JsonNode.Parse(answer.EnsureSuccessStatusCode().Content.ReadAsStringAsync().Result)!;
        }
    }

    private static Dictionary<string, Vector2> Places(JsonNode state) => state["stations"]!.AsArray()
        .ToDictionary(station => (string)station!["id"]!, station => new Vector2((float)station!["x"]!, (float)station["y"]!));

    private sealed record Drag(bool HasLanded, bool IsLocal, double Seconds);
}
