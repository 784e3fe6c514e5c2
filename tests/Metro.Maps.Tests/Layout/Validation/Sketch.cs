using Metro.Maps.Geometry;
using Metro.Maps.Layout;
using Metro.Maps.Networks;

namespace Metro.Maps.Tests.Layout.Validation;

/// <summary>A tiny network written point by point. A node whose id starts with a capital is the station of that letter.</summary>
internal sealed class Sketch
{
    private readonly List<Node> nodes = [];
    private readonly List<Edge> edges = [];

    public Network Network => new([.. nodes], [.. edges]);

    public Schematic Map => new(Network, LayoutKind.Refined);

    public Sketch Node(string id, double x, double y)
    {
        nodes.Add(new Node(id, new Vec(x, y), char.IsUpper(id[0]) ? new Station(id[..1], id[..1]) : null));
        return this;
    }

    /// <summary>Adds an edge whose lines are named by one character each.</summary>
    public Sketch Edge(string from, string to, string lines, params (double X, double Y)[] bends)
    {
        var (a, b) = (nodes.FindIndex(node => node.Id == from), nodes.FindIndex(node => node.Id == to));
        edges.Add(new Edge(
            a,
            b,
            [.. lines.Select(name => new EdgeLine(new Line($"{name}", $"{name}")))],
            [nodes[a].Position, .. bends.Select(bend => new Vec(bend.X, bend.Y)), nodes[b].Position]));
        return this;
    }
}
