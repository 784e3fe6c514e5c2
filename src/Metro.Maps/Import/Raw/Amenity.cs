using Metro.Maps.Geometry;
using Metro.Maps.Networks;

namespace Metro.Maps.Import.Raw;

/// <summary>Something on the ground that gives a station a facility: a pier, a car park, an airport's terminal.</summary>
/// <param name="Facility">What it gives.</param>
/// <param name="Position">Where it is, if that is known. It then serves the nearest station within a walk.</param>
/// <param name="Id">The stop, parent station or stop area that it is or lies in, if any.</param>
internal sealed record Amenity(Facility Facility, Vec? Position, string? Id)
{
    /// <summary>What a mode gives to the stations that it calls at, where the map leaves it out.</summary>
    public static Facility? OfMode(string? mode) => mode switch
    {
        "train" or "subway" or "light_rail" or "monorail" => Facility.Rail,
        "ferry" => Facility.Ferry,
        _ => TransitModes.IsBus(mode) ? Facility.Bus : null,
    };
}
