using Metro.Maps.Geometry;
using Metro.Maps.Labels;
using Metro.Maps.Networks;
using Metro.Maps.Text;

namespace Metro.Maps.Scenes;

/// <summary>A title or a credit: a text that stands alone, and may wrap.</summary>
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

    /// <summary>Shares of a text's width that set it in about one, two, three and five rows.</summary>
    private static readonly double[] Widths = [1, 0.62, 0.4, 0.2];

    /// <summary>A clean text in as few rows as it has, and wrapped to a few narrower widths.</summary>
    public IEnumerable<PanelForm> Forms(string text)
    {
        var paragraphs = text.Split('\n');
        var widest = paragraphs.Max(paragraph => Measure(NameWrapper.Unbroken(paragraph)).Width);
        return Widths.Select(share => Form([.. paragraphs.Select(paragraph => Wrapped(paragraph, share * widest))]))
            .DistinctBy(form => form.Size);
    }

    private PanelForm Form(List<List<string>> paragraphs)
    {
        var rows = paragraphs.SelectMany((own, index) => own.Select((text, row) => (Text: text, IsFirst: index > 0 && row == 0)))
            .ToList();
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

    private List<string> Wrapped(string paragraph, double width)
    {
        var rows = new List<string>();
        foreach (var word in NameWrapper.Unbroken(paragraph).Split(' '))
        {
            if (rows.Count > 0 && Measure($"{rows[^1]} {word}").Width <= width + 1e-6)
            {
                rows[^1] += " " + word;
            }
            else
            {
                rows.Add(word);
            }
        }

        return rows;
    }

    private TextExtent Measure(string row) => Typesetter.Measure(row, IsBold);
}
