using System.Xml.Linq;
using SkiaSharp;

namespace Metro.Maps.Pictures;

/// <summary>An element where it is drawn, with all that it inherits. One that is used twice has two of these.</summary>
/// <param name="Source">The file.</param>
/// <param name="Element">The element.</param>
/// <param name="Parent">The context of the group or the "use" that draws it.</param>
internal sealed record SvgContext(SvgSource Source, XElement Element, SvgContext? Parent)
{
    /// <summary>A CSS variable may stand for another, and that for a third.</summary>
    private const int LongestChain = 8;

    /// <summary>From its coordinates to the picture's.</summary>
    public SKMatrix Matrix { get; init; } = SKMatrix.Identity;

    /// <summary>What percentages are of.</summary>
    public SKSize Viewport { get; init; }

    /// <summary>One pixel of the file's page, in the picture's coordinates.</summary>
    public float Pixel { get; init; } = 1;

    /// <summary>The outlines that it shows within, in the picture's coordinates.</summary>
    public IReadOnlyList<SKPath> Clips { get; init; } = [];

    public int Depth { get; init; }

    public string Tag => Element.Name.LocalName;

    /// <summary>The element's own value for a property or an attribute.</summary>
    public string? this[string property]
    {
        get
        {
            var value = Source.Styles[Element, property];
            for (var step = 0; step < LongestChain && SvgValues.Variable(value) is var (name, fallback); step++)
            {
                value = Declared(name) ?? fallback;
            }

            return value;
        }
    }

    public string? Inherited(string property) => this[property] ?? Parent?.Inherited(property);

    public float? Across(string attribute) => SvgValues.Length(this[attribute], Viewport.Width);

    public float? Down(string attribute) => SvgValues.Length(this[attribute], Viewport.Height);

    public SKPoint Point(string x, string y) => new(Across(x) ?? 0, Down(y) ?? 0);

    /// <summary>The context of an element that this one draws.</summary>
    public SvgContext Child(XElement child) => this with
    {
        Element = child,
        Parent = this,
        Matrix = Matrix.PreConcat(SvgValues.Transform(Source.Styles[child, "transform"])),
        Depth = Depth + 1,
    };

    /// <summary>The context of a clip, mask or pattern that this one names: in these coordinates, with its own styles.</summary>
    public SvgContext Defined(XElement definition) => Child(definition) with { Parent = AsWritten(definition.Parent) };

    /// <summary>The same, clipped to an outline in its own coordinates.</summary>
    public SvgContext Within(SKPath outline) => this with { Clips = [.. Clips, Placed(outline)] };

    public SvgContext Transformed(SKMatrix inner) => this with { Matrix = Matrix.PreConcat(inner) };

    /// <summary>A path of its own coordinates in the picture's.</summary>
    public SKPath Placed(SKPath path)
    {
        var placed = new SKPath();
        path.Transform(Matrix, placed);
        return placed;
    }

    /// <summary>The part of an area that its clips leave, in the picture's coordinates.</summary>
    public SKPath Shown(SKPath area) => Clips.Aggregate(Placed(area), (path, clip) =>
        clip.IsRect && clip.Bounds.Contains(path.TightBounds) ? path : path.Op(clip, SKPathOp.Intersect) ?? path);

    private SvgContext? AsWritten(XElement? element) => element is null ? null : new(Source, element, AsWritten(element.Parent));

    private string? Declared(string variable) => Source.Styles[Element, variable] ?? Parent?.Declared(variable);
}
