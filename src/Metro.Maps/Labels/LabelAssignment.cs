using Metro.Maps.Geometry;

namespace Metro.Maps.Labels;

/// <summary>The spots that labels hold, which can be changed one at a time.</summary>
internal sealed class LabelAssignment(int stations, double size)
{
    private readonly LabelCandidate?[] spots = new LabelCandidate?[stations];
    private readonly Footprint?[] prints = new Footprint?[stations];

    // The grid forgets nothing, so a station is listed at every spot that it has held.
    private readonly BoxGrid<int> grid = new(12 * size);
    private readonly HashSet<LabelCandidate> listed = new(ReferenceEqualityComparer.Instance);

    /// <summary>Each station's spot; null where it has none.</summary>
    public IReadOnlyList<LabelCandidate?> Spots => spots;

    public void Set(int station, LabelCandidate? spot)
    {
        (spots[station], prints[station]) = (spot, spot is null ? null : new Footprint(spot, size));
        if (prints[station] is { } print && listed.Add(spot!))
        {
            grid.Add(print.Bounds, station);
        }
    }

    /// <summary>The stations whose labels overlap a spot.</summary>
    public List<int> InTheWayOf(LabelCandidate spot)
    {
        var print = new Footprint(spot, size);
        return [.. grid.Meeting(print.Bounds).Distinct().Where(other => prints[other] is { } held && print.Overlaps(held))];
    }
}
