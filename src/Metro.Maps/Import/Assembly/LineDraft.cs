using Metro.Maps.Geometry;
using Metro.Maps.Import.Raw;
using Metro.Maps.Networks;

namespace Metro.Maps.Import.Assembly;

/// <summary>A line while the network is built.</summary>
internal sealed class LineDraft(Line line, List<TripPattern> patterns)
{
    public Line Line { get; set; } = line;

    public List<TripPattern> Patterns => patterns;

    /// <summary>The patterns that it started with, rare ones too.</summary>
    public IReadOnlyList<TripPattern> AllPatterns { get; } = [.. patterns];

    public IEnumerable<Route> Routes => patterns.Select(pattern => pattern.Route);

    public string Name => Line.Id;

    /// <summary>At most one for each pair of stations.</summary>
    public List<Leg> Legs { get; } = [];

    /// <summary>The calls of each route whose order holds, and how often it is run.</summary>
    public List<TripPattern> Runs { get; } = [];

    /// <summary>Track that goes on past a station and then ends.</summary>
    public List<DeadEnd> DeadEnds { get; } = [];

    /// <summary>Why it has lost legs, if a warning has said so.</summary>
    public Reason? LeftOut { get; set; }

    /// <summary>Takes legs out, and records why.</summary>
    public void Remove(List<Leg> legs, Reason reason, ImportLog log)
    {
        Legs.RemoveAll(legs.ToHashSet().Contains);
        var route = patterns[0].Route;
        log.Omissions.AddRange(legs.Select(
            leg => new Omission(OmissionKind.Hop, route.Id, $"{leg.Name} on line {Name}", route.Place, reason.Clause)
            {
                Remedy = reason.Remedy,
                Stations = [leg.From.Station.Id, leg.To.Station.Id],
            }));
    }
}

/// <summary>A station while the network is built.</summary>
internal sealed class StationDraft(int index, Station station, Vec position)
{
    public int Index => index;

    public Station Station => station;

    public Vec Position => position;

    public string Name => station.Name ?? station.Id;

    /// <summary>Whether it is only a place where roads part, at which nothing stops.</summary>
    public bool IsJunction { get; init; }

    /// <summary>Why it is left out, if a warning has said so.</summary>
    public Reason? LeftOut { get; set; }

    /// <summary>The same key for two stations in either order.</summary>
    public static (int, int) Pair(StationDraft a, StationDraft b) => (Math.Min(a.Index, b.Index), Math.Max(a.Index, b.Index));

    public double MetresTo(StationDraft other) => GroundMetric.Metres(position, other.Position);
}

/// <summary>Why something is left out, and the option that would draw it.</summary>
internal sealed record Reason(string Clause, string? Remedy = null);

/// <summary>A line's run between two stations that it calls at in a row.</summary>
/// <param name="From">Where the course starts.</param>
/// <param name="To">Where the course ends.</param>
/// <param name="Course">It ends on the track beside the stations. Two points are a guess, and more are from the data.</param>
internal sealed record Leg(StationDraft From, StationDraft To, IReadOnlyList<Vec> Course)
{
    public TravelDirections Directions { get; init; } = TravelDirections.Unknown;

    public bool IsPlanned { get; init; }

    public (int, int) Pair => StationDraft.Pair(From, To);

    public string Name => $"{From.Name} – {To.Name}";

    public static Leg Chord(StationDraft from, StationDraft to) => new(from, to, [from.Position, to.Position]);

    /// <summary>A straight leg from each station to the next that is another.</summary>
    public static IEnumerable<Leg> Chords(IReadOnlyList<StationDraft> calls) =>
        calls.Zip(calls.Skip(1), Chord).Where(leg => leg.From != leg.To);

    /// <summary>The legs that touch each station, described from there.</summary>
    public static ILookup<StationDraft, Leg> ByStation(IEnumerable<Leg> legs) =>
        legs.SelectMany(leg => new[] { leg, leg.Leaving(leg.To) }).ToLookup(leg => leg.From);

    /// <summary>Each station once for every leg that ends there.</summary>
    public static IEnumerable<StationDraft> Ends(IEnumerable<Leg> legs) => legs.SelectMany(leg => new[] { leg.From, leg.To });

    public bool Touches(StationDraft station) => From == station || To == station;

    /// <summary>The same leg, described from one of its ends.</summary>
    public Leg Leaving(StationDraft station) => station == From
        ? this
        : this with { From = To, To = From, Course = [.. Course.Reverse()], Directions = Directions.Reversed() };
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
    public static TravelDirections Reversed(this TravelDirections directions)
    {
        var isOneWay = (directions & TravelDirections.Both) is TravelDirections.Forward or TravelDirections.Backward;
        return isOneWay ? directions ^ TravelDirections.Both : directions;
    }
}
