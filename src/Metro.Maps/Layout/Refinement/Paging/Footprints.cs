using System.Runtime.CompilerServices;
using Metro.Maps.Geometry;
using Metro.Maps.Labels;
using Metro.Maps.Layout.Refinement.Chains;
using Metro.Maps.Layout.Refinement.Shapes;

namespace Metro.Maps.Layout.Refinement.Paging;

/// <summary>Something that takes room on the page and moves with one point, or stretches between two.</summary>
/// <param name="From">The point.</param>
/// <param name="To">The second point, or the first again.</param>
/// <param name="Outline">The room that it takes round each point between them.</param>
internal readonly record struct Body(int From, int To, Octagon Outline)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Octagon At(Vec[] points) => Octagon.Of(points[From]).Hull(Octagon.Of(points[To])) + Outline;

    /// <summary>The one of its points that lies further in a direction.</summary>
    public int Foremost(Vec[] points, int direction) => Compass.Unit(direction).Dot(points[To] - points[From]) > 0 ? To : From;

    /// <summary>The separation that keeps another body clear of this one, in a direction.</summary>
    public Separation Behind(Body other, Vec[] points, int direction, double weight) => new(
        Foremost(points, direction), other.Foremost(points, direction + 4), Compass.Unit(direction),
        Outline[direction] + other.Outline[direction + 4], weight);
}

/// <summary>The room that tracks and station symbols will take once they are drawn.</summary>
internal static class Footprints
{
    /// <summary>The gap that tracks keep from names, beyond the names' own padding, in ems.</summary>
    private const double TrackPadding = 0.1;

    /// <summary>The same for a ring or a terminus bar: more, so that a name beside it is never taken for its own.</summary>
    private const double InterchangePadding = 0.3;

    /// <summary>How far a tick or a terminus bar stands out of its bundle, in layout units.</summary>
    private const double TickLength = (LabelSpacing.TickReach - 0.5) * Schematic.LinePitch;

    /// <summary>A track, with square ends.</summary>
    public static Body Track(TrackModel model, TrackSegment segment) => new(
        segment.From, segment.To,
        Across(segment, model.HalfWidth(segment)) + Octagon.Disc(TrackPadding * Schematic.NameSize));

    /// <summary>The symbol of the station at a point, with the gap that other stations' names keep from it.</summary>
    public static Body Symbol(TrackModel model, int point)
    {
        var padding = model.Skeleton.IsInterchange(point) || model.Around[point].Length == 1 ? InterchangePadding : TrackPadding;
        var outline = model.Skeleton.IsInterchange(point)
            ? Interchange(model, point)
            : Across(model.Around[point][0],
                model.HalfWidth(model.Around[point][0]) + (model.Around[point].Length == 1 ? TickLength : 0));
        return new Body(point, point, outline + Octagon.Disc(padding * Schematic.NameSize));
    }

    /// <summary>An outline that covers every line of every track at a point.</summary>
    public static Octagon Interchange(TrackModel model, int point)
    {
        var lines = default(Octagon);
        foreach (var segment in model.Around[point])
        {
            lines = lines.Hull(Across(segment, model.HalfWidth(segment) - (Schematic.LinePitch / 2)));
        }

        return lines + Octagon.Disc(LabelSpacing.RingRadius * Schematic.LinePitch);
    }

    private static Octagon Across(TrackSegment segment, double halfWidth) =>
        Octagon.Of(segment.Along.Left * halfWidth).Hull(Octagon.Of(segment.Along.Left * -halfWidth));
}
