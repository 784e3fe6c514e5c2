using Metro.Maps.Geometry;
using Metro.Maps.Labels;
using Metro.Maps.Networks;
using Metro.Maps.Text;

namespace Metro.Maps.Scenes;

/// <summary>A title, a note or a credit: a text that stands alone, and may wrap.</summary>
/// <param name="Size">The size of its text, in layout units.</param>
/// <param name="Colour">Its colour.</param>
/// <param name="IsBold">Whether it is bold.</param>
/// <param name="Typesetter">Measures it.</param>
internal sealed record Caption(double Size, Colour Colour, bool IsBold, Typesetter Typesetter)
{
    /// <summary>From one baseline to the next, in ems.</summary>
    private const double Leading = 1.22;

    /// <summary>The cost of each further row, in the unit of <see cref="Panel.Dislike"/>.</summary>
    private const double RowCost = 0.4;

    /// <summary>In ems. A title that is wider or higher than this would be as large as a small map.</summary>
    private const double MostWidth = 50, MostHeight = 10;

    /// <summary>Shares of a text's width that set it in about one, two, three and five rows.</summary>
    private static readonly double[] Widths = [1, 0.62, 0.4, 0.2];

    /// <summary>A clean text in as few rows as it has, and wrapped to a few narrower widths.</summary>
    /// <remarks>One that is too large in all of them is set smaller, since the page would grow and the map shrink.</remarks>
    public IEnumerable<PanelForm> Forms(string text)
    {
        var forms = AtFullSize(text).ToList();
        var share = Size * forms.Max(form => Math.Min(MostWidth / form.Size.X, MostHeight / form.Size.Y));
        return share >= 1 ? forms : (this with { Size = share * Size }).AtFullSize(text);
    }

    private IEnumerable<PanelForm> AtFullSize(string text)
    {
        var widest = text.Split('\n').Max(paragraph => Measure(NameWrapper.Unbroken(paragraph)).Width);
        return Widths.Select(share => Form(text, share * widest)).DistinctBy(form => form.Size);
    }

    /// <summary>A clean text, wrapped to a width in its ems.</summary>
    public PanelForm Form(string text, double width)
    {
        var rows = text.Split('\n').Select(paragraph => Wrapped(paragraph, width))
            .SelectMany((own, index) => own.Select((words, row) => (Text: words, IsFirst: index > 0 && row == 0))).ToList();
        var top = Measure(rows[0].Text).Ascent;
        var height = top + ((rows.Count - 1) * Leading) + Measure(rows[^1].Text).Descent;
        return new PanelForm(new Vec(rows.Max(row => Measure(row.Text).Width), height) * Size, RowCost * (rows.Count - 1), Paint);

        IEnumerable<Mark> Paint(Canvas canvas, Box box, int align)
        {
            var origin = canvas.Point(new Vec(box.Centre.X + (align * box.Width / 2), box.Max.Y - (top * Size)));
            var set = rows.Select((row, i) =>
                canvas.Row(row.Text, i * Leading * Size, Size, Colour, IsBold) with { StartsParagraph = row.IsFirst });
            return [new TextMark(origin, 0, (TextAnchor)(align + 1), [.. set])];
        }
    }

    /// <summary>A paragraph in rows of a width in its ems. They end at spaces, or inside Chinese or Japanese.</summary>
    public List<string> Wrapped(string paragraph, double width)
    {
        var rows = new List<string>();
        foreach (var piece in NameWrapper.Unbroken(paragraph).Split(' ').SelectMany(Pieces))
        {
            if (rows.Count > 0 && Measure(rows[^1] + piece).Width <= width + 1e-6)
            {
                rows[^1] += piece;
            }
            else
            {
                rows.Add(piece.TrimStart(' '));
            }
        }

        return rows;
    }

    /// <summary>The parts of a word that stay whole, the first with the space before it.</summary>
    private static IEnumerable<string> Pieces(string word) => word.Any(sign => sign is >= '\u3040' and < '\ua000')
        ? BreakOpportunities.Split(word).Select((piece, i) => i == 0 ? " " + piece.Text : piece.Text)
        : [" " + word];

    private TextExtent Measure(string row) => Typesetter.Measure(row, IsBold);
}
