using System.Xml.Linq;
using SkiaSharp;

namespace Metro.Maps.Pictures;

/// <summary>Reads what an SVG shape is filled or stroked with.</summary>
internal static class SvgPaints
{
    /// <summary>A gradient may take its stops and attributes from another, and that from a third.</summary>
    private const int LongestChain = 8;

    /// <summary>A colour, or "currentColor"; null for "none".</summary>
    public static SKColor? ColourOf(SvgContext shape, string paint) =>
        SvgValues.ColourOf(paint.Equals("currentColor", StringComparison.OrdinalIgnoreCase)
            ? shape.Inherited("color") ?? "black"
            : paint);

    /// <summary>The gradient that an element defines; null where it is none, or has no stops.</summary>
    /// <param name="shape">What is painted with it.</param>
    /// <param name="definition">The element.</param>
    /// <param name="box">The box round the shape, in the shape's coordinates.</param>
    public static Gradient? GradientOf(SvgContext shape, XElement definition, SKRect box)
    {
        var chain = new List<XElement> { definition };
        while (chain.Count < LongestChain && shape.Source.Find(SvgSource.LinkOf(chain[^1])) is { } model)
        {
            chain.Add(model);
        }

        var stops = chain.Select(link => Stops(shape.Child(link))).FirstOrDefault(own => own.Count > 0);
        var isInBox = Attribute("gradientUnits") != "userSpaceOnUse";
        var whole = isInBox ? new SKSize(1, 1) : shape.Viewport;
        var units = isInBox ? SKMatrix.CreateScaleTranslation(box.Width, box.Height, box.Left, box.Top) : SKMatrix.Identity;
        var matrix = shape.Matrix.PreConcat(units).PreConcat(SvgValues.Transform(Attribute("gradientTransform")));
        return (definition.Name.LocalName, stops) switch
        {
            ("linearGradient", not null) => new Gradient(Point("x1", "y1", 0, 0), Point("x2", "y2", 1, 0), null, stops, matrix),
            ("radialGradient", not null) =>
                new Gradient(Point("cx", "cy", 0.5f, 0.5f), default, Length("r", whole.Width, 0.5f), stops, matrix),
            _ => null,
        };

        string? Attribute(string name) => chain.Select(link => link.Attribute(name)?.Value).OfType<string>().FirstOrDefault();

        float Length(string name, float side, float usualShare) => SvgValues.Length(Attribute(name), side) ?? usualShare * side;

        SKPoint Point(string x, string y, float usualX, float usualY) =>
            new(Length(x, whole.Width, usualX), Length(y, whole.Height, usualY));
    }

    public static SKColor Faded(SKColor colour, float opacity) => colour.WithAlpha((byte)Math.Round(colour.Alpha * opacity));

    private static List<(float Offset, SKColor Colour)> Stops(SvgContext gradient)
    {
        var stops = new List<(float Offset, SKColor Colour)>();
        foreach (var stop in gradient.Element.Elements().Select(gradient.Child).Where(child => child.Tag == "stop"))
        {
            var offset = Math.Max(SvgValues.Share(stop["offset"] ?? "0"), stops.LastOrDefault().Offset);
            var colour = ColourOf(stop, stop["stop-color"] ?? "black") ?? SKColors.Transparent;
            stops.Add((offset, Faded(colour, SvgValues.Share(stop["stop-opacity"]))));
        }

        return stops;
    }
}
