using System.Numerics;
using Metro.Maps.Geometry;
using Metro.Maps.Layout.Planarization;
using Metro.Octilinear;
using Metro.Octilinear.Augmentation;
using Metro.Octilinear.Drawers;
using Metro.Octilinear.Embedding;
using Metro.Octilinear.Tightening;
using Compass = Metro.Octilinear.Tightening.Compass;

namespace Metro.Maps.Layout.Canonical;

/// <summary>A piece of a network as the paper's drawer leaves it.</summary>
/// <param name="Piece">The piece.</param>
/// <param name="Augmented">Its triconnected graph.</param>
/// <param name="Graph">That graph with the base edge that was chosen.</param>
/// <param name="Drawing">The drawer's result for it.</param>
/// <param name="Tracks">The drawing without dummies: an edge for each chain, in order.</param>
internal sealed record DrawnComponent(
    Component Piece, AugmentedGraph Augmented, PlaneGraph Graph, Drawing Drawing, Drawing Tracks)
{
    /// <summary>The number of sides of the city from which a base edge is tried.</summary>
    private const int Sides = 8;

    /// <summary>Base edges tried times vertices: a large piece is tried from fewer sides.</summary>
    private const int Work = 4000;

    /// <summary>Augments and draws a piece.</summary>
    /// <remarks>
    /// The base edge fixes the leftist canonical order, so it is the one choice that the theorem leaves. One is tried on each
    /// side of the city, the south first, and the drawing whose chains point most as they do on the ground is kept.
    /// </remarks>
    public static DrawnComponent Of(Component piece)
    {
        var augmented = Augmenter.Triconnect(new PlaneGraph(piece.Neighbours, piece.Outer));
        var ground = GroundOfAll(piece, augmented.Graph);
        var outside = augmented.OuterFaces()
            .MaxBy(face => Box.Around(face.Select(vertex => ground[vertex])) is var box ? box.Width + box.Height : 0)!;
        var rim = outside.Select((vertex, i) => (From: vertex, To: outside[(i + 1) % outside.Length])).ToArray();
        var sides = Math.Clamp(Work / augmented.Graph.VertexCount, 1, Sides);
        return Enumerable.Range(0, sides).Select(side => Vec.FromAngle((Math.Tau * side / sides) - (Math.PI / 2)))
            .Select(outwards => rim.MaxBy(edge => (ground[edge.From] + ground[edge.To]).Dot(outwards))).Distinct()
            .Select(Draw).MaxBy(drawn => drawn.Agreement().Length)!;

        DrawnComponent Draw((int From, int To) baseEdge)
        {
            var graph = new PlaneGraph(augmented.Graph.Neighbours, baseEdge);
            var drawing = Drawer.Draw(graph);
            var restored = augmented.Restore(drawing);
            var edges = restored.Edges.ToDictionary(edge => (edge.From, edge.To));
            var tracks = new Drawing(restored.Vertices, [.. piece.Chains.Select(chain => edges[(chain.From, chain.To)])]);
            return new DrawnComponent(piece, augmented, graph, drawing, tracks);
        }
    }

    /// <summary>Where each vertex of an augmented graph lies on the ground. A dummy lies amid its neighbours.</summary>
    public static Vec[] GroundOfAll(Component piece, PlaneGraph graph)
    {
        var known = piece.Vertices.Length;
        var centre = Box.Around(Enumerable.Range(0, known).Select(piece.Ground)).Centre;
        var ground = Enumerable.Range(0, graph.VertexCount)
            .Select(vertex => vertex < known ? piece.Ground(vertex) : centre).ToArray();
        for (var pass = 0; pass < 12; pass++)
        {
            for (var dummy = known; dummy < ground.Length; dummy++)
            {
                ground[dummy] = graph.Neighbours[dummy]
                    .Aggregate(default(Vec), (sum, next) => sum + ground[next]) / graph.Neighbours[dummy].Length;
            }
        }

        return ground;
    }

    /// <summary>The headings along each dart, in steps of 45°. A chain's bends all count as its first edge's.</summary>
    public IEnumerable<(Dart Dart, int[] Headings)> Headings()
    {
        foreach (var (chain, edge) in Piece.Chains.Zip(Tracks.Edges))
        {
            var course = Tracks.CourseOf(edge);
            var headings = course.Zip(course.Skip(1), Compass.Between).ToArray();
            foreach (var dart in chain.Darts)
            {
                yield return (dart, headings);
                yield return (dart.Twin, [.. headings.Reverse().Select(heading => heading + 4)]);
                headings = headings[^1..];
            }
        }
    }

    /// <summary>The tracks, turned by the multiple of 45° that brings them nearest to the geography.</summary>
    public Drawing Upright()
    {
        var eighths = (int)Math.Round(Agreement().Angle / (Math.PI / 4));
        var (cos, sin) = (new BigInteger(Compass.X(eighths)), new BigInteger(Compass.Y(eighths)));
        return Tracks.Mapped(point => new GridPoint((cos * point.X) - (sin * point.Y), (sin * point.X) + (cos * point.Y)));
    }

    /// <summary>The sum over all hops of the turn from drawing to ground, as unit vectors: long where they all agree.</summary>
    private Vec Agreement()
    {
        var sum = default(Vec);
        foreach (var (chain, edge) in Piece.Chains.Zip(Tracks.Edges))
        {
            var course = Tracks.CourseOf(edge);
            var bearing = (Piece.Ground(chain.To) - Piece.Ground(chain.From)).Angle;
            for (var i = 1; i < course.Length; i++)
            {
                var heading = Compass.Between(course[i - 1], course[i]) * Math.PI / 4;
                sum += Vec.FromAngle(bearing - heading) * chain.Darts.Length / (course.Length - 1);
            }
        }

        return sum;
    }
}
