using Metro.Maps.Geometry;

namespace Metro.Maps.Labels;

/// <summary>The space that a label keeps from other labels: enough that two names never read as one.</summary>
internal sealed class Footprint
{
    private readonly OrientedBox[] parts;
    private readonly OrientedBox comfort;
    private readonly Box comfortBounds;

    public Footprint(LabelCandidate spot, double size)
    {
        var text = spot.Text.Grown(0.34 * size, (spot.Block.Rows.Count > 1 ? 0.26 : 0.19) * size);
        var (badges, pointer) = (spot.Badges?.Grown(0.2 * size, 0.12 * size), spot.Pointer?.Grown(0.05 * size, 0.05 * size));
        parts = (badges, pointer) switch
        {
            ({ } a, { } b) => [text, a, b],
            (null, null) => [text],
            _ => [text, (badges ?? pointer)!.Value],
        };
        comfort = text.Grown(0.2 * size, 0.2 * size);
        comfortBounds = comfort.Bounds;
        Bounds = comfortBounds.Union(parts[^1].Bounds).Union(parts[parts.Length / 2].Bounds);
    }

    public Box Bounds { get; }

    /// <summary>Whether two names are closer than is pleasant to read.</summary>
    public bool Crowds(Footprint other) =>
        comfortBounds.Meets(other.comfortBounds)
            && ((comfort.Axis.Y == 0 && other.comfort.Axis.Y == 0) || comfort.Overlaps(other.comfort));

    public bool Overlaps(Footprint other)
    {
        foreach (ref readonly var mine in parts.AsSpan())
        {
            foreach (ref readonly var theirs in other.parts.AsSpan())
            {
                if (mine.Overlaps(theirs))
                {
                    return true;
                }
            }
        }

        return false;
    }
}
