using Metro.Octilinear.Ordering;

namespace Metro.Octilinear.Drawers;

/// <summary>
/// An edge of a sketch, from its earlier end (the foot) to its later one. A chain's edges run from left to right.
/// </summary>
internal sealed class DirectedEdge(int foot, int head, EdgeColour colour, bool isChain)
{
    public int Foot { get; } = foot;

    public int Head { get; } = head;

    public EdgeColour Colour { get; } = colour;

    public bool IsChain { get; } = isChain;

    public Port FootPort { get; set; }

    public Port HeadPort { get; set; }

    /// <summary>Whether it has a horizontal segment, through which a vertical cut can pass.</summary>
    public bool IsElastic { get; set; } = colour != EdgeColour.Red;
}
