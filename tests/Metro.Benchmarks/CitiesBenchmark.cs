using System.Text.Json;

namespace Metro.Benchmarks;

/// <summary>
/// A folder of line graphs, rendered as SVG with the default options, beside LOOM's recorded figures where there are any.
/// A case is a folder, or the name of a city in it.
/// </summary>
internal static class CitiesBenchmark
{
    private const int Runs = 3;

    private static readonly string[] Ratios = ["bends", "bend_cost", "hop_error_deg", "bearing_error_deg", "spacing_cv"];
    private static readonly string[] Totals = ["acute_bends", "hops_reversed", "line_swaps"];

    public static Section Section { get; } = new("cities", "Cities", Run);

    private static void Run(IReadOnlyList<string> cases)
    {
        var own = cases.FirstOrDefault(Directory.Exists);
        if (own is null && Repository.SkipWithoutShared is { } reason)
        {
            Console.WriteLine($"Skipped. {reason} Or name a folder of line graphs.");
            return;
        }

        var peers = JsonDocument.Parse(own is null ? File.ReadAllText(Repository.Shared("reference/loom.json")) : "{}");
        var names = cases.Where(name => name != own).ToList();
        var cities = Directory.GetFiles(own ?? Repository.Shared("data/line-graphs"), "*json")
            .Where(input => names.Count == 0 || names.Contains(Path.GetFileNameWithoutExtension(input)))
            .Select(input => Measure(input, peers.RootElement)).OrderBy(city => city.Own("stations")).ToList();
        if (cities.Count == 0)
        {
            Console.WriteLine("No city has that name.");
            return;
        }

        PrintSpeed(cities);
        PrintCosts(cities);
        PrintFigures(cities);
    }

    private static City Measure(string input, JsonElement peers)
    {
        using var folder = new ScratchFolder();
        var name = Path.GetFileNameWithoutExtension(input);
        var (report, peak) = PublishedMetro.Render(input, folder["map.svg"]);
        var seconds = Enumerable.Range(0, Runs).Select(_ => PublishedMetro.Time("render", input, "-o", folder["map.svg"]));
        return new City(
            name, report, peers.TryGetProperty(name, out var peer) ? peer : null, seconds.Order().ElementAt(Runs / 2), peak);
    }

    private static void PrintSpeed(List<City> cities)
    {
        var table = new Table("city", "stations", "seconds", "of which search", "LOOM seconds", "peak MB");
        foreach (var city in cities)
        {
            var search = city.Report.GetProperty("seconds").GetProperty("search").GetDouble();
            table.Row(city.Name, $"{city.Own("stations")}", city.Seconds, search, city.Peer("seconds"), $"{city.Peak:F0}");
        }
    }

    private static void PrintCosts(List<City> cities)
    {
        Console.WriteLine("\nThe final cost of each layout, in bends of 45°:\n");
        var table = new Table("city", "cost");
        foreach (var city in cities)
        {
            table.Row(city.Name, city.Report.GetProperty("counts").GetProperty("cost"));
        }
    }

    private static void PrintFigures(List<City> cities)
    {
        Console.WriteLine("\nLayout figures, Metro's / LOOM's. Last row: geometric mean of the ratios, or totals.\n");
        var table = new Table(["city", .. Ratios, .. Totals]);
        foreach (var city in cities)
        {
            table.Row([city.Name, .. Ratios.Concat(Totals).Select(figure => Pair(city.Own(figure), city.Peer(figure)))]);
        }

        if (cities.TrueForAll(city => city.PeerFigures is not null))
        {
            table.Row(["all", .. Ratios.Select(MeanRatio), .. Totals.Select(Total)]);
        }

        static string Pair(double own, double? peer) => peer is null ? $"{own}" : $"{own} / {peer}";

        object MeanRatio(string figure) =>
            Math.Exp(cities.Average(city => Math.Log(city.Own(figure) / city.Peer(figure)!.Value)));

        string Total(string figure) => Pair(cities.Sum(city => city.Own(figure)), cities.Sum(city => city.Peer(figure)));
    }

    private sealed record City(string Name, JsonElement Report, JsonElement? PeerFigures, double Seconds, double Peak)
    {
        public double Own(string figure) => Report.GetProperty("figures").GetProperty(figure).GetDouble();

        public double? Peer(string figure) => PeerFigures?.GetProperty(figure).GetDouble();
    }
}
