namespace Metro.Octilinear.Drawers;

/// <summary>A bounded face, as it is when a path closes it.</summary>
/// <param name="Left">The leg on its left.</param>
/// <param name="Base">
/// The contour that it covers, from left to right: green edges down, perhaps a chain edge, blue edges up.
/// </param>
/// <param name="Right">The leg on its right.</param>
/// <param name="Roof">The edges of the chain that closes it.</param>
internal sealed record Face(DirectedEdge Left, DirectedEdge[] Base, DirectedEdge Right, DirectedEdge[] Roof);

/// <summary>A path of the canonical order with the edges and faces that it adds.</summary>
internal sealed class PartitionPath(int[] vertices, DirectedEdge[] chain, DirectedEdge[] legs, Face[] faces)
{
    public int[] Vertices { get; } = vertices;

    public DirectedEdge[] Chain { get; } = chain;

    /// <summary>The edges to earlier storeys, from left to right: blue, red ones, green.</summary>
    public DirectedEdge[] Legs { get; } = legs;

    public Face[] Faces { get; } = faces;

    public DirectedEdge[] Reds => Legs.Length > 2 ? Legs[1..^1] : [];

    /// <summary>The leg of a later storey that this one is lifted to be level with, if any.</summary>
    public DirectedEdge? LiftedBy { get; set; }
}
