using Google.OrTools.LinearSolver;
using ResultStatus = Google.OrTools.LinearSolver.Solver.ResultStatus;

namespace Metro.Octilinear.Tightening;

/// <summary>The linear program that gives a shape the least total length at which it is a planar drawing.</summary>
/// <remarks>
/// The variables are the segments' lengths, and each face must close. Two segments get a row that parts them only once they
/// have clashed, along a heading that parts them in a known drawing of the shape. That drawing, enlarged, satisfies every
/// row, so the program can fail only by running out of precision or of work.
/// </remarks>
internal sealed class LengthProgram : IDisposable
{
    /// <summary>Lengths and gaps are trusted to within this.</summary>
    public const double Tolerance = 1e-6;

    private const int MostSolves = 80;

    // Without presolve, each solve starts from the basis of the one before.
    private const string Simplex =
        "use_preprocessing:false use_scaling:false use_dual_simplex:true initial_basis:NONE max_deterministic_time:4";

    // One thread, led by the linear relaxation. The presolve for mixed programs is off, because it logs to standard error.
    private const string WholeSearch =
        "num_workers:1 linearization_level:2 search_branching:LP_SEARCH relative_gap_limit:0.05 max_deterministic_time:0.5 "
        + "mip_presolve_level:0 mip_max_bound:1e9 catch_sigint_signal:false";

    private readonly Solver solver;
    private readonly Objective objective;
    private readonly Variable[] variables;
    private readonly HashSet<(int, int)> parted = [];
    private readonly List<Stretch> stretches = [];
    private readonly CandidateShape candidate;
    private readonly CompactionConstraints constraints;
    private readonly Projections known;
    private readonly Segment[] segments;
    private readonly int[][] walks;
    private readonly int[] row;

    /// <param name="candidate">The shape, with the proposals to decide on.</param>
    /// <param name="constraints">The room to leave.</param>
    /// <param name="known">A planar drawing of the shape without those proposals.</param>
    /// <param name="longestWhole">If given, lengths must be whole numbers up to this, and need not be the least.</param>
    public LengthProgram(
        CandidateShape candidate, CompactionConstraints constraints, Projections known, double? longestWhole = null)
    {
        this.candidate = candidate;
        this.constraints = constraints;
        this.known = known;
        segments = candidate.Shape.Segments;
        walks = Array.ConvertAll(candidate.Shape.Embedding.Faces, candidate.Shape.Walk);
        row = new int[segments.Length];
        solver = Solver.CreateSolver(longestWhole is null ? "GLOP" : "CP-SAT");
        solver.SetSolverSpecificParametersAsString(longestWhole is null ? Simplex : WholeSearch);
        objective = solver.Objective();
        variables = Array.ConvertAll(
            segments, _ => solver.MakeVar(0, longestWhole ?? double.PositiveInfinity, integer: longestWhole is not null, ""));
        for (var s = 0; s < segments.Length; s++)
        {
            Restore(s);
        }

        AddProposals();
        AddEdgeLengths();
        foreach (var walk in walks.Skip(1))
        {
            AddRow(0, 0, walk, 0, walk.Length, heading: 0);
            AddRow(0, 0, walk, 0, walk.Length, heading: 2);
        }

        PartClashes(known, margin: 0.01);
    }

    /// <summary>The shortest lengths, or null where none were found. Withdraws the proposals that are too dear.</summary>
    public double[]? Solve()
    {
        for (var solves = 0; solves < MostSolves && solver.Solve() is ResultStatus.OPTIMAL or ResultStatus.FEASIBLE; solves++)
        {
            var lengths = Array.ConvertAll(variables, variable => variable.SolutionValue());
            var failed = candidate.Withdraw(lengths, Tolerance / 100, constraints.ShortestDetour);
            foreach (var reroute in failed)
            {
                candidate.OldSegments(reroute).ToList().ForEach(Restore);
                if (candidate.NewSegment(reroute) is { } added)
                {
                    variables[added].SetBounds(0, 0);
                }
            }

            var (clashes, rows) = PartClashes(Projections.Of(candidate.Shape, lengths), -Tolerance);
            if (rows == 0 && failed.Count == 0)
            {
                return clashes == 0 ? lengths : null;
            }
        }

        return null;
    }

    /// <summary>The <see cref="SizedShape.Pulls"/> of the last solution, from its dual values.</summary>
    public (double X, double Y)[] Pulls()
    {
        var pulls = new (double X, double Y)[segments.Length];
        foreach (var (constraint, walk, from, to, heading) in stretches)
        {
            var dual = constraint.DualValue();
            for (var k = from; k < to && dual != 0; k++)
            {
                var s = walk[k % walk.Length] / 2;
                var force = walk[k % walk.Length] % 2 == 0 ? dual : -dual;
                pulls[s] = (pulls[s].X + (force * Compass.X(heading)), pulls[s].Y + (force * Compass.Y(heading)));
            }
        }

        return pulls;
    }

    /// <summary>Makes a segment at least so long from now on.</summary>
    public void Lengthen(int segment, double least) => variables[segment].SetLb(least);

    public void Dispose() => solver.Dispose();

    private double Least(int s) => constraints.Clearance / constraints.Step(segments[s].Heading);

    private double Price(int s) => constraints.Edges[segments[s].Edge].Price * constraints.Step(segments[s].Heading);

    private void Restore(int s)
    {
        variables[s].SetLb(Least(s));
        objective.SetCoefficient(variables[s], Price(s));
    }

    private void AddProposals()
    {
        foreach (var reroute in candidate.Standing)
        {
            // Priced so that the run goes if that costs less length elsewhere than a bend is worth.
            var surcharge = constraints.BendLength / candidate.OldSegments(reroute).Sum(s => candidate.OldLengths[s]);
            foreach (var s in candidate.OldSegments(reroute))
            {
                variables[s].SetLb(0);
                objective.SetCoefficient(variables[s], Price(s) + surcharge);
            }

            if (candidate.NewSegment(reroute) is { } added)
            {
                variables[added].SetLb(0);
                if (reroute.Count > 0)
                {
                    AddLeastLength(candidate.OldSegments(reroute).Append(added), constraints.Clearance);
                }
            }
        }
    }

    private void AddEdgeLengths()
    {
        for (var e = 0; e < constraints.Edges.Count; e++)
        {
            if (constraints.Edges[e].Length > constraints.Clearance)
            {
                AddLeastLength(candidate.Shape.SegmentsOf(e), constraints.Edges[e].Length);
            }
        }
    }

    private void AddLeastLength(IEnumerable<int> run, double length)
    {
        var constraint = solver.MakeConstraint(length, double.PositiveInfinity);
        foreach (var s in run)
        {
            constraint.SetCoefficient(variables[s], constraints.Step(segments[s].Heading));
        }
    }

    private (int Clashes, int Rows) PartClashes(Projections now, double margin)
    {
        var finder = new FaceConflicts(candidate, constraints, now);
        var clashes = 0;
        var before = parted.Count;
        foreach (var walk in walks)
        {
            foreach (var (i, j) in finder.In(walk, margin))
            {
                clashes++;
                if (parted.Add((Math.Min(walk[i], walk[j]) / 2, Math.Max(walk[i], walk[j]) / 2)))
                {
                    Part(walk, i, j, now);
                }
            }
        }

        return (clashes, parted.Count - before);
    }

    /// <summary>
    /// Keeps step j beyond step i, along the heading that is nearest to parting them now of those that are known to.
    /// </summary>
    private void Part(int[] walk, int i, int j, Projections now)
    {
        var behind = segments[walk[i] / 2];
        var ahead = segments[walk[j] / 2];
        var needed = constraints.Between(behind.Edge, ahead.Edge);
        var heading = 0;
        var bestKnown = double.NegativeInfinity;
        var bestNow = 0.0;
        for (var h = 0; h < 8; h++)
        {
            var gapKnown = Math.Min(known.Gap(behind, ahead, h) / constraints.Step(h), needed - (2 * Tolerance));
            var gapNow = now.Gap(behind, ahead, h) / constraints.Step(h);
            if (gapKnown > bestKnown || (gapKnown == bestKnown && gapNow > bestNow))
            {
                heading = h;
                bestKnown = gapKnown;
                bestNow = gapNow;
            }
        }

        var from = Advance(walk[i], heading) > 0 ? i + 1 : i;
        var to = Advance(walk[j], heading) < 0 ? j + 1 : j;
        var gap = needed * constraints.Step(heading);
        if (2 * (to - from) <= walk.Length)
        {
            AddRow(gap, double.PositiveInfinity, walk, from, to, heading);
        }
        else
        {
            AddRow(gap, double.PositiveInfinity, walk, to, from + walk.Length, heading + 4);
        }
    }

    private int Advance(int step, int heading) => Compass.Dot(segments[step / 2].Heading + (4 * (step % 2)), heading);

    /// <summary>
    /// Bounds how far a stretch of a walk leads along a heading. A dead end is walked both ways, and cancels out.
    /// </summary>
    private void AddRow(double least, double most, int[] walk, int from, int to, int heading)
    {
        var constraint = solver.MakeConstraint(least, most);
        stretches.Add(new Stretch(constraint, walk, from, to, heading));
        for (var k = from; k < to; k++)
        {
            row[walk[k % walk.Length] / 2] += Advance(walk[k % walk.Length], heading);
        }

        for (var k = from; k < to; k++)
        {
            if (walk[k % walk.Length] / 2 is var s && row[s] != 0)
            {
                constraint.SetCoefficient(variables[s], row[s]);
                row[s] = 0;
            }
        }
    }

    private sealed record Stretch(Constraint Row, int[] Walk, int From, int To, int Heading);
}
