namespace Metro.Octilinear.Tightening;

/// <summary>
/// A proposal to replace a run of an edge's segments by one segment or by none, or, where the run is empty, to add one.
/// </summary>
/// <param name="Edge">The edge.</param>
/// <param name="First">The first segment of the run, counted along the edge.</param>
/// <param name="Count">The number of segments in the run.</param>
/// <param name="Heading">The lifted heading of the new segment, if there is one.</param>
/// <param name="IsJog">
/// Whether the new segment goes into the middle of segment <paramref name="First"/>, and not before it.
/// </param>
internal sealed record Reroute(int Edge, int First, int Count, int? Heading, bool IsJog = false)
{
    /// <summary>The headings that it puts before the run.</summary>
    public int[] Added(int[] route) => Heading is not { } heading ? [] : IsJog ? [route[First], heading] : [heading];

    public int[] Apply(int[] route) => [.. route.AsSpan(0, First), .. Added(route), .. route.AsSpan(First + Count)];
}
