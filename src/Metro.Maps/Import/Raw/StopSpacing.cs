using Metro.Maps.Geometry;

namespace Metro.Maps.Import.Raw;

/// <summary>Measures how far apart stops usually lie, which sets the scale of the rules for trams and railways alike.</summary>
internal static class StopSpacing
{
    /// <summary>In metres. Stops nearer than this are platforms of one station, and say nothing about spacing.</summary>
    private const double PlatformGap = 120;

    /// <summary>In metres. A metro's spacing, for when there are no two stations to measure.</summary>
    private const double Usual = 800;

    /// <summary>A median of about this many stops is close enough, and keeps the work linear.</summary>
    private const int Samples = 40;

    /// <summary>The usual distance from a stop to the nearest one of another station, in metres.</summary>
    public static double Of(IReadOnlyList<Stop> stops)
    {
        var step = 1 + (stops.Count / Samples);
        var nearest = stops.Where((_, i) => i % step == 0).Select(stop => ToNearestStation(stop, stops));
        return Statistics.Median(nearest.Where(double.IsFinite), otherwise: Usual);
    }

    private static double ToNearestStation(Stop stop, IReadOnlyList<Stop> stops)
    {
        var scale = WebMercator.Scale(stop.Position);
        var nearest = double.PositiveInfinity;
        foreach (var other in stops)
        {
            var metres = stop.Position.DistanceTo(other.Position) / scale;
            if (metres > PlatformGap && metres < nearest && (other.Name is null || other.Name != stop.Name))
            {
                nearest = metres;
            }
        }

        return nearest;
    }
}
