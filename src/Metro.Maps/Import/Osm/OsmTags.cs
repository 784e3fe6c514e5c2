using Metro.Maps.Import.Raw;
using Metro.Maps.Networks;

namespace Metro.Maps.Import.Osm;

/// <summary>What OpenStreetMap's tags and roles mean for a transit map.</summary>
internal static class OsmTags
{
    /// <summary>The stages of the lifecycle before opening.</summary>
    public static readonly string[] Unbuilt = ["proposed", "planned", "construction"];

    /// <summary>The stages of the lifecycle after closing.</summary>
    public static readonly string[] Gone =
        ["disused", "abandoned", "razed", "dismantled", "demolished", "removed", "was", "suspended"];

    private static readonly string[] ModeKeys =
    [
        "route", "route_master",
        .. Unbuilt.Concat(Gone).SelectMany(stage => new[] { $"{stage}:route", $"{stage}:route_master" }),
    ];

    private static readonly string[] UnbuiltStopKeys = [.. Unbuilt.SelectMany(stage => new[] { stage, $"{stage}:railway" })];

    /// <summary>The mode of a route or route master, whether or not it is in service; null for any other relation.</summary>
    public static string? RouteMode(this OsmElement relation)
    {
        // In the older style, route=construction has the mode in the tag construction=*.
        var olderStyle = Unbuilt.Concat(Gone).Contains(relation["route"]) ? relation[relation["route"]!] : null;
        return ModeKeys.Select(key => relation[key]).Append(olderStyle).OfType<string>().Select(TransitModes.Named)
            .FirstOrDefault(mode => mode is not null);
    }

    /// <summary>Whether a relation is a stretch of railway, which services may name in place of its ways.</summary>
    public static bool IsRailway(this OsmElement relation) => relation["route"] is "railway" or "tracks";

    public static bool IsPlatform(this OsmElement element) =>
        element["public_transport"] == "platform" || element["railway"] is "platform" or "platform_edge"
            || element["highway"] == "platform";

    public static bool IsStation(this OsmElement element) =>
        element["railway"] is "station" or "halt" || element["public_transport"] == "station";

    /// <summary>Whether a node or way is a place to board, as opposed to track, a switch or an entrance.</summary>
    public static bool IsStop(this OsmElement element) => element.IsStation() || element.IsPlatform()
        || element["railway"] is "tram_stop" or "stop" || element["public_transport"] == "stop_position"
        || element["highway"] == "bus_stop" || element["amenity"] == "ferry_terminal" || element["aerialway"] == "station"
        || UnbuiltStopKeys.Any(key => element[key] is "station" or "halt" or "tram_stop");

    /// <summary>The modes that a stop's tags name.</summary>
    public static IEnumerable<string> StopModes(this OsmElement stop) =>
        TransitModes.All.Where(mode => stop[mode] == "yes" || stop["station"] == mode || mode switch
        {
            "tram" => stop["railway"] == "tram_stop",
            "bus" => stop["highway"] == "bus_stop" || stop["amenity"] == "bus_station",
            "ferry" => stop["amenity"] == "ferry_terminal",
            "aerialway" => stop["aerialway"] == "station",
            _ => false,
        });

    /// <summary>The first name, where a semicolon parts several.</summary>
    public static string? Name(this OsmElement element) =>
        Names.Clean((element["name"] ?? element["name:en"] ?? element["official_name"])?.Split(';')[0])
            ?? element.Translations().OrderBy(name => name.Key, StringComparer.Ordinal).FirstOrDefault().Value;

    /// <summary>The 'name:xx' tags whose suffix is a language code.</summary>
    public static Dictionary<string, string> Translations(this OsmElement element) => element.Tags
        .Where(tag => tag.Key.Split(':') is ["name", var code] && code.Split('-', '_')[0].Length is 2 or 3
            && Names.Clean(tag.Value) is not null)
        .ToDictionary(tag => tag.Key["name:".Length..], tag => Names.Clean(tag.Value)!);

    public static Colour? LineColour(this OsmElement relation) =>
        Colour.TryParse((relation["colour"] ?? relation["color"] ?? relation["ref:colour"])?.Split(';')[0], out var colour)
            ? colour
            : null;

    public static bool IsInactive(this OsmMember member) => Gone.Append("inactive").Any(member.HasRole);

    public static bool HasRole(this OsmMember member, string word) =>
        member.Role.Contains(word, StringComparison.OrdinalIgnoreCase);

    public static bool HasStopRole(this OsmMember member) =>
        member.HasRole("stop") || member.HasRole("station") || member.HasRole("halt") || member.HasRole("terminal");

    public static bool IsCall(this OsmMember member) =>
        member.Kind == OsmKind.Node || member.HasStopRole() || member.HasRole("platform");

    public static bool IsUnbuilt(this OsmMember member) => Unbuilt.Any(member.HasRole);
}
