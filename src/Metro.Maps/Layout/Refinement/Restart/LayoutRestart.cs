using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;
using Metro.Maps.Layout.Planarization;
using Metro.Maps.Layout.Refinement.Paging;
using Metro.Maps.Layout.Validation;
using Metro.Maps.Networks;

namespace Metro.Maps.Layout.Refinement.Restart;

/// <summary>Takes up an earlier layout, and changes what new data or a designer's hints ask for.</summary>
/// <remarks>
/// The result is valid. Every stretch and alignment holds exactly, or a warning names it. Where there is nothing to change,
/// the earlier geometry comes back as it was, so a map that is made from its own result is the same map.
/// </remarks>
internal sealed class LayoutRestart(PlaneNetwork plane, Constraints constraints, CostWeights prices, LayoutValidator validator)
{
    /// <summary>How many edges from a change the window ends: at first, and where that was not enough.</summary>
    private static readonly int[] Reaches = [3, 9];

    /// <summary>Pages whose proportions differ by less than this share, such as A3 and A4, take the same layout.</summary>
    private const double SameProportions = 0.02;

    /// <summary>By the key of each hint that has been dealt with, why it cannot hold, or else nothing.</summary>
    private readonly Dictionary<string, string> outcomes = [];

    private enum PageWork
    {
        /// <summary>The page stays, and so do the stations that are far from any change.</summary>
        Keep,

        /// <summary>After any change, all lengths are fitted to the page again.</summary>
        Refit,

        /// <summary>The page has new proportions, so all lengths are fitted to it in any case.</summary>
        Reshape,
    }

    /// <summary>From an earlier schematic that was read from a file. Stations stay where they were if they can.</summary>
    public Schematic From(Network placed, RunLog runLog)
    {
        var old = Georeference.TakeOff(placed);
        var start = new Schematic(old, LayoutKind.Refined) { Page = placed.Record?.Page };
        var page = PageOf(start);
        var aspect = constraints.Page.AspectFor(page);
        var hasOtherPage = !constraints.Page.IsDefault && Math.Abs(Math.Log(aspect * page.Height / page.Width)) > SameProportions;
        return hasOtherPage
            ? Run(start with { Page = PageFitter.PageAround(page, aspect) }, settled: null, PageWork.Reshape, runLog)
            : Run(start, placed.Record?.Hints, PageWork.Keep, runLog);
    }

    /// <summary>From a layout that was just made without the hints. Its page is fitted again.</summary>
    public Schematic From(Schematic fresh, RunLog runLog) => Run(fresh, settled: null, PageWork.Refit, runLog);

    private static Box PageOf(Schematic layout) =>
        layout.Page ?? Box.Around(layout.Network.Edges.SelectMany(edge => edge.Course));

    private Schematic Run(Schematic start, IReadOnlyDictionary<string, string>? settled, PageWork pageWork, RunLog runLog)
    {
        var refit = pageWork != PageWork.Keep;
        var earlier = new EarlierLayout(plane, start.Network);
        var hints = Reconcile();
        var isUnchanged = pageWork != PageWork.Reshape && earlier.Changed.Count == 0
            && validator.Check(start with { Network = earlier.Unchanged() }).Count == 0;
        bool Holds(PlaneHint hint) => hint.Holds(plane, vertex => earlier.Places[vertex], earlier.Track);

        // A hint that could not hold is tried again only once the data or the other hints are different.
        var isSettled = isUnchanged && settled is not null
            && settled.Count == constraints.Hints.DistinctBy(hint => hint.Key).Count()
            && constraints.Hints.All(hint => settled.ContainsKey(hint.Key));
        foreach (var hint in isSettled ? hints.FindAll(hint => hint.Hint is not PlaceHint && !Holds(hint)) : [])
        {
            GiveUp(hints, hint);
        }

        bool IsMet(PlaneHint hint) => Holds(hint) || (hint.Hint is PlaceHint && settled?.GetValueOrDefault(hint.Hint.Key) == "");
        var search = new Lazy<LocalSearch>(() => new LocalSearch(plane, earlier, PageOf(start), constraints, prices));
        var result = (Schematic?)null;
        while (result is null)
        {
            var unmet = hints.FindAll(hint => !IsMet(hint));
            result = isUnchanged && unmet.Count == 0
                ? start with { Network = earlier.Unchanged() }
                : Attempt(search.Value, hints, unmet, refit, runLog);
        }

        foreach (var hint in constraints.Hints.Where(hint => !outcomes.TryAdd(hint.Key, "") && outcomes[hint.Key].Length > 0))
        {
            runLog.Warn(outcomes[hint.Key]);
        }

        return result with { HintOutcomes = outcomes, Page = refit ? result.Page : start.Page };
    }

    /// <summary>The hints that can be found in the network, without those that a later one contradicts.</summary>
    private List<PlaneHint> Reconcile()
    {
        var kept = new List<PlaneHint>();
        foreach (var hint in constraints.Hints.Reverse().DistinctBy(hint => hint.Key))
        {
            if (PlaneHint.Find(hint, plane) is not { } found)
            {
                outcomes[hint.Key] = HintConflicts.NotFound(hint);
            }
            else if (kept.Find(later => HintConflicts.Contradict(plane, found, later)) is { } rival)
            {
                outcomes[hint.Key] = HintConflicts.Contradiction(found, rival);
            }
            else
            {
                kept.Insert(0, found);
            }
        }

        return kept;
    }

    /// <summary>A layout in which all the hints hold; or null, once one of them has been given up.</summary>
    private Schematic? Attempt(LocalSearch search, List<PlaneHint> hints, List<PlaneHint> unmet, bool refit, RunLog runLog)
    {
        var broken = new List<PlaneHint>();
        foreach (var reach in Reaches)
        {
            var result = search.Run(hints, unmet, reach, refit, runLog);
            var map = result.Network;
            broken = hints.FindAll(hint => hint.Hint is not PlaceHint
                && !hint.Holds(plane, vertex => map.Nodes[vertex].Position, edge => map.Edges[edge].Course));
            if (broken.Count == 0)
            {
                return result;
            }
        }

        GiveUp(hints, broken[0]);
        return null;
    }

    private void GiveUp(List<PlaneHint> hints, PlaneHint hint)
    {
        outcomes[hint.Hint.Key] = HintConflicts.NoDrawing(plane, hint, hints);
        hints.Remove(hint);
    }
}
