using Metro.Octilinear.Ordering;

namespace Metro.Octilinear;

/// <summary>A graph with its drawing.</summary>
public sealed class DrawnGraph
{
    internal DrawnGraph(Graph graph, Drawing drawing, int? bendLimit, bool isTightened)
    {
        Graph = graph;
        Drawing = drawing;
        BendLimit = bendLimit;
        IsTightened = isTightened;
    }

    /// <summary>The graph that was drawn.</summary>
    public Graph Graph { get; }

    /// <summary>Its vertices and edges, in the graph's order and direction.</summary>
    public Drawing Drawing { get; }

    /// <summary>The most bends that the drawer's theorem allows, or null if the graph is not triconnected.</summary>
    public int? BendLimit { get; }

    /// <summary>
    /// Whether <see cref="DrawOptions.Tighten"/> was asked for and done. It fails where a drawing is too large for the solver.
    /// </summary>
    public bool IsTightened { get; }

    /// <summary>The vertices in canonical order.</summary>
    internal IReadOnlyList<int> Sequence { get; init; } = [];

    /// <summary>Each edge's colour, by its lower and its higher vertex. An edge that augmentation has cut has none.</summary>
    internal IReadOnlyDictionary<(int, int), EdgeColour> Colours { get; init; } = new Dictionary<(int, int), EdgeColour>();
}
