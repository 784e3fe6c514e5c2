using Metro.Maps.Geometry;
using Metro.Maps.Lines;
using Metro.Maps.Strips.Shape;

namespace Metro.Maps.Strips.Fitting;

/// <summary>What a strip's layout must hold.</summary>
/// <param name="Rows">The line's shape.</param>
/// <param name="Texts">By slot, what is said there; null at a fork.</param>
/// <param name="Pen">The measures of lines and symbols, in ems.</param>
/// <param name="IsUpright">Whether the line runs down the page, and not to the right.</param>
/// <param name="HasArrows">Whether some of its track is one-way.</param>
internal sealed record Setup(Rows Rows, IReadOnlyList<StopText?> Texts, StrokeMetrics Pen, bool IsUpright, bool HasArrows)
{
    /// <summary>Whether all branches leave at a right angle, which takes less length, and not only the sides of loops.</summary>
    public bool HasSquareForks { get; init; }

    /// <summary>
    /// Whether two stations with wide badges may lie further apart than the rest, so that all names can be larger.
    /// </summary>
    public bool WidensForBadges { get; init; }

    /// <summary>The line's direction on the page.</summary>
    public Vec Along => IsUpright ? new Vec(0, -1) : new Vec(1, 0);

    public IReadOnlyList<Branch> Branches => Rows.Branching.Branches;

    /// <summary>Whether a branch's ends are at right angles to the rows. Otherwise they are at 45°.</summary>
    public bool IsSquare(Branch branch) => HasSquareForks || branch.IsLoop;

    /// <summary>A box on the page, measured along the line and to its left.</summary>
    public OrientedBox ToLine(OrientedBox box) => box with { Centre = ToLine(box.Centre), Axis = ToLine(box.Axis) };

    private Vec ToLine(Vec onPage) => new(onPage.Dot(Along), onPage.Dot(Along.Left));
}
