using System.Diagnostics;
using Google.OrTools.Sat;
using Metro.Octilinear.Drawers;
using Metro.Octilinear.Embedding;

namespace Metro.Octilinear.Bounds;

/// <summary>
/// The integer program of section 3.2 of Bekos, Kaufmann and Krug, with the cycle bounds of section 3.1 as cuts.
/// </summary>
/// <remarks>
/// Needs a triconnected plane graph. Angles and turns are in units of 45°. In the face equation a turn counts by its size, which
/// the paper leaves out. Its three kinds of left turn are kept as two sums, their number and their size, which has the same
/// optimum.
/// </remarks>
internal sealed class BendProgram
{
    // One thread, with the whole linear relaxation, branching where it raises the lower bound.
    private const string Search =
        "num_workers:1 linearization_level:2 optimize_with_lb_tree_search:true catch_sigint_signal:false";

    private readonly CpModel model = new();
    private readonly Darts darts;
    private readonly DualTree tree;
    private readonly int root;

    // The number of left turns along each dart.
    private readonly IntVar[] bends;

    // For each face, whether the outer face is in its subtree; null where the outer face is the root.
    private readonly BoolVar[]? holdsOuter;

    private BendProgram(PlaneGraph graph, bool keepsOuterFace)
    {
        darts = graph.Darts;
        root = graph.OuterFace;
        tree = new DualTree(darts, root);
        var most = Drawer.Bound(graph.VertexCount, graph.MaxDegree);
        bends = ForEachDart(0, most);
        holdsOuter = keepsOuterFace ? null : [.. Enumerable.Range(0, darts.FaceCount).Select(_ => model.NewBoolVar(""))];
        var turning = ForEachDart(0, 3 * most);
        var angles = ForEachDart(1, 8);
        for (var dart = 0; dart < darts.Count; dart++)
        {
            model.Add(turning[dart] <= 3 * bends[dart]);
        }

        for (var vertex = 0; vertex < graph.VertexCount; vertex++)
        {
            model.Add(LinearExpr.Sum(darts.From(vertex).Select(dart => angles[dart])) == 8);
        }

        for (var face = 0; face < darts.FaceCount; face++)
        {
            int[] cycle = [.. darts.Around(face)];
            var isOuter = HasOuterOnLeft(cycle);
            model.Add(isOuter >= 0);
            model.Add(LinearExpr.Sum(cycle.Select(dart => angles[dart] - turning[dart] + turning[darts.Twin(dart)]))
                == (16 * isOuter) + (4 * cycle.Length) - 8);
        }

        model.Minimize(LinearExpr.Sum(bends));
    }

    public static (int Bends, bool IsProven) Solve(PlaneGraph graph, bool keepsOuterFace, TimeSpan limit)
    {
        var clock = Stopwatch.StartNew();
        var program = new BendProgram(graph, keepsOuterFace);
        var cuts = CycleCuts.Find(graph);
        cuts.RemoveAll(cut => keepsOuterFace && program.tree.HasRootOnLeft(cut.Darts));
        foreach (var cut in cuts)
        {
            var turns = LinearExpr.Sum(cut.Darts.Select(dart => program.bends[dart]));
            program.model.Add(turns + (cut.Bends * program.HasOuterOnLeft(cut.Darts)) >= cut.Bends);
        }

        var packed = program.Pack(cuts);
        var seconds = Math.Max(0, (limit - clock.Elapsed).TotalSeconds);
        using var solver = new CpSolver
        {
            StringParameters = FormattableString.Invariant($"max_time_in_seconds:{seconds:F3} {Search}"),
        };
        var status = solver.Solve(program.model);
        if (status is CpSolverStatus.Infeasible or CpSolverStatus.ModelInvalid)
        {
            throw new InvalidOperationException($"The integer program is {status}.");
        }

        return (Math.Max(packed, (int)Math.Ceiling(solver.BestObjectiveBound - 1e-6)), status == CpSolverStatus.Optimal);
    }

    /// <summary>A bound for when the solver has no time to find one: that of cycles with no edge in common.</summary>
    private int Pack(List<CycleCut> cuts)
    {
        var isUsed = new bool[darts.Count];
        var sum = 0;
        foreach (var cut in cuts.Where(cut => !cut.Darts.Any(dart => isUsed[dart])))
        {
            int[] reversed = [.. cut.Darts.Reverse().Select(darts.Twin)];
            var certain = holdsOuter is null ? cut.Bends : Math.Min(cut.Bends, CycleCuts.BendsNeeded(darts, reversed));
            foreach (var dart in cut.Darts.Concat(reversed).Where(_ => certain > 0))
            {
                isUsed[dart] = true;
            }

            sum += certain;
        }

        return sum;
    }

    private IntVar[] ForEachDart(int least, int most) =>
        [.. Enumerable.Range(0, darts.Count).Select(_ => model.NewIntVar(least, most, ""))];

    /// <summary>1 if the outer face is on the left of a cycle, and else 0.</summary>
    private LinearExpr HasOuterOnLeft(int[] cycle)
    {
        var subtrees = holdsOuter is null ? [] : tree.Crossed(cycle).Select(crossed => crossed.Sign * holdsOuter[crossed.Face]);
        return LinearExpr.Constant(tree.HasRootOnLeft(cycle) ? 1 : 0) + LinearExpr.Sum(subtrees);
    }
}
