using Metro.Maps.Networks;

namespace Metro.Maps.Lines.Hops;

/// <summary>One way that a line's track takes from a call to the next. Both may be nodes of one station.</summary>
/// <param name="Line">The line's id.</param>
/// <param name="From">The id of the station where it starts.</param>
/// <param name="To">The id of the station where it ends.</param>
/// <param name="Nodes">From the first call to the second.</param>
/// <param name="Edges">Between those nodes.</param>
/// <param name="State">Open only if all of it is.</param>
internal sealed record HopWay(
    string Line, string From, string To, IReadOnlyList<int> Nodes, IReadOnlyList<int> Edges, ServiceState State)
{
    /// <summary>Whether a ride leads from its start to its end. From one branch of a fork to the other, none does.</summary>
    public bool RunsForward { get; init; }

    /// <summary>Whether a ride leads from its end to its start.</summary>
    public bool RunsBackward { get; init; }

    /// <summary>The same way, described from its other end.</summary>
    public HopWay Reversed() => new(Line, To, From, [.. Nodes.Reverse()], [.. Edges.Reverse()], State)
    {
        RunsForward = RunsBackward,
        RunsBackward = RunsForward,
    };
}
