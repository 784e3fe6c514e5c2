using Metro.Maps.Geometry;
using Metro.Maps.Text;
using Metro.Maps.Themes;

namespace Metro.Maps.Scenes;

/// <summary>A note in a thin frame. Its measures are in ems of its text.</summary>
/// <param name="text">Clean text, with a line break between paragraphs.</param>
/// <param name="theme">Gives the colour.</param>
/// <param name="typesetter">Measures text.</param>
/// <param name="size">The size of its text, in layout units.</param>
internal sealed class NoteBox(string text, Theme theme, Typesetter typesetter, double size)
{
    private const double Padding = 0.8, CornerRadius = 0.4, FrameWeight = 0.08;

    /// <summary>Rows that read with ease are from 30 to 80 characters long.</summary>
    private const double Narrowest = 15, Widest = 40;

    /// <summary>Under a wide legend, longer rows look better than a box that is half empty.</summary>
    private const double WidestUnder = 70;

    /// <summary>The cost of a narrow box, which has more rows, in the unit of <see cref="Panel.Dislike"/>.</summary>
    private const double NarrowCost = 0.2;

    private readonly Caption caption = new(size, theme.Text, IsBold: false, typesetter);

    /// <summary>The note on its own: as wide as reads well, and narrow.</summary>
    public IEnumerable<PanelForm> Forms() =>
        [Framed(caption.Form(text, (Narrowest + Widest) / 2), 0, cost: 0), Framed(caption.Form(text, Narrowest), 0, NarrowCost)];

    /// <summary>The note as wide as what it stands under, in layout units, unless that would make it a tall strip.</summary>
    public PanelForm AtWidth(double width)
    {
        var square = Math.Sqrt(2 * typesetter.Measure(text).Width);
        var inner = Math.Min(Math.Max((width / size) - (2 * Padding), Math.Max(Narrowest, square)), WidestUnder);
        return Framed(caption.Form(text, inner), Math.Min(width, (WidestUnder + (2 * Padding)) * size), cost: 0);
    }

    private PanelForm Framed(PanelForm words, double leastWidth, double cost)
    {
        var padded = words.Size + (new Vec(2, 2) * (Padding * size));
        return new PanelForm(padded with { X = Math.Max(padded.X, leastWidth) }, cost, Paint);

        IEnumerable<Mark> Paint(Canvas canvas, Box box, int align)
        {
            var core = OrientedBox.Of(box.Grown(-CornerRadius * size));
            var outline = canvas.Rounded(core, (CornerRadius - (FrameWeight / 2)) * size);
            return
            [
                new PathMark(outline, null, canvas.Pen(theme.Text, FrameWeight * size)),
                .. words.Paint(canvas, box.Grown(-Padding * size), Bidi.IsRightToLeft(text) ? 1 : -1),
            ];
        }
    }
}
