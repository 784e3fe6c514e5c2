using Metro.Maps.Diagnostics;

namespace Metro.Maps.Import.Raw;

/// <summary>The kinds of vehicle, under OpenStreetMap's names.</summary>
internal static class TransitModes
{
    public static IReadOnlyList<string> Rail { get; } = ["subway", "light_rail", "tram", "train", "monorail", "funicular"];

    public static IReadOnlyList<string> All { get; } = [.. Rail, "bus", "trolleybus", "ferry", "aerialway"];

    /// <summary>The mode that a word of the data or of the user stands for.</summary>
    public static string? Named(string? word) => Names.Key(word ?? "") switch
    {
        "subway" or "metro" or "underground" or "ubahn" or "mrt" or "heavyrail" => "subway",
        "lightrail" or "lrt" or "stadtbahn" => "light_rail",
        "tram" or "tramway" or "streetcar" or "strassenbahn" or "tranvia" => "tram",
        "train" or "commuterrail" or "sbahn" or "regionalrail" or "rer" or "ter" or "tren" => "train",
        "monorail" => "monorail",
        "funicular" or "funiculaire" => "funicular",
        "bus" or "coach" or "autobus" or "minibus" or "sharetaxi" or "brt" => "bus",
        "trolleybus" => "trolleybus",
        "ferry" or "boat" => "ferry",
        "aerialway" or "gondola" or "cablecar" => "aerialway",
        _ => null,
    };

    /// <summary>GTFS's basic route types, and Google's extended ones.</summary>
    public static string OfRouteType(int routeType) => routeType switch
    {
        0 or 5 or (>= 900 and < 1000) => "tram",
        12 or 405 => "monorail",
        1 or (>= 400 and < 700) => "subway",
        2 or (>= 100 and < 200) or (>= 300 and < 400) => "train",
        7 or (>= 1400 and < 1500) => "funicular",
        4 or (>= 1000 and < 1100) or (>= 1200 and < 1300) => "ferry",
        6 or (>= 1300 and < 1400) => "aerialway",
        11 or (>= 800 and < 900) => "trolleybus",
        _ => "bus",
    };

    /// <summary>The modes that a word of the --modes option stands for.</summary>
    public static IReadOnlyList<string> Chosen(string word) => Names.Key(word) switch
    {
        "all" => All,
        "rail" => Rail,
        _ => [Named(word) ?? throw new InputException($"'{word}' is not a mode: use {string.Join(", ", All)}, rail or all.")],
    };

    /// <summary>Whether a mode's vehicles are buses, which halt at the kerb.</summary>
    public static bool IsBus(string? mode) => mode is "bus" or "trolleybus";

    /// <summary>Whether two modes can run on the same track. An unknown mode goes with any.</summary>
    public static bool ShareTrack(string? a, string? b) => a is null || b is null || a == b || (a, b) is
        ("tram", "light_rail") or ("light_rail", "tram") or ("train", "light_rail") or ("light_rail", "train")
        or ("bus", "trolleybus") or ("trolleybus", "bus");
}
