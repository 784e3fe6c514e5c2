using Metro.Maps.Geometry;
using Metro.Maps.Networks;

namespace Metro.Maps.Lines;

/// <summary>How a station is marked.</summary>
/// <param name="Station">The station.</param>
/// <param name="Node">Its node; of several, the one with the most lines.</param>
internal abstract record StationSymbol(Station Station, int Node)
{
    /// <summary>The lines that stop here.</summary>
    public required IReadOnlyList<string> Lines { get; init; }
}

/// <summary>A station on one track, with a mark on each line that stops.</summary>
/// <param name="Station">The station.</param>
/// <param name="Node">Its node.</param>
/// <param name="Along">The track's direction; at a terminus, the way out past its end.</param>
/// <param name="Calls">Where each line of the track passes, from right to left.</param>
/// <param name="IsTerminus">Whether the track ends here.</param>
/// <param name="IsDotted">Whether the marks are dots rather than ticks.</param>
internal sealed record StopSymbol(Station Station, int Node, Vec Along, IReadOnlyList<Call> Calls, bool IsTerminus, bool IsDotted)
    : StationSymbol(Station, Node)
{
    public Vec Centre => (Calls[0].At + Calls[^1].At) / 2;

    /// <summary>From the middle of the outermost line to the edge of its mark.</summary>
    public double Reach(StrokeMetrics pen) => !IsDotted ? pen.TickReach : Calls.Count == 1 ? pen.DotRadius : pen.Pitch / 2;
}

/// <summary>A line's point at a station.</summary>
internal readonly record struct Call(string Line, Vec At, bool Stops);

/// <summary>A station where riders change.</summary>
/// <param name="Station">The station.</param>
/// <param name="Node">Its node with the most lines.</param>
/// <param name="Rings">The cores of its circles and capsules, each of which is drawn the pen's ring radius larger.</param>
/// <param name="Links">The courses of the passages between them.</param>
internal sealed record InterchangeSymbol(
    Station Station, int Node, IReadOnlyList<OrientedBox> Rings, IReadOnlyList<IReadOnlyList<Vec>> Links)
    : StationSymbol(Station, Node);
