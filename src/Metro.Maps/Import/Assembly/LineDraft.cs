using Metro.Maps.Geometry;
using Metro.Maps.Import.Raw;
using Metro.Maps.Networks;

namespace Metro.Maps.Import.Assembly;

/// <summary>A station while the network is built.</summary>
internal sealed class StationDraft(int index, Station station, Vec position)
{
    public int Index => index;

    public Station Station => station;

    public Vec Position => position;

    public string Name => station.Name ?? station.Id;

    /// <summary>Whether a warning has said why it is left out.</summary>
    public bool IsExplained { get; set; }

    /// <summary>The same key for two sites in either order.</summary>
    public static (int, int) Pair(StationDraft a, StationDraft b) => (Math.Min(a.Index, b.Index), Math.Max(a.Index, b.Index));

    public double MetresTo(StationDraft other) => GroundMetric.Metres(position, other.Position);
}

/// <summary>A line while the network is built.</summary>
internal sealed class LineDraft(Line line, List<Route> routes)
{
    public Line Line => line;

    public List<Route> Routes => routes;

    public string Name => line.Id;

    /// <summary>At most one for each pair of sites.</summary>
    public List<Leg> Legs { get; } = [];

    /// <summary>Track that goes on past a station and then ends.</summary>
    public List<DeadEnd> Tails { get; } = [];

    /// <summary>Whether a warning has said why it is left out.</summary>
    public bool IsExplained { get; set; }
}

/// <summary>A line's run between two stations that it calls at in a row.</summary>
/// <param name="From">Where the course starts.</param>
/// <param name="To">Where the course ends.</param>
/// <param name="Course">It ends on the track beside the stations. Two points are a guess, and more are surveyed.</param>
internal sealed record Leg(StationDraft From, StationDraft To, IReadOnlyList<Vec> Course)
{
    public TravelDirections Ways { get; init; } = TravelDirections.Unknown;

    public double Trips { get; init; }

    public bool IsPlanned { get; init; }

    public (int, int) Pair => StationDraft.Pair(From, To);

    public static Leg Chord(StationDraft from, StationDraft to) => new(from, to, [from.Position, to.Position]);

    /// <summary>Each site once for every leg that ends there.</summary>
    public static IEnumerable<StationDraft> Ends(IEnumerable<Leg> legs) => legs.SelectMany(leg => new[] { leg.From, leg.To });

    /// <summary>The same leg, described from one of its ends.</summary>
    public Leg Leaving(StationDraft site) =>
        site == From ? this : this with { From = To, To = From, Course = [.. Course.Reverse()], Ways = Ways.Reversed() };
}

/// <summary>Track from a station to a dead end.</summary>
internal sealed record DeadEnd(StationDraft From, IReadOnlyList<Vec> Course);

/// <summary>The directions in which a stretch is known to be travelled.</summary>
[Flags]
internal enum TravelDirections
{
    None = 0,
    Forward = 1,
    Backward = 2,
    Both = Forward | Backward,
    Unknown = 4,
}

internal static class TravelDirectionsExtensions
{
    public static TravelDirections Reversed(this TravelDirections ways) => (ways & TravelDirections.Both) is TravelDirections.Forward or TravelDirections.Backward ? ways ^ TravelDirections.Both : ways;
}
