using System.Collections.Immutable;
using Metro.Maps.Geometry;
using Metro.Maps.Labels;
using Metro.Maps.Layout;
using Metro.Maps.Networks;
using Metro.Maps.Themes;

namespace Metro.Maps.Scenes;

/// <summary>What a map hands down to its variants or its next edition, so that they can be laid over it.</summary>
/// <remarks>Measures are in layout units.</remarks>
/// <param name="NameSize">The size of names.</param>
/// <param name="Pitch">The pitch of lines.</param>
/// <param name="Content">The page without its margins.</param>
/// <param name="Margin">The width of the margins.</param>
internal sealed record PicturePlan(double NameSize, double Pitch, Box Content, double Margin)
{
    /// <summary>Whether it is handed to a variant, which must lie over the others, rather than to a new edition.</summary>
    public bool IsForVariant { get; init; }

    /// <summary>By line id, its place in the legend and its colour.</summary>
    public IReadOnlyDictionary<string, (int Rank, Colour Colour)> Lines { get; init; } =
        ImmutableDictionary<string, (int, Colour)>.Empty;

    /// <summary>By station id, how its label stands.</summary>
    public required IReadOnlyDictionary<string, LabelPosition> Positions { get; init; }

    /// <summary>By station id, the side that the user asked for.</summary>
    public required IReadOnlyDictionary<string, LabelSide> AskedSides { get; init; }

    /// <summary>By station id, the room for its name that an interchange's ring was drawn towards, from the station.</summary>
    public required IReadOnlyDictionary<string, Box> NameRooms { get; init; }

    /// <summary>By layer id, where the panels stand.</summary>
    public required IReadOnlyDictionary<string, PanelPlace> Panels { get; init; }

    /// <inheritdoc cref="Schematic.Signage"/>
    public Signage Signage { get; init; } = Signage.None;

    /// <summary>What the sheet has round the map's own page.</summary>
    public PageFrame Frame { get; init; } = PageFrame.None;

    /// <summary>The content with its margins.</summary>
    public Box MapPage => Content.Grown(Margin);

    /// <summary>The whole sheet.</summary>
    public Box Page => Frame.Around(MapPage, millimetre: Scene.PixelsPerMillimetre / Scale);

    /// <summary>Pixels to the layout unit.</summary>
    public double Scale => Scene.NamePixels / NameSize;

    public Canvas Canvas => new(Page, Scale);

    /// <summary>The size of names, in points, with the page fitted to a sheet.</summary>
    public double PointsOn(Paper sheet)
    {
        var (across, down) = sheet.Points(mapIsWide: Page.Width > Page.Height);
        return NameSize * Math.Min(across / Page.Width, down / Page.Height);
    }

    /// <summary>Whether a station's name is now asked to stand on a side that it neither had nor was refused.</summary>
    public bool IsNewlyAsked(string station, LabelSide? side) => side is { } asked
        && Positions.GetValueOrDefault(station)?.Side != asked
        && !(AskedSides.TryGetValue(station, out var before) && before == asked);
}

/// <summary>A scene, and the plan that its variants keep.</summary>
internal sealed record Composition(Scene Scene, PicturePlan Plan);
