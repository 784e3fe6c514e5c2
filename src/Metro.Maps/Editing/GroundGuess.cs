using Metro.Maps.Geometry;

namespace Metro.Maps.Editing;

/// <summary>Infers where on the ground a pixel of the picture lies, from the stations round it.</summary>
/// <remarks>
/// A schematic has no one scale, so each station gives its own guess, at the scale of the hops nearby. The guesses are averaged
/// by inverse distance weighting.
/// </remarks>
internal static class GroundGuess
{
    /// <summary>On an empty map, which lies round 0° north, 0° east: about a kilometre between two stations as drawn.</summary>
    private const double BlankMetresPerPixel = 15;

    /// <summary>Weights fall with this power of the distance, so that many far stations do not outvote the near ones.</summary>
    private const double Falloff = 4;

    /// <returns>Longitude and latitude.</returns>
    public static Vec Degrees(MetroMap? map, Vec pixel)
    {
        if (map is null)
        {
            return WebMercator.Unproject(Upright(pixel) * BlankMetresPerPixel);
        }

        var pixels = new PictureFrame(map).Stations();
        var ground = map.Source.StationPositions();
        var hops = map.Source.Hops().Select(hop => (A: hop.StationA, B: hop.StationB)).Distinct()
            .Where(hop => pixels.ContainsKey(hop.A) && pixels.ContainsKey(hop.B)).ToList();
        double Length(Dictionary<string, Vec> places) =>
            hops.Sum(hop => (Weight(hop.A) + Weight(hop.B)) * places[hop.A].DistanceTo(places[hop.B]));
        var scale = hops.Count > 0 ? Length(ground) / Length(pixels) : BlankMetresPerPixel;
        var turnBack = Vec.FromAngle(-double.DegreesToRadians(map.Schematic.Rotation));
        var guesses = pixels.Keys
            .Select(id => (ground[id] + (Upright(pixel - pixels[id]).Turned(turnBack) * scale)) * Weight(id));
        return WebMercator.Unproject(guesses.Aggregate((a, b) => a + b) / pixels.Keys.Sum(Weight));

        double Weight(string station) => Math.Pow(1 + pixel.DistanceTo(pixels[station]), -Falloff);
    }

    /// <summary>Pixels count downwards, and metres northwards.</summary>
    private static Vec Upright(Vec pixels) => new(pixels.X, -pixels.Y);
}
