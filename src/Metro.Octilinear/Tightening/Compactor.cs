namespace Metro.Octilinear.Tightening;

/// <summary>Shortens a connected drawing, then reroutes its edges round by round while that leaves it planar.</summary>
/// <remarks>Uses only the headings and the order of the drawing's points, so its coordinates may be of any size.</remarks>
internal static class Compactor
{
    /// <summary>The result has the same embedding and outer face, and no edge has more bends. Null where precision ran out.</summary>
    public static SizedShape? Compact(Drawing drawing, Wishes wishes, int rounds)
    {
        var sized = Decide(new Trial(Shape.Of(drawing)), wishes, Projections.OrderOf(drawing));
        var rerouter = new Rerouter(wishes);
        for (var round = 0; round < rounds && sized is not null; round++)
        {
            var proposals = rerouter.Propose(sized);
            var trial = new Trial(sized, proposals);
            var next = Decide(trial, wishes, Projections.Of(trial.Shape, trial.OldLengths));
            rerouter.Learn(proposals, next is null ? [] : trial.Standing);
            sized = next ?? sized;
            if (proposals.Count == 0)
            {
                break;
            }
        }

        return sized;
    }

    private static SizedShape? Decide(Trial trial, Wishes wishes, Projections known)
    {
        using var program = new LengthProgram(trial, wishes, known);
        return program.Solve() is { } lengths ? trial.Settle(lengths) : null;
    }
}
