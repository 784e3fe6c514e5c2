using System.Text.Json;
using Metro.Maps.Diagnostics;
using Metro.Maps.Import;
using Metro.Maps.Import.Sources;

namespace Metro.Cli.Fetching;

/// <summary>Finds the area of a named place, with one look-up at Nominatim.</summary>
internal static class PlaceSearch
{
    private const string DefaultServer = "https://nominatim.openstreetmap.org";

    /// <summary>Values of Nominatim's place_rank, which falls as places grow. States and counties lie between these.</summary>
    private const int CountryRank = 4, LargestCityRank = 13, HamletRank = 20;

    /// <summary>
    /// In degrees of latitude, about 55 km and 5 km. A city's boundary may take in far islands, and a
    /// village may be only a point.
    /// </summary>
    private const double LargestRadius = 0.5, SmallestRadius = 0.045;

    /// <summary>Values of 'addresstype'. A city that is also a state has "city" there, but a state's rank.</summary>
    private static readonly string[] Settlements =
        ["city", "town", "municipality", "village", "hamlet", "borough", "city_district", "suburb"];

    /// <summary>Well over the one second between requests that the public server's policy asks for.</summary>
    public static TimeSpan ShortestWait => TimeSpan.FromSeconds(5);

    public static Uri Endpoint(string? server)
    {
        var uri = new UriBuilder(WebService.Parse(server ?? DefaultServer, "--nominatim"));
        uri.Path = uri.Path.Contains("/search", StringComparison.Ordinal) ? uri.Path : $"{uri.Path.TrimEnd('/')}/search";
        return uri.Uri;
    }

    /// <summary>
    /// The area of the match that the user picks; else of the first settlement; else of a region that is no larger than a
    /// city. Tells which it took.
    /// </summary>
    public static GeoBounds Find(WebService nominatim, string name, int? pick, Terminal terminal)
    {
        terminal.Say($"Looking up '{name}' at {nominatim.Title}.");
        using var answer = nominatim.Ask(HttpMethod.Get, new() { ["q"] = name, ["format"] = "jsonv2", ["limit"] = "8" }).Json;
        var matches = answer.RootElement.Items().Select(Match.Read).OfType<Match>().ToList();
        if (matches.Count == 0)
        {
            throw new InputException(answer.RootElement is { ValueKind: JsonValueKind.Array }
                ? $"{nominatim.Title} knows no place '{name}': check its spelling, add its country, or give --bbox."
                : $"{nominatim.Title} did not answer with a list of places: check its address.");
        }

        var taken = pick is null
            ? matches.Find(match => match.IsSettlement && !match.IsNamesakeOf(matches[0]))
                ?? matches.Find(match => match.IsRegion && match.IsCitySized)
            : matches.ElementAtOrDefault(pick.Value - 1)
                ?? throw new InputException($"--pick takes a number from 1 to {matches.Count} for '{name}'.");
        foreach (var (index, other) in matches.Index().Where(match => match.Item != taken))
        {
            terminal.Say($"  {(taken is null ? "Found" : "Also found")}, for --pick {index + 1}: {other.Name}");
        }

        if (taken is null && !matches[0].IsCountry)
        {
            throw new InputException($"The best match for '{name}' is no city, town or village, but {matches[0].Name}. "
                + "Name a city, take a match with --pick, or give --bbox.");
        }

        taken ??= matches[0];
        if (taken.IsCountry && !taken.IsCitySized)
        {
            throw new InputException($"{taken.Name} is a country, which is too much to ask of a public server: name a city, "
                + "or download an extract (.osm.pbf) and give that to 'metro render'.");
        }

        var area = Area(taken);
        terminal.Say($"Took {taken.Name}: --bbox {area}");
        return area;
    }

    private static GeoBounds Area(Match place)
    {
        var stretch = 1 / Math.Cos(double.DegreesToRadians(place.Latitude));
        static double Reach(double wanted, double scale) => Math.Clamp(wanted, SmallestRadius * scale, LargestRadius * scale);
        return new GeoBounds(
            Math.Max(-180, place.Longitude - Reach(place.Longitude - place.Box.West, stretch)),
            place.Latitude - Reach(place.Latitude - place.Box.South, 1),
            Math.Min(180, place.Longitude + Reach(place.Box.East - place.Longitude, stretch)),
            place.Latitude + Reach(place.Box.North - place.Latitude, 1));
    }

    private sealed record Match(string Name, GeoBounds Box, double Longitude, double Latitude)
    {
        public bool IsSettlement { get; private init; }

        public bool IsCity { get; private init; }

        /// <summary>A country, state or county.</summary>
        public bool IsRegion { get; private init; }

        public bool IsCountry { get; private init; }

        public bool IsCitySized => Box.North - Box.South <= 2 * LargestRadius;

        /// <summary>Whether it is a small place far from a better known region, which may itself be the city meant.</summary>
        public bool IsNamesakeOf(Match best) => best.IsRegion && !IsCity && this != best
            && (Latitude < best.Box.South || Latitude > best.Box.North || Longitude < best.Box.West || Longitude > best.Box.East);

        public static Match? Read(JsonElement place)
        {
            if (place.Member("boundingbox").Items().Select(side => side.Number())
                .ToList() is not [{ } south, { } north, { } west, { } east])
            {
                return null;
            }

            var kind = place.Text("addresstype") ?? place.Text("type");
            var rank = place.Member("place_rank").Number();
            var isAdministrative = place.Text("type") == "administrative";
            return new Match(
                $"{place.Text("display_name")}{(kind is null ? "" : $" ({kind})")}",
                new GeoBounds(west, south, east, north),
                place.Member("lon").Number() ?? ((west + east) / 2),
                Math.Clamp(place.Member("lat").Number() ?? ((south + north) / 2), -85, 85))
            {
                // Older servers give no 'addresstype', and call every boundary administrative.
                IsSettlement = Settlements.Contains(kind)
                    || (kind == "administrative" && rank is >= LargestCityRank and <= HamletRank),
                IsCity = kind == "city",
                IsRegion = kind == "country" || (isAdministrative && rank < LargestCityRank),
                IsCountry = kind == "country" || (isAdministrative && rank <= CountryRank),
            };
        }
    }
}
