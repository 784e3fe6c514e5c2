using Metro.Maps.Geometry;
using Metro.Maps.Labels;
using Metro.Maps.Text;
using Metro.Maps.Themes;

namespace Metro.Maps.Scenes;

/// <summary>The words "You are here" under the name of a spider map's stop. Measures are in ems.</summary>
/// <remarks>They are part of the name's block, so the layout keeps room for them in the busiest part of the map.</remarks>
internal sealed class HerePlate(MapWords words, Theme theme, Typesetter typesetter)
{
    private const double Height = 1.5;
    private const double Gap = 0.2;
    private const double Padding = 0.5;
    private const double Corner = 0.3;

    private readonly string text = NameWrapper.Unbroken(NameWrapper.Clean(words["you-are-here"]));

    private double Width => typesetter.Measure(text, bold: true).Width + (2 * Padding);

    /// <summary>A name, as large as it is with the plate.</summary>
    public NameBlock WithRoom(NameBlock name) =>
        IsUnder(name) ? name with { Width = Math.Max(name.Width, Width), Height = name.Height + Gap + Height } : name;

    /// <param name="canvas">The page.</param>
    /// <param name="place">Where the name stands.</param>
    /// <param name="size">The size of names, in layout units.</param>
    public IEnumerable<Mark> Paint(Canvas canvas, LabelCandidate place, double size)
    {
        if (!IsUnder(place.Block))
        {
            return [];
        }

        var half = new Vec(Width, Height) * (size / 2);
        var centre = place.Text.At(new Vec(place.Align * (place.Text.Half.X - half.X), half.Y - place.Text.Half.Y));
        var core = (place.Text with { Centre = centre, Half = half }).Grown(-Corner * size, -Corner * size);
        var caption = canvas.Caption(text, centre, TextAnchor.Middle, size, theme.Background, bold: true);
        var plate = new PathMark(canvas.Rounded(core, Corner * size), theme.Text, null);
        return [plate, caption with { Degrees = -45 * place.Slant }];
    }

    private bool IsUnder(NameBlock name) => text.Length > 0 && name.Rows.Count > 0;
}
