using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;
using Metro.Maps.Layout;
using Metro.Maps.Themes;

namespace Metro.Maps.Scenes;

/// <summary>What a sheet has round the map and its panels: the user's margin, and a band across it for the index.</summary>
/// <remarks>Both are shares of the sheet, so the proportions of what is left for the map are known before its layout.</remarks>
internal sealed record PageFrame
{
    /// <summary>Round an index and its grid, as a share of the sheet's shorter side.</summary>
    private const double UsualMargin = 0.025;

    /// <summary>A wider margin, as a share of the sheet's shorter side, would leave less than a quarter of the sheet.</summary>
    private const double WidestMargin = 0.25;

    private Paper? paper;
    private double? millimetres;
    private double indexShare;
    private bool isIndexAtTop;

    /// <summary>The frame of a sheet that is all map.</summary>
    public static PageFrame None { get; } = new();

    public bool HasIndex => indexShare > 0;

    /// <summary>How many stations the index's grid is cut for.</summary>
    public int GridStations { get; private init; }

    /// <summary>Whether the map keeps its usual margin inside the frame. The letters of an index's grid stand there.</summary>
    public bool KeepsMapMargin => millimetres is null || HasIndex;

    private double MarginShare =>
        millimetres is not { } margin ? UsualMargin : paper is null ? 0 : margin / Math.Min(paper.Width, paper.Height);

    /// <param name="poster">Has the margin.</param>
    /// <param name="paper">The sheet, if the user named one.</param>
    /// <param name="index">The map's index, if it has one.</param>
    /// <param name="family">For a variant, the frame of the map that it is part of, whose band and grid it keeps.</param>
    /// <exception cref="InputException">The margin leaves too little of the sheet.</exception>
    public static PageFrame Of(PosterOptions poster, Paper? paper, StationIndex? index, PageFrame? family = null)
    {
        if (poster.Margin is null && index is null)
        {
            return None;
        }

        var kept = index is not null && family is { HasIndex: true } ? family : null;
        var frame = new PageFrame
        {
            paper = paper,
            millimetres = poster.Margin,
            indexShare = kept?.indexShare ?? index?.Share ?? 0,
            GridStations = kept?.GridStations ?? index?.Count ?? 0,
            isIndexAtTop = poster.Corners.GetValueOrDefault(Layer.Index) is Corner.TopLeft or Corner.TopRight,
        };
        return frame.MarginShare <= WidestMargin ? frame : throw new InputException(FormattableString.Invariant(
            $"A margin of {poster.Margin:0.##} mm is too wide for this paper: it may take a quarter of the shorter side."));
    }

    /// <summary>The proportions that a sheet leaves for the map.</summary>
    public PageShape Inside(PageShape sheet) =>
        this == None ? sheet : sheet with { Aspect = Inside(sheet.Aspect), TurnedAspect = 1 / Inside(1 / sheet.Aspect) };

    /// <summary>The band for the index beside a map's page.</summary>
    public Box Band(Box map)
    {
        var height = map.Height * indexShare / (1 - indexShare);
        var bottom = isIndexAtTop ? map.Max.Y : map.Min.Y - height;
        return new Box(new Vec(map.Min.X, bottom), new Vec(map.Max.X, bottom + height));
    }

    /// <summary>The sheet round a map's page.</summary>
    /// <param name="map">The page.</param>
    /// <param name="millimetre">In the page's units, where there is no paper to give a scale.</param>
    public Box Around(Box map, double millimetre)
    {
        if (this == None)
        {
            return map;
        }

        var inside = map.Union(Band(map));
        return inside.Grown(paper is null && millimetres is { } margin
            ? margin * millimetre
            : Math.Min(inside.Width, inside.Height) * MarginShare / (1 - (2 * MarginShare)));
    }

    private double Inside(double aspect)
    {
        var margins = 2 * MarginShare * Math.Min(aspect, 1);
        return (aspect - margins) / ((1 - margins) * (1 - indexShare));
    }
}
