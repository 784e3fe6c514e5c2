using System.Globalization;
using Metro.Maps.Networks;
using Metro.Maps.Pictures;
using Metro.Maps.Scenes;
using SkiaSharp;
using Svg;

namespace Metro.Maps.Rendering;

/// <summary>Turns a scene's logos and signs into SVG elements. A picture that stands in many places is defined once.</summary>
/// <param name="scene">The scene.</param>
/// <param name="newId">Gives an unused id that starts with a word.</param>
internal sealed class SvgPictures(Scene scene, Func<string, string> newId)
{
    /// <summary>Illustrator reads a link only in this older form.</summary>
    private const string Link = $"{SvgNamespaces.XLinkNamespace}:href";

    private readonly Dictionary<Picture, int> uses = scene.Layers.SelectMany(layer => layer.Marks).OfType<PictureMark>()
        .CountBy(mark => mark.Picture).ToDictionary();

    private readonly Dictionary<Picture, string> defined = [];

    public bool HasAny => uses.Count > 0;

    /// <summary>What the elements so far refer to.</summary>
    public List<SvgElement> Definitions { get; } = [];

    public SvgElement Element(PictureMark mark)
    {
        var element = uses[mark.Picture] == 1 ? Group(mark.Picture) : Element("use", (Link, "#" + IdOf(mark.Picture)));
        element.CustomAttributes["transform"] = Text(mark.Matrix);
        return element;
    }

    private static SvgUnknownElement Element(string name, params IEnumerable<(string Name, string? Value)> attributes)
    {
        var element = new SvgUnknownElement(name);
        foreach (var (attribute, value) in attributes.Where(attribute => attribute.Value is not null))
        {
            element.CustomAttributes[attribute] = value;
        }

        return element;
    }

    private static string Text(float number) => (number + 0f).ToString("G7", CultureInfo.InvariantCulture);

    private static string Text(SKMatrix m) =>
        $"matrix({string.Join(' ', new[] { m.ScaleX, m.SkewY, m.SkewX, m.ScaleY, m.TransX, m.TransY }.Select(Text))})";

    private static string Text(SKColor colour) => new Colour(colour.Red, colour.Green, colour.Blue).ToString();

    private static string? Opacity(SKColor colour) => colour.Alpha < 255 ? Text(MathF.Round(colour.Alpha / 255f, 3)) : null;

    private static SvgUnknownElement Image(PictureBitmap bitmap) => Element(
        "image", ("width", Text(bitmap.Width)), ("height", Text(bitmap.Height)), ("transform", Text(bitmap.Matrix)),
        (Link, "data:image/png;base64," + Convert.ToBase64String(bitmap.Png)));

    private string IdOf(Picture picture) =>
        defined.TryGetValue(picture, out var id) ? id : defined[picture] = Define("sign", Group(picture));

    private string Define(string kind, SvgElement element)
    {
        element.ID = newId(kind);
        Definitions.Add(element);
        return element.ID;
    }

    private SvgUnknownElement Group(Picture picture) => Group(new PictureGroup(picture.Parts));

    private SvgUnknownElement Group(PictureGroup group)
    {
        var element = Element(
            "g", ("opacity", group.Opacity < 1 ? Text(group.Opacity) : null),
            ("clip-path", group.Clip is { } clip ? $"url(#{IdOfClip(clip)})" : null));
        foreach (var part in group.Parts)
        {
            element.Children.Add(part switch
            {
                PictureShape shape => Path(shape),
                PictureGroup inner => Group(inner),
                _ => Image((PictureBitmap)part),
            });
        }

        return element;
    }

    private string IdOfClip(PictureShape outline)
    {
        var element = Element("clipPath");
        element.Children.Add(Element("path", ("d", outline.Outline), ("clip-rule", outline.HasHoles ? "evenodd" : null)));
        return Define("clip", element);
    }

    private SvgUnknownElement Path(PictureShape shape) => Element(
        "path", ("d", shape.Outline), ("fill", shape.Gradient is { } gradient ? $"url(#{IdOf(gradient)})" : Text(shape.Colour)),
        ("fill-opacity", Opacity(shape.Colour)), ("fill-rule", shape.HasHoles ? "evenodd" : null));

    private string IdOf(Gradient gradient)
    {
        var (from, to) = (gradient.From, gradient.To);
        var element = gradient.Radius is { } radius
            ? Element("radialGradient", ("cx", Text(from.X)), ("cy", Text(from.Y)), ("r", Text(radius)))
            : Element("linearGradient", ("x1", Text(from.X)), ("y1", Text(from.Y)), ("x2", Text(to.X)), ("y2", Text(to.Y)));
        element.CustomAttributes["gradientUnits"] = "userSpaceOnUse";
        element.CustomAttributes["gradientTransform"] = Text(gradient.Matrix);
        foreach (var (offset, colour) in gradient.Stops)
        {
            element.Children.Add(
                Element("stop", ("offset", Text(offset)), ("stop-color", Text(colour)), ("stop-opacity", Opacity(colour))));
        }

        return Define("gradient", element);
    }
}
