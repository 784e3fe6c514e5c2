using System.Collections.Immutable;
using Metro.Maps.Geometry;
using Metro.Maps.Labels;
using Metro.Maps.Networks;

namespace Metro.Maps.Layout;

/// <summary>How a network is laid out.</summary>
public enum LayoutKind
{
    /// <summary>Octilinear, with few bends, and shaped like the city.</summary>
    Refined,

    /// <summary>Octilinear, straight from the graph drawer. Correct, but only loosely like the city.</summary>
    Canonical,

    /// <summary>As the network lies on the ground.</summary>
    Geographic,

    /// <summary>One line along a sheet. It comes from <c>StripMap.Draw</c>, and is no choice for a whole network.</summary>
    Strip,
}

/// <summary>Where the search that made a refined layout began.</summary>
internal enum SearchStart
{
    /// <summary>At the shape of the paper's drawer.</summary>
    Drawer,

    /// <summary>At an earlier map.</summary>
    Earlier,
}

/// <summary>A network with the geometry that its map is drawn from.</summary>
/// <remarks>
/// Lengths are in layout units, each about the distance between close stations. A course is a centre line with sharp
/// corners that starts and ends on its nodes. Tracks that cross have no node there. No node is without an edge.
/// </remarks>
internal sealed record Schematic(Network Network, LayoutKind Kind)
{
    /// <summary>The most that a line and the gap beside it may take. Layouts keep bundles clear at this width.</summary>
    public const double LinePitch = 0.2;

    /// <summary>The size of the names that a refined layout keeps room for. A line is then nearly half an em wide.</summary>
    public const double NameSize = 0.36;

    /// <summary>For a refined layout, where its search began.</summary>
    public SearchStart? Start { get; init; }

    /// <inheritdoc cref="SchematicRecord.Rotation"/>
    public double Rotation { get; init; }

    /// <summary>The page without its margins, if the layout was made for one. It holds the tracks and the boxes.</summary>
    public Box? Page { get; init; }

    /// <summary>The rivers and shores, where the layout made room for them.</summary>
    public IReadOnlyList<Watercourse> Water { get; init; } = [];

    /// <summary>Whether a river or a shore runs through a box.</summary>
    public bool IsWaterIn(Box box) => Water.Any(course => course.Width > 0 && Polyline.Segments(course.Points)
        .Any(straight => OrientedBox.Of(box).DistanceTo(straight.A, straight.B) < course.Width * NameSize / 2));

    /// <summary>The sheet that the user named, if any. It is not yet turned to suit the map.</summary>
    public Paper? Paper { get; init; }

    /// <summary>Those that the page must have: the sheet's, or else the ones that the user named, if any.</summary>
    public PageShape? Proportions { get => Paper?.Shape ?? field; init; }

    /// <summary>By station id, the place that was kept for its label. A picture sets the label there.</summary>
    public IReadOnlyDictionary<string, LabelCandidate> NameBoxes { get; init; } =
        ImmutableDictionary<string, LabelCandidate>.Empty;

    /// <summary>The names and route numbers that it was laid out for.</summary>
    public Signage Signage { get; init; } = Signage.None;

    /// <inheritdoc cref="SchematicRecord.Hints"/>
    public IReadOnlyDictionary<string, string> HintOutcomes { get; init; } = ImmutableDictionary<string, string>.Empty;

    /// <summary>Whether only some stations or names were dragged since an earlier map, whose page and sizes it keeps.</summary>
    public bool IsDragged { get; init; }

    /// <summary>By panel id, the room that was kept for the title, the legend and the credit.</summary>
    public IReadOnlyDictionary<string, Box> PanelBoxes { get; init; } = ImmutableDictionary<string, Box>.Empty;

    /// <summary>
    /// The edges of the source that it lacks, by index. The others keep their order, and links come after them.
    /// </summary>
    public IReadOnlySet<int> Folded { get; init; } = ImmutableHashSet<int>.Empty;
}
