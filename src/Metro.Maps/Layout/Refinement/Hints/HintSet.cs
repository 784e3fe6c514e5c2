using Metro.Maps.Diagnostics;
using Metro.Maps.Layout.Planarization;
using Metro.Maps.Layout.Refinement.Restart;

namespace Metro.Maps.Layout.Refinement.Hints;

/// <summary>The hints that a layout heeds, and for each of the others why it cannot hold.</summary>
internal sealed class HintSet
{
    private readonly PlaneNetwork plane;
    private readonly IReadOnlyList<LayoutHint> asked;

    /// <summary>By the key of each hint that was given up, the reason.</summary>
    private readonly Dictionary<string, string> reasons = [];

    /// <param name="plane">The network.</param>
    /// <param name="asked">The hints. Of two that contradict each other, the later is kept.</param>
    /// <param name="earlier">The layout to start from, if any, which may meet some already.</param>
    public HintSet(PlaneNetwork plane, IReadOnlyList<LayoutHint> asked, EarlierLayout? earlier)
    {
        this.plane = plane;
        this.asked = [.. asked.Reverse().DistinctBy(hint => hint.Key).Reverse()];
        foreach (var hint in this.asked.Reverse())
        {
            Admit(hint);
        }

        Unmet = Kept.FindAll(hint => earlier is null || !IsMet(hint, earlier));

        // A stretch or a row that could not hold is tried again only once the data or the others are different. Every drag would
        // otherwise let the map give way round it.
        if (earlier is { KeepsPage: true, HasSameTracks: true }
            && WithoutPlaces(earlier.HintOutcomes.Keys).SetEquals(WithoutPlaces(asked.Select(hint => hint.Key))))
        {
            Unmet.FindAll(hint => hint.Hint is not PlaceHint).ForEach(GiveUp);
        }

        IsDrag = earlier is { KeepsPage: true, HasSameTracks: true }
            && Unmet.Count + earlier.Changed.Count > 0 && Unmet.TrueForAll(hint => hint.Hint is PlaceHint);
    }

    /// <summary>The hints to heed, in their order.</summary>
    public List<PlaneHint> Kept { get; } = [];

    /// <summary>Those among them that no earlier layout meets.</summary>
    public List<PlaneHint> Unmet { get; }

    /// <summary>Whether all that is new since an earlier map is where some stations or names go. The rest then stays.</summary>
    public bool IsDrag { get; }

    /// <summary>The vertices of the stations that they name.</summary>
    public HashSet<int> Vertices => [.. Kept.SelectMany(hint => hint.Vertices)];

    /// <summary>The stretches and rows that do not hold exactly in a layout.</summary>
    public List<PlaneHint> BrokenBy(Schematic layout) => Kept.FindAll(hint => hint.Hint is not PlaceHint
        && !hint.Holds(plane, vertex => layout.Network.Nodes[vertex].Position, edge => layout.Network.Edges[edge].Course));

    public void GiveUp(PlaneHint hint)
    {
        reasons[hint.Hint.Key] = HintConflicts.NoDrawing(plane, hint, Kept);
        Kept.Remove(hint);
        Unmet.Remove(hint);
    }

    /// <summary>Warns of each hint that was given up. Returns the reasons by key, empty for each hint that holds.</summary>
    public Dictionary<string, string> Report(RunLog runLog)
    {
        var outcomes = asked.ToDictionary(hint => hint.Key, hint => reasons.GetValueOrDefault(hint.Key, ""));
        outcomes.Values.Where(reason => reason.Length > 0).ToList().ForEach(runLog.Warn);
        return outcomes;
    }

    private static HashSet<string> WithoutPlaces(IEnumerable<string> keys) =>
        [.. keys.Where(key => !key.StartsWith("place ", StringComparison.Ordinal))];

    private bool IsMet(PlaneHint hint, EarlierLayout earlier) => hint.Hint is PlaceHint
        ? earlier.HintOutcomes.GetValueOrDefault(hint.Hint.Key) == ""
        : hint.Holds(plane, vertex => earlier.Places[vertex], earlier.Track);

    private void Admit(LayoutHint hint)
    {
        if (PlaneHint.Find(hint, plane) is not { } found)
        {
            reasons[hint.Key] = HintConflicts.NotFound(hint);
        }
        else if (Kept.Find(later => HintConflicts.Contradict(plane, found, later)) is { } rival)
        {
            reasons[hint.Key] = HintConflicts.Contradiction(found, rival);
        }
        else
        {
            Kept.Insert(0, found);
        }
    }
}
