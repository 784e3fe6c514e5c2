using Metro.Octilinear.Ordering;

namespace Metro.Octilinear.Drawers;

/// <summary>
/// The shape of a drawing without its lengths. The drawers for degree 4, 5 and 6 fill in the ports,
/// and <see cref="CoordinateAssignment"/> finds coordinates for them.
/// </summary>
/// <remarks>The ground storey is v1, the second path and v2. The base edge (v1, v2) is no link: it goes underneath.</remarks>
internal sealed class OctilinearRepresentation
{
    private readonly List<PartitionPath> storeys = [];
    private readonly PartitionPath[] storeyOf;

    // The contour edge to the right of each vertex.
    private readonly DirectedEdge[] contour;

    /// <param name="order">A leftist canonical order.</param>
    /// <param name="hasOverpass">Whether to leave out (v1, vn), so that it can go over the top with two bends.</param>
    public OctilinearRepresentation(CanonicalOrder order, bool hasOverpass)
    {
        HasOverpass = hasOverpass;
        Fans = [.. order.Paths.SelectMany(path => path.Vertices).Select(_ => new IncidentEdges())];
        storeyOf = new PartitionPath[Fans.Length];
        contour = new DirectedEdge[Fans.Length];
        Add(new CanonicalPath([order.First, .. order.Paths[1].Vertices, order.Second], []));
        foreach (var path in order.Paths.Skip(2))
        {
            Add(hasOverpass && path.Vertices[0] == order.Last ? path with { Feet = path.Feet[1..] } : path);
        }
    }

    public bool HasOverpass { get; }

    public IncidentEdges[] Fans { get; }

    public IReadOnlyList<PartitionPath> Storeys => storeys;

    public PartitionPath StoreyOf(int vertex) => storeyOf[vertex];

    private void Add(CanonicalPath path)
    {
        var vertices = path.Vertices;
        DirectedEdge[] chain =
            [.. vertices.Zip(vertices.Skip(1), (left, right) => new DirectedEdge(left, right, EdgeColour.Blue, true))];
        DirectedEdge[] legs = [.. path.Legs.Select(leg => new DirectedEdge(leg.Foot, leg.Head, leg.Colour, false))];
        Face[] faces = [.. legs.Zip(legs.Skip(1), (left, right) => new Face(left, Contour(left.Foot, right.Foot), right, chain))];
        foreach (var link in chain)
        {
            contour[link.Foot] = Fans[link.Foot].Right = Fans[link.Head].Left = link;
        }

        foreach (var leg in legs)
        {
            Attach(leg);
        }

        storeys.Add(new PartitionPath(vertices, chain, legs, faces));
        foreach (var vertex in vertices)
        {
            storeyOf[vertex] = storeys[^1];
        }
    }

    private void Attach(DirectedEdge leg)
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

    private DirectedEdge[] Contour(int from, int to)
    {
        var links = new List<DirectedEdge>();
        for (var vertex = from; vertex != to; vertex = links[^1].Colour == EdgeColour.Blue ? links[^1].Head : links[^1].Foot)
        {
            links.Add(contour[vertex]);
        }

        return [.. links];
    }
}
