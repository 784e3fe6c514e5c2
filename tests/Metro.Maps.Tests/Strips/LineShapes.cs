using Metro.Maps.Geometry;
using Metro.Maps.Networks;
using Metro.Maps.Tests.Scenes;

namespace Metro.Maps.Tests.Strips;

/// <summary>The shapes that a line takes. In all but a tangle, no two loops share track.</summary>
public enum LineShape
{
    Tree,
    Ring,
    Lasso,
    OneWayPairs,
    FigureEight,
    Pieces,
    Tangle,
}

/// <summary>Makes a line "x" of a shape at random, with closed and planned track, and short lines to change to.</summary>
internal sealed class LineShapes
{
    public static readonly Line Own = new("x", "X");

    private static readonly string[] OtherNames = ["1", "22", "N", "Airport Express", "Harbour & City"];

    private readonly Random random;
    private readonly List<Node> nodes = [];
    private readonly List<Edge> edges = [];

    private LineShapes(int seed) => random = new Random(seed);

    public static Network Of(LineShape shape, int seed)
    {
        var maker = new LineShapes(seed);
        maker.Add(shape);
        maker.AddChanges();
        return SceneAudit.Named(new Network(maker.nodes, maker.edges), seed);
    }

    /// <summary>The line alone.</summary>
    public static Network Alone(Network network) =>
        new Network(network.Nodes, [.. network.Edges.Where(edge => edge.Carries(Own.Id))]).WithoutLoneNodes();

    private void Add(LineShape shape)
    {
        var first = nodes.Count;
        var start = Stop(new Vec(random.Next(20_000), random.Next(20_000)));
        switch (shape)
        {
            case LineShape.Tree:
                Run(start, random.Next(1, 20));
                Repeat(random.Next(7), () => Run(Fork(random.Next(first, nodes.Count)), random.Next(1, 7)));
                break;
            case LineShape.Ring:
                Loop(start, AnyTravel());
                Repeat(random.Next(3), () => Run(random.Next(first, nodes.Count), random.Next(1, 5)));
                break;
            case LineShape.Lasso:
                Loop(Run(start, random.Next(1, 12)), AnyTravel());
                Repeat(random.Next(2), () => Loop(start, AnyTravel()));
                break;
            case LineShape.OneWayPairs:
                Repeat(random.Next(1, 6), () => start = Run(Pair(start), random.Next(4)));
                break;
            case LineShape.FigureEight:
                Repeat(2, () => Loop(start, AnyTravel()));
                break;
            case LineShape.Pieces:
                Run(start, random.Next(1, 6));
                Repeat(random.Next(1, 3), () => Add((LineShape)random.Next((int)LineShape.Pieces)));
                break;
            default:
                Add(LineShape.Tree);
                Run(start, 2);
                Join(start, first + 1, Travel.Both);
                Repeat(random.Next(2, 8), () =>
                    Join(Run(random.Next(nodes.Count), random.Next(3)), random.Next(nodes.Count), AnyTravel()));
                break;
        }
    }

    private static void Repeat(int count, Action action) => Enumerable.Range(0, count).ToList().ForEach(_ => action());

    private Travel AnyTravel() => (Travel)random.Next(3);

    private int Stop(Vec at)
    {
        nodes.Add(new Node($"n{nodes.Count}", at, new Station($"s{nodes.Count}", null)));
        return nodes.Count - 1;
    }

    /// <summary>The node or, now and then, a bare junction in the last hop that leads to it.</summary>
    private int Fork(int node)
    {
        var last = edges.FindLastIndex(edge => edge.To == node);
        if (last < 0 || random.Next(3) > 0 || nodes[node].Station is null || nodes[edges[last].From].Station is null)
        {
            return node;
        }

        var from = edges[last].From;
        edges.RemoveAt(last);
        nodes.Add(new Node($"n{nodes.Count}", (nodes[from].Position + nodes[node].Position) / 2));
        Join(from, nodes.Count - 1, Travel.Both);
        Join(nodes.Count - 1, node, Travel.Both);
        return nodes.Count - 1;
    }

    private int Run(int from, int count, Travel travel = Travel.Both, double curve = 0)
    {
        var angle = random.NextDouble() * Math.Tau;
        for (var i = 0; i < count; i++, angle += curve)
        {
            var next = Stop(nodes[from].Position + (Vec.FromAngle(angle) * 1000));
            Join(from, next, travel);
            from = next;
        }

        return from;
    }

    private void Loop(int at, Travel travel)
    {
        var count = random.Next(2, 14);
        Join(Run(at, count, travel, Math.Tau / (count + 1)), at, travel);
    }

    private int Pair(int from)
    {
        var to = Run(from, random.Next(2, 6), Travel.Forward);
        Join(Run(from, random.Next(4), Travel.Backward), to, Travel.Backward);
        return to;
    }

    private void Join(int from, int to, Travel travel)
    {
        var state = random.Next(25) switch { 0 => ServiceState.Closed, 1 => ServiceState.Planned, _ => ServiceState.Open };
        if (from != to)
        {
            edges.Add(new Edge(from, to, [new EdgeLine(Own, travel, state)], [nodes[from].Position, nodes[to].Position]));
        }
    }

    private void AddChanges()
    {
        foreach (var node in Enumerable.Range(0, nodes.Count)
            .Where(node => nodes[node].Station is not null && random.Next(4) == 0))
        {
            var near = node;
            if (random.Next(3) == 0)
            {
                near = Stop(nodes[node].Position + new Vec(100, 0));
                edges.Add(new Edge(node, near, [], [nodes[node].Position, nodes[near].Position]));
            }

            var far = Stop(nodes[node].Position + new Vec(0, 700));
            var lines = random.GetItems(OtherNames, random.Next(1, 5)).Distinct()
                .Select(name => new EdgeLine(new Line(name, name)));
            edges.Add(new Edge(near, far, [.. lines], [nodes[near].Position, nodes[far].Position]));
        }
    }
}
