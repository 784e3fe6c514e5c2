using Metro.Maps.Geometry;

namespace Metro.Maps.Labels;

/// <summary>The candidate that each label holds. They can be changed one at a time.</summary>
internal sealed class LabelAssignment(int stations, double em)
{
    /// <summary>The side of the index's cells, in ems: about a long name.</summary>
    private const double Cell = 12;

    private readonly LabelCandidate?[] held = new LabelCandidate?[stations];
    private readonly Footprint?[] footprints = new Footprint?[stations];

    // The grid forgets nothing, so a station is listed at every place that it has held.
    private readonly BoxGrid<int> grid = new(Cell * em);
    private readonly HashSet<LabelCandidate> listed = new(ReferenceEqualityComparer.Instance);

    /// <summary>Each station's candidate; null where it has none.</summary>
    public IReadOnlyList<LabelCandidate?> Held => held;

    public void Set(int station, LabelCandidate? candidate)
    {
        held[station] = candidate;
        footprints[station] = candidate is null ? null : new Footprint(candidate, em);
        if (footprints[station] is { } footprint && listed.Add(candidate!))
        {
            grid.Add(footprint.Bounds, station);
        }
    }

    /// <summary>The stations whose labels overlap a candidate.</summary>
    public List<int> InTheWayOf(LabelCandidate candidate)
    {
        var footprint = new Footprint(candidate, em);
        return [.. grid.Meeting(footprint.Bounds).Distinct().Where(other => footprints[other]?.Overlaps(footprint) == true)];
    }
}
