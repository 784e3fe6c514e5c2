using Metro.Maps.Geometry;
using Metro.Maps.Labels;
using Metro.Maps.Pictures;
using Metro.Maps.Scenes;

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

    // In ems of the heading: the usual margin, the gap between two parts, and the badge's height.
    private const double Margin = 0.7, Gap = 0.55, BadgeHeight = 1.5;

    /// <summary>
    /// Names may be this many times as large as the usual heading, which the badge and its weight still set apart.
    /// </summary>
    private const double LargestName = 1.2;

    /// <summary>A text that does not fit is set smaller in steps of this ratio.</summary>
    private const double Shrinking = 0.9;

    /// <summary>The smallest of these sizes is about three quarters of the largest.</summary>
    private const int SizesTried = 4;

    /// <summary>The most of the sheet's height that the heading's words take, and that the key or the credit does.</summary>
    private const double TallestHeading = 0.15, TallestNote = 0.08;

    /// <summary>A badge that takes more than this share of the width has the heading's words under it.</summary>
    private const double WidestBadge = 0.4;

    /// <summary>The most of the width that a logo takes.</summary>
    private const double WidestLogo = 0.22;

    private readonly double em;

    /// <summary>Within the margins.</summary>
    private readonly double height;

    private readonly List<(string Layer, Func<Canvas, IEnumerable<Mark>> Paint)> parts = [];

    /// <summary>What is left of the heading's band, to the right of its words.</summary>
    private Box spare;

    /// <param name="paper">Its width and height.</param>
    /// <param name="margin">Its margin, if the user gives one.</param>
    public StripSheet(Vec paper, double? margin)
    {
        Page = new Box(default, paper);
        var size = paper - (new Vec(2, 2) * (margin ?? 0));
        var share = IsUpright ? UprightHeading : WideHeading;
        var usualEm = share * Math.Sqrt(size.X * size.Y);
        LargestNames = LargestName * usualEm;
        em = Math.Min(usualEm, LargestHeading * Math.Min(size.X, size.Y));
        Room = Page.Grown(-(margin ?? Margin * em));
        height = Room.Height;
    }

    public Box Page { get; }

    public bool IsUpright => Page.Height > Page.Width;

    /// <summary>What is left for the line.</summary>
    public Box Room { get; private set; }

    /// <summary>The size at which names are large enough, however few there are.</summary>
    public double LargestNames { get; }

    public IEnumerable<Layer> Paint(Canvas canvas) => parts.GroupBy(part => part.Layer)
        .Select(layer => new Layer(layer.Key, [.. layer.SelectMany(part => part.Paint(canvas))]) { IsPanel = true });

    /// <summary>The line's badge, words beside it, and a logo at the right.</summary>
    /// <param name="badge">It is painted at any size.</param>
    /// <param name="text">The words; may be empty.</param>
    /// <param name="caption">Sets them, at any size.</param>
    /// <param name="logo">The logo, if any.</param>
    public void AddHeading(PanelForm badge, string text, Caption caption, Picture? logo)
    {
        var logoSize = logo is null ? default : Within(logo.Bounds.Max - logo.Bounds.Min, WidestLogo * Room.Width);
        var width = Room.Width - (logo is null ? 0 : logoSize.X + (Gap * em));
        var plate = badge with { Size = Within(badge.Size, width) };
        var isUnder = plate.Size.X > WidestBadge * width;
        var indent = isUnder ? 0 : plate.Size.X + (Gap * em);
        var limit = new Vec(isUnder ? Room.Width : width - indent, Math.Max(BadgeHeight * em, TallestHeading * height));
        var words = text.Length > 0 ? Fitted(HeadingForms(text, caption, limit.X), em, limit) : null;
        var beside = isUnder ? default : words?.Size ?? default;

        var band = TakeTop(Math.Max(BadgeHeight * em, beside.Y));
        Add(Layer.Title, plate, new Vec(band.Min.X, band.Centre.Y - (plate.Size.Y / 2)), align: -1);
        spare = new Box(band.Min + new Vec(plate.Size.X + beside.X + (4 * Gap * em), 0), new Vec(band.Min.X + width, band.Max.Y));
        if (words is not null)
        {
            var row = isUnder ? TakeTop(words.Size.Y) : band;

            // The capitals are centred on the badge's, whatever hangs below them.
            var descent = caption.Typesetter.Measure(NameWrapper.Unbroken(text), bold: true).Descent * Math.Min(em, words.Size.Y);
            Add(Layer.Title, words, new Vec(row.Min.X + indent, row.Centre.Y - ((words.Size.Y + descent) / 2)), align: -1);
        }

        if (logo is not null)
        {
            var centre = new Vec(band.Max.X - (logoSize.X / 2), band.Centre.Y);
            parts.Add((Layer.Logo, canvas => [canvas.Picture(logo, centre, logoSize)]));
        }
    }

    /// <summary>A note stands at the right of the heading's band if it fits there, and otherwise at the foot.</summary>
    /// <param name="layer">Its layer.</param>
    /// <param name="scale">The size of its text, in ems of the heading.</param>
    /// <param name="forms">Gives its forms for a size of text.</param>
    public void AddNote(string layer, double scale, Func<double, IEnumerable<PanelForm>> forms)
    {
        var size = scale * em;
        if (!IsUpright && Lowest(forms(size), new Vec(spare.Width, spare.Height)) is { } beside)
        {
            var corner = new Vec(spare.Max.X - beside.Size.X, spare.Centre.Y - (beside.Size.Y / 2));
            Add(layer, beside, corner, align: 1);
            spare = spare with { Max = new Vec(corner.X - (2 * Gap * em), spare.Max.Y) };
            return;
        }

        var form = Fitted(forms, size, new Vec(Room.Width, TallestNote * height));
        Add(layer, form, Room.Min, align: -1);
        Room = Room with { Min = Room.Min + new Vec(0, form.Size.Y + (Gap * em)) };
    }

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

    /// <summary>
    /// By size, the forms of a heading. It breaks between the names of stations, unless one of those is too wide.
    /// </summary>
    private Func<double, IEnumerable<PanelForm>> HeadingForms(string text, Caption caption, double width)
    {
        var phrases = Legend.Phrases(text);
        double Width(string row) => caption.Typesetter.Measure(row, bold: true).Width;
        string Rows(double size) => phrases.Aggregate((rows, next) =>
            rows + (Width($"{rows.Split('\n')[^1]} {next}") * size <= width ? ' ' : '\n') + next);
        var fitsWhole = !text.Contains('\n') && phrases.Max(Width) * em * Math.Pow(Shrinking, SizesTried - 1) <= width;
        return size => (caption with { Size = size }).Forms(fitsWhole ? Rows(size) : text).Take(fitsWhole ? 1 : int.MaxValue);
    }

    /// <summary>A shape as high as the badge, or lower if it would be too wide.</summary>
    private Vec Within(Vec shape, double width) => shape * Math.Min(BadgeHeight * em / shape.Y, width / shape.X);

    private void Add(string layer, PanelForm form, Vec corner, int align) =>
        parts.Add((layer, canvas => form.Paint(canvas, new Box(corner, corner + form.Size), align)));

    private Box TakeTop(double depth)
    {
        var band = Room with { Min = new Vec(Room.Min.X, Room.Max.Y - depth) };
        Room = Room with { Max = new Vec(Room.Max.X, band.Min.Y - (Gap * em)) };
        return band;
    }
}
