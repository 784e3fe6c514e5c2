namespace Metro.Octilinear.Drawers;

/// <summary>The edges of one vertex, by their part in the canonical order.</summary>
internal sealed class IncidentEdges
{
    /// <summary>The outgoing blue edge; v1 has none.</summary>
    public DirectedEdge? Left { get; set; }

    /// <summary>The outgoing green edge, or the edge to the next vertex of the chain; v2 has none.</summary>
    public DirectedEdge? Right { get; set; }

    /// <summary>The incoming blue edges from later storeys, earliest first, which is counter-clockwise.</summary>
    public List<DirectedEdge> Blues { get; } = [];

    /// <summary>The incoming green edges, earliest first, which is clockwise.</summary>
    public List<DirectedEdge> Greens { get; } = [];

    /// <summary>The outgoing red edge.</summary>
    public DirectedEdge? Red { get; set; }

    public SidePort LiftSide { get; set; }

    /// <summary>The number of edges to later storeys.</summary>
    public int UpDegree => Blues.Count + Greens.Count + (Red is null ? 0 : 1);
}

/// <summary>Which horizontal port of a vertex, if any, is given up to an edge from a later storey.</summary>
internal enum SidePort
{
    None,

    /// <summary>The first green edge comes in at the west port, and the left edge leaves below it.</summary>
    West,

    /// <summary>The first blue edge comes in at the east port, and the right edge leaves below it.</summary>
    East,
}
