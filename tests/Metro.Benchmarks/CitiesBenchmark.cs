using System.Text.Json;

namespace Metro.Benchmarks;

/// <summary>The eight reference cities, rendered as SVG with the default options, beside LOOM's recorded figures.</summary>
internal static class CitiesBenchmark
{
    private const int Runs = 3;

    private static readonly string[] Ratios =
        ["bends", "bend_cost", "hop_error_deg", "bearing_error_deg", "spacing_cv", "extent"];
    private static readonly string[] Totals = ["acute_bends", "hops_reversed", "line_swaps"];

    public static Section Section { get; } = new("cities", "Cities", Run, NeedsShared: true);

    private static void Run(IReadOnlyList<string> cases)
    {
        using var folder = new ScratchFolder();
        var peers = JsonDocument.Parse(File.ReadAllText(Repository.Shared("reference/loom.json"))).RootElement.EnumerateObject();
        var cities = peers.Where(peer => cases.Count == 0 || cases.Contains(peer.Name)).Select(peer =>
        {
            var input = Repository.Shared($"data/line-graphs/{peer.Name}.json");
            var (report, peak) = PublishedMetro.Render(input, folder["map.svg"]);
            var seconds = Enumerable.Range(0, Runs).Select(_ => PublishedMetro.Time("render", input, "-o", folder["map.svg"]))
                .Order();
            return new City(peer.Name, report, peer.Value, seconds.ElementAt(Runs / 2), peak);
        }).ToList();
        if (cities.Count == 0)
        {
            Console.WriteLine("No city has that name.");
            return;
        }

        PrintSpeed(cities);
        PrintStages(cities);
        PrintFigures(cities);
    }

    private static void PrintSpeed(List<City> cities)
    {
        var table = new Table("city", "stations", "seconds", "LOOM seconds", "ratio", "peak MB");
        foreach (var city in cities)
        {
            table.Row(city.Name, $"{city.Own("stations")}", city.Seconds, city.Peer("seconds"),
                city.Seconds / city.Peer("seconds"), $"{city.Peak:F0}");
        }

        var (own, peer) = (cities.Sum(city => city.Seconds), cities.Sum(city => city.Peer("seconds")));
        table.Row("all", "", own, peer, own / peer, "");
    }

    private static void PrintStages(List<City> cities)
    {
        Console.WriteLine("\nSeconds in each stage:\n");
        var timings = cities.ConvertAll(city => city.Report.GetProperty("seconds"));
        var table = new Table(["stage", .. cities.Select(city => city.Name)]);
        foreach (var stage in timings.SelectMany(timing => timing.EnumerateObject()).Select(stage => stage.Name).Distinct())
        {
            table.Row([stage,
                .. timings.Select(timing => timing.TryGetProperty(stage, out var seconds) ? seconds.GetDouble() : (object)"")]);
        }
    }

    private static void PrintFigures(List<City> cities)
    {
        Console.WriteLine(
            "\nLayout figures, Metro's / LOOM's; lower is better. Last row: geometric mean of the ratios, or totals.\n");
        var table = new Table(["city", .. Ratios, .. Totals]);
        foreach (var city in cities)
        {
            table.Row([city.Name, .. Ratios.Concat(Totals).Select(figure => $"{city.Own(figure)} / {city.Peer(figure)}")]);
        }

        table.Row(
        [
            "all",
            .. Ratios.Select(figure =>
                (object)Math.Exp(cities.Average(city => Math.Log(Math.Max(city.Own(figure), 0.01) / city.Peer(figure))))),
            .. Totals.Select(figure => $"{cities.Sum(city => city.Own(figure))} / {cities.Sum(city => city.Peer(figure))}"),
        ]);
    }

    private sealed record City(string Name, JsonElement Report, JsonElement PeerFigures, double Seconds, double Peak)
    {
        public double Own(string figure) => Report.GetProperty("figures").GetProperty(figure).GetDouble();

        public double Peer(string figure) => PeerFigures.GetProperty(figure).GetDouble();
    }
}
