namespace Metro.Octilinear.Tightening;

/// <summary>Shortens a connected drawing, and reroutes its edges while that leaves it planar.</summary>
/// <remarks>
/// Needs a connected planar octilinear drawing with an edge. Both steps keep it planar, with its embedding and outer face, and
/// leave the room that the <see cref="CompactionConstraints"/> ask for. The paper leaves compaction
/// open, so the method is not from there.
/// </remarks>
internal static class Compactor
{
    /// <summary>The share of the rounds that may add bends. The rest take back those that turned out not to be needed.</summary>
    private const double LooseningShare = 0.7;

    /// <summary>The drawing's shape at its least length, or null where the solver ran out of precision or of work.</summary>
    /// <remarks>Uses only the headings and the order of the drawing's points, so its coordinates may be of any size.</remarks>
    public static SizedShape? Shorten(Drawing drawing, CompactionConstraints constraints) =>
        Decide(new CandidateShape(Shape.Of(drawing)), constraints, Projections.OrderOf(drawing));

    /// <summary>
    /// The drawing after each round. A round proposes a new route for every edge that has a better one, and keeps those that
    /// find room. The rounds end early where nothing is left to try, or the solver gives up.
    /// </summary>
    public static IEnumerable<SizedShape> Improvements(SizedShape sized, CompactionConstraints constraints, int rounds)
    {
        var rerouter = new Rerouter(constraints);
        for (var round = 0; round < rounds; round++)
        {
            var proposals = rerouter.Propose(sized, mayAddBends: round < LooseningShare * rounds);
            var candidate = new CandidateShape(sized, proposals);
            if (Decide(candidate, constraints, Projections.Of(candidate.Shape, candidate.OldLengths)) is not { } next)
            {
                yield break;
            }

            yield return sized = next;
            rerouter.Learn(proposals, candidate.Standing);
            if (proposals.Count == 0)
            {
                yield break;
            }
        }
    }

    private static SizedShape? Decide(CandidateShape candidate, CompactionConstraints constraints, Projections known)
    {
        using var program = new LengthProgram(candidate, constraints, known);
        return program.Solve() is { } lengths ? candidate.Settle(lengths, program.Pulls()) : null;
    }
}
