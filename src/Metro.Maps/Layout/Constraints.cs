using System.Collections.Immutable;
using Metro.Maps.Geometry;
using Metro.Maps.Labels;
using Metro.Maps.Networks;

namespace Metro.Maps.Layout;

/// <summary>All that a refined layout must heed besides its network. Entries are keyed by station and line ids.</summary>
internal sealed record Constraints
{
    /// <summary>The page to fill.</summary>
    public PageShape Page { get; init; } = PageShape.ASheet;

    /// <summary>The sheet that the user named, if any, which gives a margin its share of the page.</summary>
    public Paper? Paper { get; init; }

    /// <summary>By station id, the label that needs room beside it. A station without an entry needs none.</summary>
    public IReadOnlyDictionary<string, Label> Names { get; init; } = ImmutableDictionary<string, Label>.Empty;

    /// <summary>The choice of names and numbers that <see cref="Names"/> follows.</summary>
    public Signage Signage { get; init; } = Signage.None;

    /// <summary>The em that labels and panels are measured in, as a multiple of <see cref="Schematic.NameSize"/>.</summary>
    public double NameScale { get; init; } = 1;

    /// <summary>The title, the legend and the like, which need room at the edge of the page.</summary>
    public IReadOnlyList<PanelShape> Panels { get; init; } = [];

    /// <summary>The rivers and shores on the ground, which are laid out with the tracks.</summary>
    public IReadOnlyList<Watercourse> Water { get; init; } = [];

    /// <summary>What the designer asks for. Where two conflict, the later one holds.</summary>
    public IReadOnlyList<LayoutHint> Hints { get; init; } = [];

    /// <summary>An earlier schematic, as read from its GeoJSON. The layout starts from it and changes what it must.</summary>
    public Network? Earlier { get; init; }

    /// <summary>Stops the work with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>The page and the earlier map that the options name.</summary>
    public static Constraints Of(LayoutOptions options) => new()
    {
        Page = options.Proportions ?? PageShape.ASheet,
        Paper = options.Sheet,
        Earlier = options.Like,
    };
}

/// <summary>The proportions of a page.</summary>
/// <param name="Aspect">Its width over its height.</param>
/// <param name="MayTurn">Whether it may be turned by a quarter to suit the city.</param>
internal readonly record struct PageShape(double Aspect, bool MayTurn)
{
    /// <summary>Any sheet of the ISO A series, either way up.</summary>
    public static PageShape ASheet => new(Math.Sqrt(2), MayTurn: true) { IsDefault = true };

    /// <summary>Its height over its width when it is turned: its aspect, unless an index takes a band of the sheet.</summary>
    public double TurnedAspect { get; init; } = Aspect;

    /// <summary>Whether nobody asked for these proportions, so that an earlier map may keep its own.</summary>
    public bool IsDefault { get; private init; }

    /// <summary>The proportions, turned where that is allowed and brings them nearer to a box's.</summary>
    public double AspectFor(Box box) => MayTurn && (box.Width > box.Height) != (Aspect > 1) ? 1 / TurnedAspect : Aspect;
}
