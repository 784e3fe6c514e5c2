namespace Metro.Octilinear.Tightening;

/// <summary>Shortens a connected drawing, then reroutes its edges round by round while that leaves it planar.</summary>
/// <remarks>Uses only the headings and the order of the drawing's points, so its coordinates may be of any size.</remarks>
internal static class Compactor
{
    /// <summary>The result has the same embedding and outer face, and no edge has more bends. Null where precision ran out.</summary>
    public static Placement? Compact(Drawing drawing, Wishes wishes, int rounds)
    {
        var placement = Decide(new Trial(Shape.Of(drawing)), wishes, Projections.OrderOf(drawing));
        var rerouter = new Rerouter(wishes);
        for (var round = 0; round < rounds && placement is not null; round++)
        {
            var proposals = rerouter.Propose(placement);
            var trial = new Trial(placement, proposals);
            var next = Decide(trial, wishes, Projections.Of(trial.Shape, trial.OldLengths));
            rerouter.Learn(proposals, next is null ? [] : trial.Standing);
            placement = next ?? placement;
            if (proposals.Count == 0)
            {
                break;
            }
        }

        return placement;
    }

    private static Placement? Decide(Trial trial, Wishes wishes, Projections known)
    {
        using var program = new LengthProgram(trial, wishes, known);
        return program.Solve() is { } lengths ? trial.Settle(lengths) : null;
    }
}
