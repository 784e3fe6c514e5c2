namespace Metro.Maps.Networks;

/// <summary>Something that a station offers, which a sign beside its name can show.</summary>
public enum Facility
{
    /// <summary>Riders in wheelchairs can board every line.</summary>
    StepFree,

    /// <summary>An airport.</summary>
    Airport,

    /// <summary>A railway that the map does not show.</summary>
    Rail,

    /// <summary>Buses that the map does not show.</summary>
    Bus,

    /// <summary>A ferry that the map does not show.</summary>
    Ferry,

    /// <summary>A car park for riders.</summary>
    ParkAndRide,
}

/// <summary>The words for facilities in files and options.</summary>
internal static class Facilities
{
    /// <summary>In the order of <see cref="Facility"/>.</summary>
    public static IReadOnlyList<string> Keys { get; } = ["step-free", "airport", "rail", "bus", "ferry", "park-and-ride"];

    public static string Key(this Facility facility) => Keys[(int)facility];

    /// <summary>The facilities that some words name. Other words are passed over.</summary>
    public static List<Facility> Named(IReadOnlyList<string> keys) =>
        [.. Enum.GetValues<Facility>().Where(facility => keys.Contains(facility.Key()))];

    /// <summary>Those of several stations as one: what any of them has, but step-free only if all are.</summary>
    public static List<Facility> OfAll(List<Station> parts) => [.. parts.SelectMany(part => part.Facilities).Distinct().Order()
        .Where(facility => facility != Facility.StepFree || parts.TrueForAll(part => part.Facilities.Contains(facility)))];
}
