using Metro.Octilinear.Embedding;
using Metro.Octilinear.Ordering;

namespace Metro.Octilinear.Drawers;

/// <summary>Section 2.1 of Bekos, Kaufmann and Krug: only the reference edge of each face bends.</summary>
/// <remarks>
/// Needs a triconnected plane graph of degree at most 4. The drawing has at most n + 5 bends. Storeys are planned from the top
/// down, so that it is known by then which of a storey's legs are reference edges of the faces above.
/// </remarks>
internal sealed class DegreeFourDrawer
{
    private readonly OctilinearRepresentation sketch;

    private DegreeFourDrawer(OctilinearRepresentation sketch) => this.sketch = sketch;

    public static OctilinearRepresentation Plan(PlaneGraph graph, CanonicalOrder order)
    {
        var sketch = new OctilinearRepresentation(order, graph.Neighbours[order.Last].Length == 4);
        foreach (var leg in sketch.Storeys.SelectMany(storey => storey.Legs))
        {
            leg.IsElastic = false;
        }

        var drawer = new DegreeFourDrawer(sketch);
        foreach (var storey in sketch.Storeys.Reverse())
        {
            drawer.ChooseBentEdges(storey);
        }

        PortRules.Assign(sketch);
        foreach (var storey in sketch.Storeys.Skip(1))
        {
            AimStraightLegs(storey);
        }

        Lifting.Apply(sketch);
        return sketch;
    }

    private void ChooseBentEdges(PartitionPath storey)
    {
        // C.1, C.2 and the start of C.3: two straight legs always converge, and three do unless an outer one is vertical.
        var faces = storey.Faces;
        if (storey.Legs is [{ IsElastic: false } left, _, { IsElastic: false } right] && (IsUpright(left) || IsUpright(right)))
        {
            faces = IsUpright(left) ? MakeRoom(left, faces[0], faces[1], right) : MakeRoom(right, faces[1], faces[0], left);
        }

        foreach (var face in faces)
        {
            ReferenceEdge(face).IsElastic = true;
        }
    }

    /// <summary>Deals with a vertical leg beside a red edge, and returns the faces that still need a reference edge.</summary>
    private Face[] MakeRoom(DirectedEdge upright, Face near, Face far, DirectedEdge opposite)
    {
        // C.3.1 and C.3.2: the leg bends, and a reference edge at the red edge's foot does not. The far face is then rigid,
        // and the vertex goes where its other two legs meet. No wall of that face may stand in their way.
        if (IsUpright(opposite) || !far.Base.Any(link => link.IsChain || (link.Colour == opposite.Colour && IsUpright(link))))
        {
            upright.IsElastic = true;
            return [near];
        }

        // Otherwise the foot is lifted to its first edge, which frees its diagonal port; or its chain pays for a bend.
        var liftSide = upright.Colour == EdgeColour.Blue ? SidePort.East : SidePort.West;
        if (Lifting.CanLift(sketch, upright.Foot, liftSide))
        {
            sketch.Fans[upright.Foot].LiftSide = liftSide;
        }
        else
        {
            upright.IsElastic = true;
        }

        return [near, far];
    }

    /// <summary>An edge of the base low enough that stretching it keeps the face's two sides apart.</summary>
    private DirectedEdge ReferenceEdge(Face face)
    {
        // Beside a vertical leg any edge will do. Taking a second vertical one spares its head the cases C.3.1 and C.3.2.
        if (face.Base.Length > 1 && IsUpright(face.Left) && IsUpright(face.Base[1]))
        {
            return face.Base[1];
        }

        if (face.Base.Length > 1 && IsUpright(face.Right) && IsUpright(face.Base[^2]))
        {
            return face.Base[^2];
        }

        return face.Base.FirstOrDefault(link => link.IsChain)
            ?? face.Base.LastOrDefault(link => link.Colour == EdgeColour.Green)
            ?? face.Base[0];
    }

    /// <summary>Whether a blue or green edge starts from the north port, because the diagonal one is taken.</summary>
    private bool IsUpright(DirectedEdge link)
    {
        var fan = sketch.Fans[link.Foot];
        return fan.LiftSide == SidePort.None
            && (link == fan.Blues.ElementAtOrDefault(1) || link == fan.Greens.ElementAtOrDefault(1));
    }

    private static void AimStraightLegs(PartitionPath storey)
    {
        if (storey.Legs is [var left, var red, var right])
        {
            red.FootPort = left is { IsElastic: false, FootPort: Port.North } ? Port.NorthWest
                : right is { IsElastic: false, FootPort: Port.North } ? Port.NorthEast
                : Port.North;
        }

        foreach (var leg in storey.Legs.Where(leg => !leg.IsElastic))
        {
            leg.HeadPort = leg.FootPort.Opposite();
        }
    }
}
