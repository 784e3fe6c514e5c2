using Metro.Maps.Geometry;
using Metro.Maps.Labels;
using Metro.Maps.Scenes;
using Metro.Maps.Text;
using Metro.Maps.Themes;

namespace Metro.Maps.Strips;

/// <summary>A strip's sheet: the heading at its top, the key and the credit, and the room that they leave for the line.</summary>
/// <remarks>Measures are in millimetres, with y up from the sheet's foot.</remarks>
internal sealed class StripSheet
{
    /// <summary>
    /// The heading's size over the side of a square of the sheet's area, on a wide sheet and on an upright one.
    /// </summary>
    private const double WideHeading = 0.03, UprightHeading = 0.04;

    /// <summary>But it is at most this share of the sheet's shorter side.</summary>
    private const double LargestHeading = 0.1;

    // In ems of the heading: the margin, the gap between two parts, the badge's size, and that of the key and the credit.
    private const double Margin = 0.7, Gap = 0.55, BadgeSize = 1.25, KeySize = 0.5, CreditSize = 0.36;

    /// <summary>Names may be this many times as large as the heading, which the badge and its weight still set apart.</summary>
    private const double LargestName = 1.1;

    /// <summary>A text that does not fit is set smaller in steps of this ratio.</summary>
    private const double Shrinking = 0.9;

    /// <summary>The smallest of these sizes is about three quarters of the largest.</summary>
    private const int SizesTried = 4;

    /// <summary>The most of the sheet's height that the heading's words take, and that the key or the credit does.</summary>
    private const double TallestHeading = 0.15, TallestNote = 0.08;

    /// <summary>A badge that takes more than this share of the width has the heading's words under it.</summary>
    private const double WidestBadge = 0.4;

    private readonly double em;
    private readonly List<(string Layer, Func<Canvas, IEnumerable<Mark>> Paint)> parts = [];

    /// <summary>What is left of the heading's band, to the right of its words.</summary>
    private Box spare;

    public StripSheet(Vec size)
    {
        Page = new Box(default, size);
        var share = IsUpright ? UprightHeading : WideHeading;
        em = Math.Min(share * Math.Sqrt(size.X * size.Y), LargestHeading * Math.Min(size.X, size.Y));
        Room = Page.Grown(-Margin * em);
    }

    public Box Page { get; }

    public bool IsUpright => Page.Height > Page.Width;

    /// <summary>What is left for the line.</summary>
    public Box Room { get; private set; }

    public double LargestNames => LargestName * em;

    public IEnumerable<Layer> Paint(Canvas canvas) => parts.GroupBy(part => part.Layer)
        .Select(layer => new Layer(layer.Key, [.. layer.SelectMany(part => part.Paint(canvas))]));

    /// <summary>The line's badge, and words beside it.</summary>
    public void AddHeading(Badge badge, string text, Theme theme, LineStyles lineStyles, Typesetter typesetter)
    {
        var size = Math.Min(BadgeSize * em, Room.Width / badge.Width);
        var plate = new Vec(badge.Width, Badge.Height) * size;
        var isUnder = plate.X > WidestBadge * Room.Width;
        var indent = isUnder ? 0 : plate.X + (Gap * em);
        var caption = new Caption(em, theme.Text, IsBold: true, typesetter);
        var limit = new Vec(Room.Width - indent, Math.Max(plate.Y, TallestHeading * Page.Height));
        var words = text.Length > 0 ? Fitted(own => (caption with { Size = own }).Forms(text), em, limit) : null;
        var wordsSize = words?.Size ?? default;

        var band = TakeTop(isUnder ? plate.Y : Math.Max(plate.Y, wordsSize.Y));
        var centre = new Vec(band.Min.X + (plate.X / 2), band.Centre.Y);
        parts.Add((Layer.Title, canvas => new LabelPainter(canvas, size, theme, lineStyles).Plate(badge, centre)));
        spare = band with { Min = band.Min + new Vec(plate.X + (isUnder ? 0 : wordsSize.X) + (4 * Gap * em), 0) };
        if (words is not null)
        {
            var row = isUnder ? TakeTop(wordsSize.Y) : band;

            // The capitals are centred on the badge's, whatever hangs below them.
            var descent = typesetter.Measure(NameWrapper.Unbroken(text), bold: true).Descent * Math.Min(em, wordsSize.Y);
            Add(Layer.Title, words, new Vec(row.Min.X + indent, row.Centre.Y - ((wordsSize.Y + descent) / 2)), align: -1);
        }
    }

    /// <summary>The key, given its forms for a size of text.</summary>
    public void AddKey(Func<double, IEnumerable<PanelForm>> forms) => AddNote(Layer.Legend, forms, KeySize * em);

    public void AddCredit(string text, Theme theme, Typesetter typesetter) =>
        AddNote(Layer.Credit, size => new Caption(size, theme.MutedText, IsBold: false, typesetter).Forms(text), CreditSize * em);

    /// <summary>
    /// The lowest form within a limit, at the largest size that has one, or a little smaller if that saves a row.
    /// </summary>
    private static PanelForm Fitted(Func<double, IEnumerable<PanelForm>> forms, double size, Vec limit)
    {
        var fitting = Enumerable.Range(0, int.MaxValue).Select(step => Lowest(forms(size * Math.Pow(Shrinking, step)), limit));
        return fitting.OfType<PanelForm>().Take(SizesTried).MinBy(form => form.Cost)!;
    }

    private static PanelForm? Lowest(IEnumerable<PanelForm> forms, Vec limit) =>
        forms.Where(form => form.Size.X <= limit.X && form.Size.Y <= limit.Y).MinBy(form => form.Size.Y);

    /// <summary>A note stands at the right of the heading's band if it fits there, and otherwise at the foot.</summary>
    private void AddNote(string layer, Func<double, IEnumerable<PanelForm>> forms, double size)
    {
        if (!IsUpright && Lowest(forms(size), new Vec(spare.Width, spare.Height)) is { } beside)
        {
            var corner = new Vec(spare.Max.X - beside.Size.X, spare.Centre.Y - (beside.Size.Y / 2));
            Add(layer, beside, corner, align: 1);
            spare = spare with { Max = new Vec(corner.X - (2 * Gap * em), spare.Max.Y) };
            return;
        }

        var form = Fitted(forms, size, new Vec(Room.Width, TallestNote * Page.Height));
        Add(layer, form, Room.Min, align: -1);
        Room = Room with { Min = Room.Min + new Vec(0, form.Size.Y + (Gap * em)) };
    }

    private void Add(string layer, PanelForm form, Vec corner, int align) =>
        parts.Add((layer, canvas => form.Paint(canvas, new Box(corner, corner + form.Size), align)));

    private Box TakeTop(double height)
    {
        var band = Room with { Min = new Vec(Room.Min.X, Room.Max.Y - height) };
        Room = Room with { Max = new Vec(Room.Max.X, band.Min.Y - (Gap * em)) };
        return band;
    }
}
