using Metro.Maps.Diagnostics;
using Metro.Maps.Import;
using Metro.Maps.Import.Osm;
using Metro.Maps.Import.Sources;

namespace Metro.Cli.Fetching;

/// <summary>Asks Overpass for the routes that come into an area, whole, with their stations and the main water.</summary>
/// <remarks>Only numbers and known modes enter the query, never a text of the user's.</remarks>
internal static class OverpassQuery
{
    private const string DefaultServer = "https://overpass-api.de";

    /// <summary>Trains are left to be asked for, since they bring the whole region with them.</summary>
    public static IReadOnlyList<string> DefaultModes { get; } = ["subway", "light_rail", "tram", "monorail", "funicular"];

    /// <summary>The pause that the public server's operators ask for after a refusal. They block those who do not wait.</summary>
    public static TimeSpan ShortestWait => TimeSpan.FromSeconds(30);

    public static Uri Endpoint(string? server)
    {
        var uri = new UriBuilder(WebService.Parse(server ?? DefaultServer, "--overpass"));
        uri.Path = uri.Path.TrimEnd('/') switch
        {
            "" => "/api/interpreter",
            var path when path.EndsWith("/api", StringComparison.Ordinal) => $"{path}/interpreter",
            _ => uri.Path,
        };
        return uri.Uri;
    }

    /// <summary>The query that docs/input/getting-data.md prints.</summary>
    /// <param name="box">South, west, north and east.</param>
    /// <param name="modes">The values of the tag 'route'.</param>
    public static string Text(string box, IEnumerable<string> modes) => $$"""
        [out:json][timeout:300];
        relation[type=route][route~"^({{string.Join('|', modes)}})$"]
          [service!~"long_distance|high_speed|night|international"]({{box}})->.routes;
        (.routes; .routes >>;)->.parts;
        (node(r.routes); way(r.routes)[public_transport];)->.stops;
        (
          nwr[railway~"^(station|halt|tram_stop)$"]({{box}});
          nwr[railway~"^(station|halt)$"](around.stops:300);
        )->.stations;
        (.parts; .stations;)->.places;
        (
          relation(bn.places)[public_transport=stop_area];
          relation(bw.places)[public_transport=stop_area];
          relation(br.places)[public_transport=stop_area];
        )->.areas;
        (
          .places; .stations >; .areas;
          relation(br.areas)[public_transport=stop_area_group];
          relation(br.routes)[type=route_master];
        );
        out body;
        (
          way[natural=coastline]({{box}});
          way[waterway=river]({{box}});
          way[natural=water]({{box}})(if: length() > 3000);
          relation[natural=water][name]({{box}});
        );
        out geom;
        """;

    /// <summary>The answer, which 'metro render' reads as it is, and the number of its routes.</summary>
    public static (byte[] Answer, int Routes) Run(
        WebService overpass, GeoBounds area, IReadOnlyList<string> modes, Terminal terminal)
    {
        terminal.Say($"Asking {overpass.Title} for the routes, which can take some minutes.");
        var box = FormattableString.Invariant(
            $"{area.South:0.#####},{area.West:0.#####},{area.North:0.#####},{area.East:0.#####}");
        var (bytes, json) = overpass.Ask(HttpMethod.Post, new() { ["data"] = Text(box, modes) });
        using (json)
        {
            var root = json.RootElement;
            if (root.Text("remark") is { } remark && remark.Contains("error", StringComparison.OrdinalIgnoreCase))
            {
                throw new InputException($"{overpass.Title} gave up with '{remark.Trim().TrimEnd('.')}': try again later, "
                    + "or ask for less with --bbox or --modes.");
            }

            var routes = root.Member("elements").Items().Count(element => element.Member("tags").Text("type") == "route");
            return routes > 0 ? (bytes, routes) : throw new InputException(OverpassJson.Recognises(root)
                ? $"OpenStreetMap has no {string.Join(", ", modes)} routes there: "
                    + "try --modes train or --modes bus, or another --bbox."
                : $"{overpass.Title} did not answer with OpenStreetMap data: check its address.");
        }
    }
}
