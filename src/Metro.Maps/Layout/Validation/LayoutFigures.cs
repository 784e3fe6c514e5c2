using Metro.Maps.Geometry;
using Metro.Maps.Networks;

namespace Metro.Maps.Layout.Validation;

/// <summary>How good a layout is. Lower is better for every figure but the count of stations.</summary>
internal sealed record LayoutFigures
{
    private const double Degree = Math.PI / 180;

    public int Stations { get; init; }

    /// <summary>Changes of direction that a rider sees, inside edges and through nodes, once per track.</summary>
    public int Bends { get; init; }

    /// <summary>The sum of those changes, in units of 45°.</summary>
    public int BendCost { get; init; }

    /// <summary>Turns of 135° or more.</summary>
    public int AcuteBends { get; init; }

    /// <summary>The mean angle between a hop on the map and on the ground.</summary>
    public double HopErrorDegrees { get; init; }

    /// <summary>Hops that are off by over 90°.</summary>
    public int HopsReversed { get; init; }

    /// <summary>The mean angle between map and ground over all pairs of stations.</summary>
    public double BearingErrorDegrees { get; init; }

    /// <summary>The standard deviation of the hops' lengths over their mean.</summary>
    public double SpacingCv { get; init; }

    /// <summary>The map's longer side, in gaps between close stations (the 5th percentile).</summary>
    public double Extent { get; init; }

    /// <summary>Times that two lines on one track change sides.</summary>
    public int LineSwaps { get; init; }

    /// <summary>The figures under their names in reports, rounded to what is worth reading.</summary>
    public IReadOnlyList<KeyValuePair<string, double>> Named() =>
    [
        new("stations", Stations),
        new("bends", Bends),
        new("bend_cost", BendCost),
        new("acute_bends", AcuteBends),
        new("hop_error_deg", Math.Round(HopErrorDegrees, 1)),
        new("hops_reversed", HopsReversed),
        new("bearing_error_deg", Math.Round(BearingErrorDegrees, 1)),
        new("spacing_cv", Math.Round(SpacingCv, 2)),
        new("extent", Math.Round(Extent)),
        new("line_swaps", LineSwaps),
    ];

    /// <summary>Measures a layout against the ground, turned as the layout is. Takes time quadratic in the stations.</summary>
    public static LayoutFigures Measure(Network source, Schematic schematic)
    {
        var rides = new LineTraversal(schematic.Network);
        var turns = rides.Turns().Where(turn => turn > 10 * Degree).ToArray();
        return OfStations(source, schematic) with
        {
            Bends = turns.Length,
            BendCost = turns.Sum(turn => (int)Math.Round(turn / (45 * Degree))),
            AcuteBends = turns.Count(turn => turn > 100 * Degree),
            LineSwaps = rides.Swaps(),
        };
    }

    /// <summary>The same without the bends and swaps.</summary>
    public static LayoutFigures OfStations(Network source, Schematic schematic)
    {
        var east = Vec.FromAngle(schematic.Rotation * Degree);
        var ground = Tracks.Places(source).ToDictionary(place => place.Key, place => place.Value.Turned(east));
        var map = Tracks.Places(schematic.Network);
        var ids = map.Keys.Where(ground.ContainsKey).Order(StringComparer.Ordinal).ToArray();
        var hops = source.Hops().Select(hop => (A: hop.StationA, B: hop.StationB)).Distinct()
            .Where(hop => map.ContainsKey(hop.A) && map.ContainsKey(hop.B))
            .OrderBy(hop => hop.A, StringComparer.Ordinal).ThenBy(hop => hop.B, StringComparer.Ordinal).ToArray();
        var errors = hops.Select(hop => Math.Abs((ground[hop.B] - ground[hop.A]).TurnTo(map[hop.B] - map[hop.A])) / Degree)
            .ToArray();
        var (bearingError, closeGap) = ComparePairs([.. ids.Select(id => ground[id])], [.. ids.Select(id => map[id])]);
        var box = Box.Around(schematic.Network.Edges.SelectMany(edge => edge.Course).DefaultIfEmpty());
        return new LayoutFigures
        {
            Stations = ids.Length,
            HopErrorDegrees = errors.DefaultIfEmpty().Average(),
            HopsReversed = errors.Count(error => error > 90),
            BearingErrorDegrees = bearingError / Degree,
            SpacingCv = Variation([.. hops.Select(hop => map[hop.A].DistanceTo(map[hop.B]))]),
            Extent = Math.Max(box.Width, box.Height) / Math.Max(closeGap, 1e-9),
        };
    }

    private static double Variation(double[] lengths)
    {
        var mean = lengths.DefaultIfEmpty().Average();
        return mean == 0 ? 0 : Math.Sqrt(lengths.Average(length => (length - mean) * (length - mean))) / mean;
    }

    private static (double MeanError, double CloseGap) ComparePairs(Vec[] ground, Vec[] map)
    {
        if (map.Length < 2)
        {
            return (0, double.PositiveInfinity);
        }

        var nearest = new double[map.Length];
        Array.Fill(nearest, double.PositiveInfinity);
        var error = 0.0;
        for (var a = 0; a < map.Length; a++)
        {
            for (var b = a + 1; b < map.Length; b++)
            {
                var step = map[b] - map[a];
                var gap = step.Length;
                error += Math.Abs((ground[b] - ground[a]).TurnTo(step));
                nearest[a] = Math.Min(nearest[a], gap);
                nearest[b] = Math.Min(nearest[b], gap);
            }
        }

        Array.Sort(nearest);
        return (2 * error / map.Length / (map.Length - 1), nearest[map.Length / 20]);
    }
}
