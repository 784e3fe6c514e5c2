using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using Metro.Maps.Geometry;
using Metro.Maps.Networks;

namespace Metro.Maps.Import.Raw;

/// <summary>What the files state, before anything is merged or guessed. Positions are in Web Mercator metres.</summary>
internal sealed record Statements
{
    public IReadOnlyList<Route> Routes { get; init; } = [];

    /// <summary>Routes that are not drawn, but whose stops no other route is to take for its own.</summary>
    public IReadOnlyList<UnselectedRoute> Unselected { get; init; } = [];

    /// <summary>Stops that stand on their own. They lend names to unnamed stops, and calls to routes that list none.</summary>
    public IReadOnlyList<Stop> LooseStops { get; init; } = [];

    /// <summary>Pairs between which riders can change, each a <see cref="Stop.Area"/> or a <see cref="Stop.Id"/>.</summary>
    public IReadOnlyList<(string A, string B)> Transfers { get; init; } = [];

    /// <summary>What gives stations their facilities.</summary>
    public IReadOnlyList<Amenity> Amenities { get; init; } = [];

    public string? Credit { get; init; }

    /// <summary>Why a reader found no routes or no stops, as a clause for the message.</summary>
    public string? Lack { get; init; }

    /// <summary>What two inputs state together.</summary>
    public Statements And(Statements more) => new()
    {
        Routes = [.. Routes, .. more.Routes],
        Unselected = [.. Unselected, .. more.Unselected],
        LooseStops = [.. LooseStops, .. more.LooseStops],
        Transfers = [.. Transfers, .. more.Transfers],
        Amenities = [.. Amenities, .. more.Amenities],
        Credit = Credit ?? more.Credit,
        Lack = more.Lack ?? Lack,
    };
}

/// <summary>A place where vehicles halt: a platform, a stop position or a whole station. Compared by reference.</summary>
internal sealed record Stop(string Id, Vec Position, string? Name)
{
    /// <summary>What its file knows it by. That is its <see cref="Id"/>, unless the reader says otherwise.</summary>
    public IReadOnlyList<string> SourceIds { get; init; } = [Id];

    /// <summary>Where it is in the input, such as "feed.zip/stops.txt, line 12".</summary>
    public string? Place { get; init; }

    public IReadOnlyList<string> Zones { get; init; } = [];

    public IReadOnlyDictionary<string, string> Translations { get; init; } = ImmutableDictionary<string, string>.Empty;

    public ServiceState State { get; init; }

    /// <summary>Whether wheelchairs can board here; null where the data does not say.</summary>
    public bool? IsStepFree { get; init; }

    /// <summary>The parent station or stop area. Stops that share one are one station.</summary>
    public string? Area { get; init; }

    /// <summary>Whether the data lists this stop's interchanges, so that a shared name alone does not make one.</summary>
    public bool ListsTransfers { get; init; }

    /// <summary>For a loose stop, how far from a track it may lie and still be on it, in metres.</summary>
    public double Reach { get; init; }

    /// <summary>For a loose stop, the modes that halt here; empty where the data does not say.</summary>
    public IReadOnlyList<string> Modes { get; init; } = [];

    /// <summary>For a loose stop that names its lines, the ids of the only other routes that may call; null for any.</summary>
    public IReadOnlyList<string>? OpenTo { get; init; }

    /// <summary>Whether the data gives it no position, so that its nearness to other stops means nothing.</summary>
    public bool IsEstimated { get; init; }

    /// <summary>Whether the data means it to be on a line, so that leaving it out needs a warning.</summary>
    public bool Expected { get; init; }

    /// <summary>Whether vehicles of a mode may halt here.</summary>
    public bool Serves(string? mode) => Modes.Count == 0 || Modes.Any(own => TransitModes.ShareTrack(own, mode));

    public bool Equals(Stop? other) => ReferenceEquals(this, other);

    public override int GetHashCode() => RuntimeHelpers.GetHashCode(this);
}

/// <summary>One way that a line is run: its stops, its track, or both.</summary>
internal sealed record Route(string Id, RouteName Name)
{
    /// <summary>What its file knows it by. That is its <see cref="Id"/>, unless the reader says otherwise.</summary>
    public IReadOnlyList<string> SourceIds { get; init; } = [Id];

    /// <summary>Where it is in the input, such as "wien.osm, relation/123".</summary>
    public string? Place { get; init; }

    public IReadOnlyList<Stop> Stops { get; init; } = [];

    public StopOrder Order { get; init; }

    /// <summary>Whether some of its track lies outside the extract, so that a gap in the track is a real one.</summary>
    public bool IsClipped { get; init; }

    /// <summary>What the data calls its first and last stop, apart from those stops' own names.</summary>
    public (string? First, string? Last) EndNames { get; init; }

    /// <summary>Pieces of track in any order and direction.</summary>
    public IReadOnlyList<IReadOnlyList<Vec>> Track { get; init; } = [];

    /// <summary>Those pieces of <see cref="Track"/> that are still to be built.</summary>
    public IReadOnlyList<IReadOnlyList<Vec>> PlannedTrack { get; init; } = [];

    public Colour? Colour { get; init; }

    /// <summary>Routes that share this id are one line.</summary>
    public string? Master { get; init; }

    public bool IsPlanned { get; init; }

    /// <summary>How many times it is run, where a timetable says.</summary>
    public double? Trips { get; init; }

    /// <summary>When it is run, where a timetable says and the options ask.</summary>
    public RouteTimetable? Timetable { get; init; }

    /// <summary>Those of its stops that the printed timetable lists, where it leaves others out.</summary>
    public IReadOnlyList<Stop> Timepoints { get; init; } = [];

    /// <summary>Whether the timetable has just one trip of the whole route.</summary>
    public bool IsSingleTrip { get; init; }

    /// <summary>Whether it calls at the loose stops along its track, besides its own.</summary>
    public bool TakesLooseStops { get; init; }

    /// <summary>Whether the data speaks of expresses, so that it may pass some of the loose stops along its track.</summary>
    public bool MaySkipStops { get; init; }

    /// <summary>Whether track that ends on another line's goes on along it to the next station.</summary>
    public bool RunsOn { get; init; }

    /// <summary>Whether its stops are also served in the reverse order.</summary>
    public bool RunsBothWays { get; init; }

    /// <summary>The same route with mended copies in place of some of its stops.</summary>
    public Route WithCopies(IReadOnlyDictionary<Stop, Stop> copies) => this with
    {
        Stops = [.. Stops.Select(stop => copies.GetValueOrDefault(stop, stop))],
        Timepoints = [.. Timepoints.Select(stop => copies.GetValueOrDefault(stop, stop))],
    };
}

/// <summary>A route that is left out, with the reason why its stops are: a clause such as "its line is closed".</summary>
internal sealed record UnselectedRoute(Route Route, string Reason);

/// <summary>What a route is known by, and so can be selected by.</summary>
/// <param name="Label">The text for the line's badge.</param>
/// <param name="Mode">One of <see cref="TransitModes.All"/>, where the data says.</param>
internal sealed record RouteName(string Label, string? Mode)
{
    /// <summary>Its ids and longer names.</summary>
    public IReadOnlyList<string> Aliases { get; init; } = [];

    /// <summary>The other labels that the file gives to its sections or variants.</summary>
    public IReadOnlyList<string> PartLabels { get; init; } = [];

    /// <summary>A timetable's long name, which tells apart routes that share a label.</summary>
    public string? LongName { get; init; }

    /// <summary>Its network, operator or agency.</summary>
    public IReadOnlyList<string> Networks { get; init; } = [];
}

/// <summary>How far the order of a route's stops can be trusted.</summary>
internal enum StopOrder
{
    /// <summary>The stops are a set: the track gives their order.</summary>
    Unknown,

    /// <summary>The order of a relation's members or a table's rows: right unless the file shows otherwise.</summary>
    Listed,

    /// <summary>From a column of ranks or distances: right unless the track says otherwise, or it is plainly no order.</summary>
    Numbered,

    /// <summary>From a timetable.</summary>
    Certain,
}
