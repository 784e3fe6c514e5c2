using Metro.Maps.Geometry;

namespace Metro.Maps.Networks;

/// <summary>A point where edges end: a station, a part of one, or a junction where <paramref name="Station"/> is null.</summary>
/// <remarks>Nodes whose stations have the same id are one station.</remarks>
internal sealed record Node(string Id, Vec Position, Station? Station = null)
{
    /// <summary>The ids of the lines that pass and never stop.</summary>
    public IReadOnlyList<string> NotServing { get; init; } = [];

    /// <summary>Those of <see cref="NotServing"/> that usually stop, and pass only because of a service change.</summary>
    public IReadOnlyList<string> Suspended { get; init; } = [];

    public IReadOnlyList<ExcludedConnection> Excluded { get; init; } = [];

    /// <summary>Where a map is cut at this node, the lines that go on.</summary>
    public IReadOnlyList<Onward> Onward { get; init; } = [];

    /// <summary>Whether it is a stop whose name the map leaves out.</summary>
    public bool IsMinor { get; init; }

    /// <summary>Among strokes, whether some of the routes that a trunk stands for stop here and others do not.</summary>
    public bool IsPassedInTrunk { get; init; }

    /// <summary>Among strokes, the edge that <see cref="Network.OnlyWayOn(int)"/> gives for their lines.</summary>
    public int? OnlyWayOn { get; init; }

    public bool Serves(string line) => Station is not null && !NotServing.Contains(line);
}

/// <summary>A line that goes on beyond the map, by id, and the stations at which it ends there.</summary>
internal sealed record Onward(string Line, IReadOnlyList<Station> Ends)
{
    /// <summary>Whether it has no end out there, but only comes back into the map. Its next stop then stands for one.</summary>
    public bool ComesBack { get; init; }
}

/// <summary>The line does not run through a node between these two neighbours, given by node id, in either direction.</summary>
internal readonly record struct ExcludedConnection(string Line, string NodeA, string NodeB);
