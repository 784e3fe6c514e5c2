using Metro.Maps.Geometry;

namespace Metro.Maps.Strips.Fitting;

/// <summary>The room that a slot keeps for itself, with x along the line from the slot, and y to its left from its row.</summary>
internal sealed class Footprint
{
    private readonly OrientedBox[] boxes;

    public Footprint(params OrientedBox[] boxes)
    {
        this.boxes = boxes;
        Bounds = boxes[0].Bounds;
        foreach (var box in boxes)
        {
            Bounds = Bounds.Union(box.Bounds);
        }
    }

    public Box Bounds { get; }

    /// <summary>How far along the line a later slot must be from this one to be clear; minus infinity if it always is.</summary>
    /// <param name="later">Its footprint.</param>
    /// <param name="rise">From this one's row to its row.</param>
    public double Clearance(Footprint later, double rise)
    {
        var most = double.NegativeInfinity;
        if (later.Bounds.Min.Y + rise < Bounds.Max.Y && later.Bounds.Max.Y + rise > Bounds.Min.Y)
        {
            foreach (var box in boxes)
            {
                foreach (var other in later.boxes)
                {
                    most = Math.Max(most, Clearance(box, other.Moved(new Vec(0, rise))));
                }
            }
        }

        return most;
    }

    /// <summary>The boxes overlap for the shifts at which they do on all four of their axes.</summary>
    private static double Clearance(in OrientedBox box, in OrientedBox later)
    {
        var least = double.NegativeInfinity;
        var most = double.PositiveInfinity;
        foreach (var axis in (ReadOnlySpan<Vec>)[box.Axis, box.Axis.Left, later.Axis, later.Axis.Left])
        {
            var apart = (later.Centre - box.Centre).Dot(axis);
            var reach = box.Reach(axis) + later.Reach(axis);
            if (axis.X != 0)
            {
                least = Math.Max(least, (-apart / axis.X) - (reach / Math.Abs(axis.X)));
                most = Math.Min(most, (-apart / axis.X) + (reach / Math.Abs(axis.X)));
            }
            else if (Math.Abs(apart) >= reach)
            {
                return double.NegativeInfinity;
            }
        }

        return least < most ? most : double.NegativeInfinity;
    }
}
