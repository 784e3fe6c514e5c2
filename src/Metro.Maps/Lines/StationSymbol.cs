using Metro.Maps.Geometry;
using Metro.Maps.Labels;
using Metro.Maps.Networks;

namespace Metro.Maps.Lines;

/// <summary>How a station is marked.</summary>
/// <param name="Station">The station.</param>
/// <param name="Node">Its node; of several, the one with the most lines.</param>
internal abstract record StationSymbol(Station Station, int Node)
{
    /// <summary>The lines that stop here.</summary>
    public required IReadOnlyList<string> Lines { get; init; }

    /// <inheritdoc cref="Networks.Node.IsMinor"/>
    public bool IsMinor { get; init; }

    /// <inheritdoc cref="Networks.Node.IsPassedInTrunk"/>
    public bool IsPassedInTrunk { get; init; }

    /// <summary>Where to cross out each line that usually stops here and now does not, while others do.</summary>
    public IReadOnlyList<Call> ClosedCalls { get; init; } = [];
}

/// <summary>The mark that a station on one track has on each line that stops.</summary>
internal enum StopMark
{
    /// <summary>A tick towards the name. A bundle has room for one only at its side, so its lines have dots too.</summary>
    Tick,
    Dot,

    /// <summary>One cross for the whole track, where no train stops.</summary>
    Cross,
}

/// <summary>A station on one track.</summary>
/// <param name="Station">The station.</param>
/// <param name="Node">Its node.</param>
/// <param name="Along">The track's direction; at a terminus, the way out past its end.</param>
/// <param name="Calls">Where each line of the track passes, from right to left.</param>
/// <param name="IsTerminus">Whether the track ends here.</param>
/// <param name="Mark">How it is marked.</param>
internal sealed record StopSymbol(Station Station, int Node, Vec Along, IReadOnlyList<Call> Calls, bool IsTerminus, StopMark Mark)
    : StationSymbol(Station, Node)
{
    /// <summary>Whether trains end here: at a terminus, or where closed or planned track goes on.</summary>
    public bool HasBar { get; init; } = IsTerminus;

    /// <summary>The direction in which its lines call, where they pass the other way without stopping.</summary>
    public Vec? OnlyTowards { get; init; }

    public bool HasTicks => Mark == StopMark.Tick;

    public Vec Centre => (Calls[0].At + Calls[^1].At) / 2;

    /// <summary>From the middle of the outermost line to the edge of its mark.</summary>
    public double Reach(StrokeMetrics pen) => Mark switch
    {
        StopMark.Tick => IsMinor && !HasBar ? LabelSpacing.MinorTickShare * pen.TickReach : pen.TickReach,
        StopMark.Cross => pen.CrossRadius,
        _ => Calls.Count == 1 ? pen.DotRadius : pen.Pitch / 2,
    };

    public double TickWidth(StrokeMetrics pen) => IsMinor ? LabelSpacing.MinorTickWidth * pen.Pitch : pen.TickWidth;

    /// <summary>The room that it takes, whichever side its name is on.</summary>
    public Capsule Outline(StrokeMetrics pen)
    {
        var radius = HasTicks ? pen.Pitch / 2 : Reach(pen);
        var beyond = Along.Left * (Reach(pen) - radius);
        return new Capsule(Calls[0].At - beyond, Calls[^1].At + beyond, radius);
    }
}

/// <summary>A line's point at a station.</summary>
internal readonly record struct Call(string Line, Vec At, bool Stops);

/// <summary>A station where riders change.</summary>
/// <param name="Station">The station.</param>
/// <param name="Node">Its node with the most lines.</param>
/// <param name="Rings">The cores of its circles and capsules, each of which is drawn the pen's ring radius larger.</param>
/// <param name="Necks">The courses of the passages between them.</param>
internal sealed record InterchangeSymbol(
    Station Station, int Node, IReadOnlyList<OrientedBox> Rings, IReadOnlyList<IReadOnlyList<Vec>> Necks)
    : StationSymbol(Station, Node);
