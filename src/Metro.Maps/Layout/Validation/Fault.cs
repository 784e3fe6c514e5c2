namespace Metro.Maps.Layout.Validation;

/// <summary>The ways in which a map can be wrong, whatever it looks like.</summary>
internal enum FaultKind
{
    StationLost,
    StationInvented,
    HopLost,
    HopInvented,
    SegmentOffAngle,
    EdgeOffItsNodes,
    EdgesTouching,
    CrossingsAdded,
}

/// <summary>One thing that is wrong with a layout.</summary>
/// <param name="Kind">What is wrong.</param>
/// <param name="Place">The stations, hop or edges concerned, by id.</param>
internal sealed record Fault(FaultKind Kind, string Place)
{
    /// <summary>The schematic's edges that are involved, by index.</summary>
    public IReadOnlyList<int> Edges { get; init; } = [];

    public override string ToString() => $"{Kind}: {Place}";
}
