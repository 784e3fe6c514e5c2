using Metro.Maps.Geometry;
using Metro.Maps.Labels;
using Metro.Maps.Networks;
using Metro.Maps.Text;

namespace Metro.Maps.Scenes;

/// <summary>A title or a credit as a panel.</summary>
internal static class Caption
{
    private const double Leading = 1.22;

    /// <summary>The text in as few rows as it has, and wrapped to a few narrower widths.</summary>
    public static IEnumerable<PanelForm> Forms(string text, double size, Colour colour, bool bold, Typesetter typesetter)
    {
        var paragraphs = NameWrapper.Clean(text).Split('\n');
        var widest = paragraphs.Max(Width);
        foreach (var share in (double[])[1, 0.62, 0.4, 0.2])
        {
            var rows = paragraphs.SelectMany(paragraph => Wrapped(paragraph, share * widest)).ToList();
            var top = typesetter.Measure(rows[0], bold).Ascent;
            var extent =
                new Vec(rows.Max(Width), top + ((rows.Count - 1) * Leading) + typesetter.Measure(rows[^1], bold).Descent);
            yield return new PanelForm(extent * size, 0.4 * (rows.Count - 1), (canvas, box, align) =>
            [
                new TextMark(
                    canvas.Point(new Vec(box.Centre.X + (align * box.Width / 2), box.Max.Y - (top * size))),
                    0,
                    (TextAnchor)(align + 1),
                    [.. rows.Select((row, i) => canvas.Row(row, i * Leading * size, size, colour, bold))]),
            ]);
        }

        double Width(string row) => typesetter.Measure(row, bold).Width;

        List<string> Wrapped(string paragraph, double width)
        {
            var rows = new List<string>();
            foreach (var word in paragraph.Split(' '))
            {
                if (rows.Count > 0 && Width($"{rows[^1]} {word}") <= width + 1e-6)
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
    }
}
