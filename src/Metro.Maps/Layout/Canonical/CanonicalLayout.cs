using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;
using Metro.Maps.Layout.Planarization;
using Metro.Octilinear.Drawers;
using Metro.Octilinear.Tightening;

namespace Metro.Maps.Layout.Canonical;

/// <summary>
/// The paper's layout: each piece of the network is augmented, drawn by the paper's drawer and mapped back.
/// </summary>
/// <remarks>
/// Needs a plane network of degree at most 8. The schematic keeps its embedding, with stations at least about a layout unit apart
/// along the tracks and bundles clear of each other. Mapping back costs far more than drawing, so it waits until asked for.
/// </remarks>
internal sealed class CanonicalLayout
{
    /// <summary>Rounds of rerouting times chains: a large piece gets fewer rounds.</summary>
    private const int Work = 10_000;

    private const int MostRounds = 24;

    private readonly Lazy<(Vec[] Positions, IReadOnlyList<Vec>[] Bends)> geometry;

    private CanonicalLayout(PlaneNetwork plane, List<DrawnComponent> pieces, RunLog runLog)
    {
        Plane = plane;
        Pieces = pieces;
        geometry = new(() => runLog.Time("map_back", () => MapBack(plane, pieces, runLog)));
    }

    public PlaneNetwork Plane { get; }

    /// <summary>Each connected piece, the largest first.</summary>
    public IReadOnlyList<DrawnComponent> Pieces { get; }

    public Schematic Schematic =>
        field ??= new(Plane.Redrawn(geometry.Value.Positions, geometry.Value.Bends), LayoutKind.Canonical);

    /// <summary>Augments and draws a plane network, and counts the dummies, the bound and the bends.</summary>
    public static CanonicalLayout Draw(PlaneNetwork plane, RunLog runLog)
    {
        var pieces = runLog.Time("augment_and_draw", () => Component.AllOf(plane).ConvertAll(DrawnComponent.Of));
        runLog.Count("augmented_vertices", pieces.Sum(piece => piece.Graph.VertexCount));
        runLog.Count("augmented_degree", pieces.Max(piece => piece.Graph.MaxDegree));
        runLog.Count("dummy_vertices", pieces.Sum(piece => piece.Augmented.DummyVertices));
        runLog.Count("dummy_edges", pieces.Sum(piece => piece.Augmented.DummyEdges));
        runLog.Count("bend_bound", pieces.Sum(piece => Drawer.Bound(piece.Graph.VertexCount, piece.Graph.MaxDegree)));
        runLog.Count("bends_drawn", pieces.Sum(piece => piece.Drawing.BendCount));
        runLog.Count("bends_without_dummies", pieces.Sum(piece => piece.Tracks.BendCount));
        return new CanonicalLayout(plane, pieces, runLog);
    }

    private static (Vec[], IReadOnlyList<Vec>[]) MapBack(PlaneNetwork plane, List<DrawnComponent> pieces, RunLog runLog)
    {
        var spacings = pieces.ConvertAll(drawn => new ChainSpacing(drawn.Piece));
        var courses = pieces.Zip(spacings, Compact).ToList();
        runLog.Count("bends_compacted", courses.Sum(piece => piece.Sum(course => course.Length - 2)));
        var offsets = ComponentArranger.Offsets(
            pieces.ConvertAll(drawn => Box.Around(drawn.Piece.Members.Select(vertex => plane.Positions[vertex])).Centre),
            courses.ConvertAll(piece => Box.Around(piece.SelectMany(course => course))));
        var positions = new Vec[plane.Positions.Count];
        var bends = new IReadOnlyList<Vec>[plane.Edges.Count];
        foreach (var (p, drawn) in pieces.Index())
        {
            foreach (var (chain, course) in drawn.Piece.Chains.Zip(courses[p]))
            {
                spacings[p].Spread(chain, Array.ConvertAll(course, point => point + offsets[p]), positions, bends);
            }
        }

        return (positions, bends);
    }

    private static Vec[][] Compact(DrawnComponent drawn, ChainSpacing spacing)
    {
        var tracks = drawn.Upright();
        var constraints = spacing.Constraints();

        // The drawer's shape may need lengths that grow exponentially. A redrawing on a grid never does.
        var redrawn = GridRedraw.Redraw(tracks, constraints);
        var start = Compactor.Shorten(tracks, constraints) is { } shortened && shortened.Lengths.Sum() <= redrawn.Lengths.Sum()
            ? shortened
            : redrawn;
        var rounds = Math.Clamp(Work / drawn.Piece.Chains.Length, 1, MostRounds);
        var sized = Compactor.Improvements(start, constraints, rounds).LastOrDefault(start);
        return Array.ConvertAll(sized.Courses(), course => Array.ConvertAll(course, point => new Vec(point.X, point.Y)));
    }
}
