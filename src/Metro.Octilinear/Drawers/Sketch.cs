using Metro.Octilinear.Ordering;

namespace Metro.Octilinear.Drawers;

/// <summary>
/// An edge of a sketch, from its earlier end (the foot) to its later one. A chain's edges run from left to right.
/// </summary>
internal sealed class Link(int foot, int head, EdgeColour colour, bool isChain)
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

/// <summary>A bounded face, as it is when a path closes it.</summary>
/// <param name="Left">The leg on its left.</param>
/// <param name="Base">
/// The contour that it covers, from left to right: green edges down, perhaps a chain edge, blue edges up.
/// </param>
/// <param name="Right">The leg on its right.</param>
/// <param name="Roof">The edges of the chain that closes it.</param>
internal sealed record Face(Link Left, Link[] Base, Link Right, Link[] Roof);

/// <summary>A path of the canonical order with the edges and faces that it adds.</summary>
internal sealed class Storey(int[] vertices, Link[] chain, Link[] legs, Face[] faces)
{
    public int[] Vertices { get; } = vertices;

    public Link[] Chain { get; } = chain;

    /// <summary>The edges to earlier storeys, from left to right: blue, red ones, green.</summary>
    public Link[] Legs { get; } = legs;

    public Face[] Faces { get; } = faces;

    public Link[] Reds => Legs.Length > 2 ? Legs[1..^1] : [];

    /// <summary>The leg of a later storey that this one is lifted to be level with, if any.</summary>
    public Link? LiftedBy { get; set; }
}

/// <summary>The edges of one vertex, by their part in the canonical order.</summary>
internal sealed class Fan
{
    /// <summary>The outgoing blue edge; v1 has none.</summary>
    public Link? Left { get; set; }

    /// <summary>The outgoing green edge, or the edge to the next vertex of the chain; v2 has none.</summary>
    public Link? Right { get; set; }

    /// <summary>The incoming blue edges from later storeys, earliest first, which is counter-clockwise.</summary>
    public List<Link> Blues { get; } = [];

    /// <summary>The incoming green edges, earliest first, which is clockwise.</summary>
    public List<Link> Greens { get; } = [];

    /// <summary>The outgoing red edge.</summary>
    public Link? Red { get; set; }

    public Tilt Tilt { get; set; }

    /// <summary>The number of edges to later storeys.</summary>
    public int UpDegree => Blues.Count + Greens.Count + (Red is null ? 0 : 1);
}

/// <summary>Which horizontal port of a vertex, if any, is given up to an edge from a later storey.</summary>
internal enum Tilt
{
    None,

    /// <summary>The first green edge comes in at the west port, and the left edge leaves below it.</summary>
    West,

    /// <summary>The first blue edge comes in at the east port, and the right edge leaves below it.</summary>
    East,
}

/// <summary>
/// The shape of a drawing without its lengths. The drawers for degree 4, 5 and 6 fill in the ports,
/// and <see cref="Placement"/> finds coordinates for them.
/// </summary>
/// <remarks>The ground storey is v1, the second path and v2. The base edge (v1, v2) is no link: it goes underneath.</remarks>
internal sealed class Sketch
{
    private readonly List<Storey> storeys = [];
    private readonly Storey[] storeyOf;

    // The contour edge to the right of each vertex.
    private readonly Link[] contour;

    /// <param name="order">A leftist canonical order.</param>
    /// <param name="hasOverpass">Whether to leave out (v1, vn), so that it can go over the top with two bends.</param>
    public Sketch(CanonicalOrder order, bool hasOverpass)
    {
        HasOverpass = hasOverpass;
        Fans = [.. order.Paths.SelectMany(path => path.Vertices).Select(_ => new Fan())];
        storeyOf = new Storey[Fans.Length];
        contour = new Link[Fans.Length];
        Add(new CanonicalPath([order.First, .. order.Paths[1].Vertices, order.Second], []));
        foreach (var path in order.Paths.Skip(2))
        {
            Add(hasOverpass && path.Vertices[0] == order.Last ? path with { Feet = path.Feet[1..] } : path);
        }
    }

    public bool HasOverpass { get; }

    public Fan[] Fans { get; }

    public IReadOnlyList<Storey> Storeys => storeys;

    public Storey StoreyOf(int vertex) => storeyOf[vertex];

    private void Add(CanonicalPath path)
    {
        var vertices = path.Vertices;
        Link[] chain = [.. vertices.Zip(vertices.Skip(1), (left, right) => new Link(left, right, EdgeColour.Blue, true))];
        Link[] legs = [.. path.Legs.Select(leg => new Link(leg.Foot, leg.Head, leg.Colour, false))];
        Face[] faces = [.. legs.Zip(legs.Skip(1), (left, right) => new Face(left, Contour(left.Foot, right.Foot), right, chain))];
        foreach (var link in chain)
        {
            contour[link.Foot] = Fans[link.Foot].Right = Fans[link.Head].Left = link;
        }

        foreach (var leg in legs)
        {
            Attach(leg);
        }

        storeys.Add(new Storey(vertices, chain, legs, faces));
        foreach (var vertex in vertices)
        {
            storeyOf[vertex] = storeys[^1];
        }
    }

    private void Attach(Link leg)
    {
        switch (leg.Colour)
        {
            case EdgeColour.Blue:
                Fans[leg.Foot].Blues.Add(leg);
                contour[leg.Foot] = Fans[leg.Head].Left = leg;
                break;
            case EdgeColour.Green:
                Fans[leg.Foot].Greens.Add(leg);
                contour[leg.Head] = Fans[leg.Head].Right = leg;
                break;
            default:
                Fans[leg.Foot].Red = leg;
                break;
        }
    }

    private Link[] Contour(int from, int to)
    {
        var links = new List<Link>();
        for (var vertex = from; vertex != to; vertex = links[^1].Colour == EdgeColour.Blue ? links[^1].Head : links[^1].Foot)
        {
            links.Add(contour[vertex]);
        }

        return [.. links];
    }
}
