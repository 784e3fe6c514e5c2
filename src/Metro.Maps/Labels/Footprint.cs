using Metro.Maps.Geometry;

namespace Metro.Maps.Labels;

/// <summary>The space that a label keeps from other labels: enough that two names never read as one.</summary>
internal sealed class Footprint
{
    /// <summary>The space that a name keeps before and after it, in ems.</summary>
    public const double Margin = 0.34;

    private readonly OrientedBox[] parts;

    public Footprint(Spot spot, double size)
    {
        var text = spot.Text.Grown(Margin * size, (spot.Block.Rows.Count > 1 ? 0.2 : 0.12) * size);
        var (badges, pointer) = (spot.Badges?.Grown(0.2 * size, 0.12 * size), spot.Pointer?.Grown(0.05 * size, 0.05 * size));
        parts = (badges, pointer) switch
        {
            ({ } a, { } b) => [text, a, b],
            (null, null) => [text],
            _ => [text, (badges ?? pointer)!.Value],
        };
        Bounds = text.Bounds.Union(parts[^1].Bounds).Union(parts[parts.Length / 2].Bounds);
    }

    public Box Bounds { get; }

    public bool Overlaps(Footprint other)
    {
        if (Bounds.Meets(other.Bounds))
        {
            foreach (ref readonly var mine in parts.AsSpan())
            {
                if (other.Overlaps(mine))
                {
                    return true;
                }
            }
        }

        return false;
    }

    public bool Overlaps(in OrientedBox box)
    {
        foreach (ref readonly var part in parts.AsSpan())
        {
            if (part.Overlaps(box))
            {
                return true;
            }
        }

        return false;
    }
}
