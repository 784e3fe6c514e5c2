namespace Metro.Octilinear;

/// <summary>How to draw a graph.</summary>
public sealed record DrawOptions
{
    /// <summary>Forces the drawer for this degree, from 4 to 8. By default the graph's own maximum degree picks it.</summary>
    public int? Degree { get; init; }

    /// <summary>Whether to remove the bends that can be removed afterwards, and compact the drawing.</summary>
    public bool Tighten { get; init; }
}
