using System.Numerics;
using Metro.Octilinear.Ordering;

namespace Metro.Octilinear.Drawers;

/// <summary>Gives a sketch exact integer coordinates, with a linear number of arithmetic steps.</summary>
/// <remarks>
/// Needs all ports. Storeys get their heights from the bottom up, and keep them. As in Kant's shifting method, x is only kept
/// relative, in the lengths of the edges. A stretch is noted on the one edge where its vertical cut starts, and all cuts are
/// carried down together at the end. Every face is then a simple y-monotone polygon, so the drawing is planar.
/// </remarks>
internal sealed class CoordinateAssignment
{
    private readonly OctilinearRepresentation sketch;
    private readonly BigInteger[] y;
    private readonly Dictionary<DirectedEdge, Step[]> routes = [];
    private readonly List<FaceOutline> closed = [];

    private CoordinateAssignment(OctilinearRepresentation sketch)
    {
        this.sketch = sketch;
        y = new BigInteger[sketch.Fans.Length];
    }

    public static Drawing Place(OctilinearRepresentation sketch)
    {
        var placement = new CoordinateAssignment(sketch);
        placement.LayChain(sketch.Storeys[0], 0, 0);
        foreach (var storey in sketch.Storeys.Skip(1).Where(storey => storey.LiftedBy is null))
        {
            placement.PlaceRow(placement.RowOf(storey));
        }

        for (var index = placement.closed.Count - 1; index >= 0; index--)
        {
            placement.closed[index].PassCutsDown();
        }

        return placement.ToDrawing();
    }

    /// <summary>A storey, followed by those that are lifted to it, each with its distance from the first.</summary>
    private List<(PartitionPath Storey, int Distance)> RowOf(PartitionPath host)
    {
        List<(PartitionPath Storey, int Distance)> row = [(host, 0)];
        for (var index = 0; index < row.Count; index++)
        {
            var (storey, distance) = row[index];
            row.AddRange(storey.Legs.Where(IsLevel).Select(leg => (sketch.StoreyOf(leg.Foot), distance + 1)));
        }

        return row;
    }

    private bool IsLevel(DirectedEdge leg) => sketch.StoreyOf(leg.Foot).LiftedBy == leg;

    private void PlaceRow(List<(PartitionPath Storey, int Distance)> row)
    {
        var legs = row.SelectMany(part => part.Storey.Legs).Where(leg => !IsLevel(leg)).ToArray();
        var clear = legs.Max(leg => y[leg.Foot]) + 1;
        var hasBentRed = legs.Any(leg => !leg.IsElastic && leg.FootPort != leg.HeadPort.Opposite());
        var depth = row.Max(part => part.Storey.Legs.Any(HasShelf) ? part.Distance + 1 : 0);
        var lowest = clear + depth + (hasBentRed ? 1 : 0);
        LayRow(row, lowest, clear);
        var missing = row.SelectMany(part => part.Storey.Faces).Where(face => face.Roof.Length == 0)
            .Select(face => Outline(face).MissingHeight).DefaultIfEmpty().Max();
        if (!missing.IsZero)
        {
            LayRow(row, lowest + missing, clear);
        }

        // A lifted storey's legs are in the base of the storey that it is lifted to, so its own faces come first.
        foreach (var face in Enumerable.Reverse(row).SelectMany(part => part.Storey.Faces))
        {
            closed.Add(Outline(face));
            closed[^1].Close();
        }
    }

    private FaceOutline Outline(Face face) => new(face, routes, y[face.Left.Head]);

    /// <summary>Whether a leg has its horizontal segment between two bends.</summary>
    private static bool HasShelf(DirectedEdge leg) =>
        leg.IsElastic && !leg.FootPort.IsHorizontal() && !leg.HeadPort.IsHorizontal();

    /// <param name="row">The storeys.</param>
    /// <param name="lowest">The height for the lowest point of their chains.</param>
    /// <param name="clear">The first height above all that they stand on, where red edges bend.</param>
    private void LayRow(List<(PartitionPath Storey, int Distance)> row, BigInteger lowest, BigInteger clear)
    {
        var bottom = row.Min(part => part.Storey.LiftedBy is { } link
            ? LayChain(part.Storey, link.Colour == EdgeColour.Green ? 0 : part.Storey.Chain.Length, y[link.Head])
            : LayChain(part.Storey, 0, 0));
        foreach (var vertex in row.SelectMany(part => part.Storey.Vertices))
        {
            y[vertex] += lowest - bottom;
        }

        foreach (var (storey, distance) in row)
        {
            foreach (var leg in storey.Legs)
            {
                // Shelves step down away from the host, so that a cut can go from one down to the next.
                var knee = leg.IsElastic ? lowest - 1 - distance : clear;
                routes[leg] = Route.UpLeg(leg, y[leg.Head] - y[leg.Foot], knee - y[leg.Foot]);
            }
        }
    }

    /// <summary>Sets a storey's heights so that the vertex at one index has the given one. Returns its lowest point.</summary>
    private BigInteger LayChain(PartitionPath storey, int anchor, BigInteger height)
    {
        var heights = new int[storey.Vertices.Length];
        var bottom = 0;
        foreach (var (index, link) in storey.Chain.Index())
        {
            routes[link] = Route.AlongChain(link);
            bottom = Math.Min(bottom, heights[index] + link.FootPort.Dy());
            heights[index + 1] = heights[index] + link.FootPort.Dy() - link.HeadPort.Dy();
        }

        foreach (var (index, vertex) in storey.Vertices.Index())
        {
            y[vertex] = height + heights[index] - heights[anchor];
        }

        return height + bottom - heights[anchor];
    }

    private Drawing ToDrawing()
    {
        var ground = sketch.Storeys[0].Vertices;
        var points = new GridPoint[y.Length];
        var edges = new List<DrawnEdge>();
        foreach (var link in sketch.Storeys.SelectMany(storey => storey.Legs.Concat(storey.Chain)))
        {
            var bends = new List<GridPoint>();
            var at = points[link.Foot];
            foreach (var step in routes[link])
            {
                at = new GridPoint(at.X + (step.Direction.Dx() * step.Length), at.Y + (step.Direction.Dy() * step.Length));
                bends.Add(at);
            }

            points[link.Head] = link.Colour == EdgeColour.Blue ? at : points[link.Head];
            edges.Add(new DrawnEdge(link.Foot, link.Head, bends[..^1]));
        }

        if (sketch.HasOverpass)
        {
            edges.Add(Overpass(points, edges, ground[0], sketch.Storeys[^1].Vertices[0]));
        }

        edges.Add(BaseEdge(points, ground[0], ground[^1]));
        return new Drawing(points, edges);
    }

    // West from v1, up a diagonal that clears everything, and down into vn.
    private static DrawnEdge Overpass(GridPoint[] points, List<DrawnEdge> edges, int first, int last)
    {
        var diagonal = points.Concat(edges.SelectMany(edge => edge.Bends)).Max(point => point.Y - point.X) + 1;
        var start = points[first];
        var end = points[last];
        return new DrawnEdge(first, last, [start with { X = start.Y - diagonal }, end with { Y = end.X + diagonal }]);
    }

    // South-east from v1, and up into v2: diagonally if that port is free and the diagonals meet on the grid.
    private DrawnEdge BaseEdge(GridPoint[] points, int first, int second)
    {
        var from = points[first];
        var to = points[second];
        var span = to.X - from.X + from.Y - to.Y;
        var run = span.IsEven && sketch.Fans[second].LiftSide == SidePort.None ? span / 2 : to.X - from.X;
        return new DrawnEdge(first, second, [new GridPoint(from.X + run, from.Y - run)]);
    }
}
