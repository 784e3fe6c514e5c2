using Metro.Maps.Diagnostics;
using Metro.Maps.Layout.Canonical;
using Metro.Maps.Layout.Refinement.Chains;
using Metro.Maps.Layout.Refinement.Hints;
using Metro.Maps.Layout.Refinement.Paging;
using Metro.Maps.Layout.Refinement.Repair;
using Metro.Maps.Layout.Refinement.Restart;
using Metro.Maps.Layout.Refinement.Shapes;
using Metro.Maps.Networks;

namespace Metro.Maps.Layout.Refinement;

/// <summary>Improves the paper's drawing until it has few bends, the shape of its city, and room for its names.</summary>
/// <remarks>
/// Keeps the embedding. A new layout and a restart from an earlier one differ only in their targets and anchors. All work is
/// bounded by counts, so the result does not depend on the machine.
/// </remarks>
/// <param name="source">The network on the ground.</param>
/// <param name="options">The fidelity and the effort.</param>
/// <param name="constraints">The page, the names and the water.</param>
/// <param name="hints">What the designer asks for.</param>
/// <param name="earlier">The map to stay close to, if any.</param>
internal sealed class Refiner(
    Network source, LayoutOptions options, Constraints constraints, HintSet hints, EarlierLayout? earlier)
{
    /// <summary>How often the search runs again round the chains that could not be drawn.</summary>
    private const int MostRepairs = 2;

    /// <summary>With more such chains than this, a repair seldom frees them all.</summary>
    private const int FewTroubled = 16;

    /// <summary>About the share of a run's time that the annealing takes, for showing progress.</summary>
    private const double SearchShare = 0.7;

    /// <summary>For each attempt, how many edges from a change an earlier map gives way.</summary>
    private static readonly int[] Reaches = [3, 9];

    /// <summary>A valid layout in which every stretch and row holds exactly, or has been given up.</summary>
    public Schematic Refine(CanonicalLayout drawing, RunLog runLog)
    {
        for (var attempt = 0; ; attempt = (attempt + 1) % Reaches.Length)
        {
            var best = Attempt(drawing, attempt, runLog);
            if (hints.BrokenBy(best.Layout) is not [var broken, ..])
            {
                runLog.Absorb(best.Log);
                return best.Layout;
            }

            if (attempt == Reaches.Length - 1)
            {
                hints.GiveUp(broken);
            }

            if (earlier?.Intact is { } intact && hints.Unmet.Count == 0)
            {
                return intact;
            }
        }
    }

    /// <summary>Sketch, map back, anchor; then for each seed search, solve the lengths, fit the page and price it.</summary>
    private Candidate Attempt(CanonicalLayout drawing, int attempt, RunLog runLog)
    {
        var cancellation = constraints.Cancellation;
        var skeleton = new Skeleton(drawing.Plane, constraints, hints.Vertices);
        var prices = new CostWeights(options.Fidelity);
        var targets = runLog.Time("sketch", () => TargetBuilder.For(skeleton, prices, constraints.Page, hints, earlier));
        var start = runLog.Time("map_back", () => DrawerShape.MapBack(drawing.Pieces, skeleton, targets, cancellation));
        var anchoring = Anchoring.For(start, targets, hints, earlier, Reaches[attempt]);
        var plans = earlier is null
            ? SearchPlan.For(options.Effort, skeleton.Chains.Length, attempt)
            : SearchPlan.ForRestart(attempt);
        var places = new NamePlaces();
        var candidates = runLog.Time("search", () => Finished(ParallelJobs.Run(plans, Search)));
        return candidates.MinBy(candidate => (hints.BrokenBy(candidate.Layout).Count, candidate.Cost))!;

        // A search that ends plane is finished at once, while others still run.
        Lazy<Candidate> Search(SearchPlan plan)
        {
            var log = new RunLog();
            var aims = targets with { Prices = targets.Prices with { Boldness = plan.Boldness } };
            var search = new ShapeSearch(start.Copy(), aims, anchoring.Anchors, plan.Seed, cancellation)
            {
                Progress = share => runLog.Advance((plans.IndexOf(plan) + (SearchShare * share)) / plans.Count),
            };
            var springs = search.Anneal(anchoring.FreeJoints, plan.TrialsPerChain);
            var solver = new LengthSolver(skeleton, targets, anchoring.Weights, log, cancellation);
            var courses = Repaired(springs, search, solver, plan, log);
            return solver.IsPlane(courses) ? new Lazy<Candidate>(Finish()) : new Lazy<Candidate>(Finish);

            Candidate Finish()
            {
                var exact = RefinedLayout.Of(skeleton, targets, solver.Finish(courses)) with { Sides = search.Sides };
                var fitted = FitToPage(exact, targets, anchoring, places);
                var cost = LayoutCost.Of(fitted, source, targets);
                log.Count("cost", (long)Math.Round(cost));
                return new Candidate(fitted.Schematic, cost, log);
            }
        }
    }

    /// <summary>The searches that ended plane, or else all. Untangling is slow, and its bends seldom let a layout win.</summary>
    private static Candidate[] Finished(Lazy<Candidate>[] searches) =>
        Array.FindAll(searches, search => search.IsValueCreated) is { Length: > 0 } plane
            ? Array.ConvertAll(plane, search => search.Value)
            : ParallelJobs.Run(searches, search => search.Value);

    /// <summary>Chains that cannot be drawn are searched again with more places to bend, which costs the fewest bends.</summary>
    private static Course[] Repaired(Course[] springs, ShapeSearch search, LengthSolver solver, SearchPlan plan, RunLog log)
    {
        var courses = solver.Fit(springs);
        for (var repairs = 0; repairs < MostRepairs; repairs++)
        {
            if (solver.Troubled(courses) is not { Count: > 0 and <= FewTroubled } troubled)
            {
                break;
            }

            log.Count("repairs", 1);
            courses = solver.Fit(search.Repair(troubled, plan.TrialsPerChain));
        }

        return courses;
    }

    /// <summary>An earlier map keeps its page, and makes room only round a change. Any other is pressed together.</summary>
    private FittedLayout FitToPage(RefinedLayout exact, LayoutTargets targets, Anchoring anchoring, NamePlaces places)
    {
        var steering = HintTerms.OnLengths(hints);
        if (earlier is { KeepsPage: true })
        {
            var (model, held) = EarlierPoints.Hold(exact, earlier, anchoring.Weights);
            model.Page = earlier.Page;
            return PageFitter.Settle(model, constraints, steering, held);
        }

        var extent = exact.Courses.Where((_, c) => !exact.Skeleton.Chains[c].MayLeavePage)
            .Select(course => course.Bounds).Aggregate((a, b) => a.Union(b));
        var page = PageFitter.PageAround(extent, targets.Page.Width / targets.Page.Height);
        return PageFitter.Fit(new TrackModel(exact) { Page = page }, constraints, places, steering);
    }

    private sealed record Candidate(Schematic Layout, double Cost, RunLog Log);
}
