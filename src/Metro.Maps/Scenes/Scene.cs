using System.Collections.ObjectModel;
using Metro.Maps.Geometry;
using Metro.Maps.Layout;
using Metro.Maps.Networks;

namespace Metro.Maps.Scenes;

/// <summary>
/// A finished picture, from which every format is drawn. The origin is top left, y runs down, units are CSS pixels.
/// </summary>
internal sealed record Scene(double Width, double Height, Colour Background, string? Title, IReadOnlyList<Layer> Layers)
{
    /// <summary>The size of a map's names.</summary>
    public const double NamePixels = 14;

    public const double PointsPerPixel = 72.0 / 96;
    public const double PixelsPerMillimetre = 96 / 25.4;

    public Box Page => new(default, new Vec(Width, Height));

    /// <summary>The sheet for which its margin and its bleed were measured, if any.</summary>
    public Paper? Paper { get; init; }

    /// <summary>How far its background runs on past each edge, in millimetres on paper.</summary>
    public double Bleed { get; init; }

    /// <summary>Where water and zones show, if not on just the whole page.</summary>
    public Box? Window { get; init; }

    /// <summary>Where text may stand on water and zones, if not on the whole page.</summary>
    public Box? MapArea { get; init; }

    /// <summary>By line id, the name that a drawing program shows for its marks.</summary>
    public IReadOnlyDictionary<string, string> LineNames { get; init; } = ReadOnlyDictionary<string, string>.Empty;

    /// <summary>By station id, the name that a drawing program shows for its marks.</summary>
    public IReadOnlyDictionary<string, string> StationNames { get; init; } = ReadOnlyDictionary<string, string>.Empty;

    /// <summary>Its stations and lines, with their ids in the input and their true places.</summary>
    public Network? Sources { get; init; }

    /// <summary>Where it paints each hop and each station. Every map's scene has them.</summary>
    public DrawnCourses? Courses { get; init; }
}

/// <summary>A named group of marks, painted in order. The marks of one line, station or badge follow each other.</summary>
internal sealed record Layer(string Id, IReadOnlyList<Mark> Marks)
{
    public const string Water = "water";
    public const string Zones = "zones";
    public const string Lines = "lines";
    public const string Stations = "stations";
    public const string StationLabels = "station-labels";
    public const string Badges = "badges";
    public const string Continuations = "continuations";
    public const string Here = "here";
    public const string Legend = "legend";
    public const string Title = "title";
    public const string Credit = "credit";
    public const string North = "north";
    public const string Icons = "icons";
    public const string Logo = "logo";
    public const string Note = "note";
    public const string Grid = "grid";
    public const string Index = "index";

    /// <summary>Whether it stands apart from the map, as the legend does.</summary>
    public bool IsPanel { get; init; }
}

/// <summary>Something painted.</summary>
internal abstract record Mark
{
    /// <summary>The ids of the lines that it belongs to, for viewers that highlight one.</summary>
    public IReadOnlyList<string> LineIds { get; init; } = [];

    /// <summary>The id of the station that it belongs to, if any.</summary>
    public string? StationId { get; init; }

    /// <summary>The name of the fare zone that it outlines, if any.</summary>
    public string? Zone { get; init; }

    /// <summary>What else a script can find it by in an SVG: each is an attribute "data-" and its name.</summary>
    public IReadOnlyList<(string Name, string Value)> Data { get; init; } = [];
}

/// <summary>A box that is not painted, but that a script can find.</summary>
internal sealed record AreaMark(Box Box) : Mark;

/// <summary>A path that is filled, then stroked with round joins.</summary>
internal sealed record PathMark(IReadOnlyList<PathStep> Steps, Colour? Fill, Stroke? Stroke) : Mark
{
    /// <summary>Whether it is filled by the even-odd rule, which makes a hole of any ring inside another.</summary>
    public bool HasHoles { get; init; }
}

/// <summary>A pen. <paramref name="Dashes"/> alternates ink and gap, and is null for a solid line.</summary>
internal sealed record Stroke(Colour Colour, double Width, bool RoundCaps = false, IReadOnlyList<double>? Dashes = null);

internal enum PathVerb
{
    Move,
    Line,
    Cubic,
    Close,
}

/// <summary>One step of a path. Only a cubic Bézier curve has control points.</summary>
internal readonly record struct PathStep(PathVerb Verb, Vec To = default, Vec Control1 = default, Vec Control2 = default);

/// <summary>
/// One name or caption, in one or more rows, turned clockwise by <paramref name="Degrees"/> about <paramref name="Origin"/>.
/// </summary>
internal sealed record TextMark(Vec Origin, double Degrees, TextAnchor Anchor, IReadOnlyList<TextRow> Rows) : Mark;

/// <summary>
/// A row of text. <paramref name="Offset"/> leads from the mark's origin to its anchor on the baseline, before turning.
/// </summary>
internal sealed record TextRow(string Text, Vec Offset, double Size, Colour Colour, bool Bold = false)
{
    /// <summary>Whether a typed line break comes before it. Else it has the direction of the row above, if of its size.</summary>
    public bool StartsParagraph { get; init; }
}

/// <summary>Which side of a row lies at its offset, as seen on the page, whatever the direction of its script.</summary>
internal enum TextAnchor
{
    Left,
    Middle,
    Right,
}
