using System.Text.Json;
using Metro.Maps.Diagnostics;
using Metro.Maps.Import;
using Metro.Maps.Import.Sources;

namespace Metro.Cli.Fetching;

/// <summary>Finds the area of a named place, with one look-up at Nominatim.</summary>
internal static class PlaceSearch
{
    private const string DefaultServer = "https://nominatim.openstreetmap.org";

    /// <summary>Nominatim's place_rank of a country. Continents have less.</summary>
    private const int CountryRank = 4;

    /// <summary>
    /// In degrees of latitude, about 55 km and 5 km. A city's boundary may take in far islands, and a
    /// village may be only a point.
    /// </summary>
    private const double LargestRadius = 0.5, SmallestRadius = 0.045;

    public static Uri Endpoint(string? server)
    {
        var uri = new UriBuilder(WebService.Parse(server ?? DefaultServer, "--nominatim"));
        uri.Path = uri.Path.Contains("/search", StringComparison.Ordinal) ? uri.Path : $"{uri.Path.TrimEnd('/')}/search";
        return uri.Uri;
    }

    /// <summary>
    /// The area of the match that the user picks, or else of the first that is a settlement. Tells which it took.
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

        var taken = pick is null ? matches.Find(match => match.IsArea) ?? matches[0]
            : matches.ElementAtOrDefault(pick.Value - 1)
            ?? throw new InputException($"--pick takes a number from 1 to {matches.Count} for '{name}'.");
        foreach (var (index, other) in matches.Index().Where(match => match.Item != taken))
        {
            terminal.Say($"  Also found, for --pick {index + 1}: {other.Name}");
        }

        // A city state is a country too, but no larger than a city.
        if (taken.IsCountry && taken.Box.North - taken.Box.South > 2 * LargestRadius)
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

    private sealed record Match(string Name, GeoBounds Box, double Longitude, double Latitude, bool IsArea, bool IsCountry)
    {
        public static Match? Read(JsonElement place)
        {
            if (place.Member("boundingbox").Items().Select(side => side.Number())
                .ToList() is not [{ } south, { } north, { } west, { } east])
            {
                return null;
            }

            var kind = place.Text("addresstype") ?? place.Text("type");
            return new Match(
                $"{place.Text("display_name")}{(kind is null ? "" : $" ({kind})")}",
                new GeoBounds(west, south, east, north),
                place.Member("lon").Number() ?? ((west + east) / 2),
                Math.Clamp(place.Member("lat").Number() ?? ((south + north) / 2), -85, 85),
                IsArea: (place.Text("category") ?? place.Text("class")) is "place" or "boundary",
                IsCountry: kind == "country" || place.Member("place_rank").Number() <= CountryRank);
        }
    }
}
