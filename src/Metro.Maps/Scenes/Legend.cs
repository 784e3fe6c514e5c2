using Metro.Maps.Geometry;
using Metro.Maps.Labels;
using Metro.Maps.Lines;
using Metro.Maps.Text;
using Metro.Maps.Themes;

namespace Metro.Maps.Scenes;

/// <summary>Sets the entries of a legend in columns, and paints them. Its measures are in ems of its own text.</summary>
/// <param name="entries">What it explains.</param>
/// <param name="lineStyles">The lines' paints.</param>
/// <param name="theme">The map's look.</param>
/// <param name="typesetter">Measures text.</param>
/// <param name="size">The size of its text, in layout units.</param>
internal sealed class Legend(
    IReadOnlyList<LegendEntry> entries, LineStyles lineStyles, Theme theme, Typesetter typesetter, double size)
{
    private const double EntryGap = 0.4;
    private const double Leading = 1.15;
    private const double SampleLength = 2.8;
    private const double Space = 0.6;
    private const double Gutter = 1.8;

    /// <summary>A sample's pitch: that of the map's lines to its names.</summary>
    private const double Pitch = 0.56;

    /// <summary>The widths that an entry's text is wrapped to: about the most that reads with ease, and half that.</summary>
    private const double Wide = 30, Narrow = 17;

    // Costs, in the unit of Panel.Dislike.
    private const double NarrowCost = 0.25;
    private const double ColumnCost = 0.1;
    private const double BadgesOnlyCost = 2;

    /// <summary>Only a legend of more entries than this, such as a bus network's, may leave out where the lines run.</summary>
    private const int MostDescribed = 30;

    private static readonly int[] ColumnCounts = [1, 2, 3, 4, 6, 10, 16];
    private static readonly string[] Separators = [" /", " –", " —", ";", ":"];

    private readonly StrokeMetrics pen = new(Pitch * size, theme.LineWidth * Pitch * size, 0);

    /// <summary>The legend in one column or several, with its texts wide or wrapped.</summary>
    public IEnumerable<PanelForm> Forms()
    {
        var forms = Forms(entry => Wrapped(entry.Text, Wide), 0).Concat(Forms(entry => Wrapped(entry.Text, Narrow), NarrowCost));
        if (entries.Count > MostDescribed)
        {
            forms = forms.Concat(Forms(entry => entry.Badge is null ? Wrapped(entry.Text, Narrow) : [], BadgesOnlyCost));
        }

        return forms.DistinctBy(form => form.Size);
    }

    /// <summary>A text cut after each slash, dash, colon or semicolon that stands between names.</summary>
    private static string[] Phrases(string text) => Separators
        .Aggregate(text, (marked, separator) => marked.Replace(separator + " ", separator + "\n", StringComparison.Ordinal))
        .Split('\n', StringSplitOptions.RemoveEmptyEntries);

    private static double BadgeWidth(Cell[] column) =>
        column.Max(cell => cell.Entry.Badge is { } badge ? badge.Width + Space : 0);

    private static double Height(Cell[] column) => column.Sum(cell => cell.Height + EntryGap) - EntryGap;

    private IEnumerable<PanelForm> Forms(Func<LegendEntry, List<string>> rowsOf, double cost)
    {
        var cells = entries.Select(entry => new Cell(entry, rowsOf(entry))).ToList();
        foreach (var count in ColumnCounts.Where(count => count <= cells.Count))
        {
            var columns = cells.Chunk((int)Math.Ceiling(cells.Count / (double)count)).ToList();
            var extent = new Vec(columns.Sum(column => Width(column) + Gutter) - Gutter, columns.Max(Height));
            yield return new PanelForm(extent * size, cost + (ColumnCost * columns.Count), (canvas, box, _) =>
                Paint(canvas, box, columns));
        }
    }

    /// <summary>A text in rows that break only between stations' names.</summary>
    private List<string> Wrapped(string text, double width)
    {
        var rows = new List<string>();
        foreach (var part in Phrases(text))
        {
            if (rows.Count > 0 && typesetter.Measure($"{rows[^1]} {part}").Width <= width)
            {
                rows[^1] += " " + part;
            }
            else
            {
                rows.Add(part);
            }
        }

        return rows;
    }

    /// <summary>From a column's left edge to a cell's text. A sign's text starts where the lines' badges do.</summary>
    private static double Indent(Cell cell, Cell[] column) =>
        SampleLength + Space + (cell.Entry.Line is null ? 0 : BadgeWidth(column));

    private double Width(Cell[] column) => column.Max(cell =>
        Indent(cell, column) + cell.Rows.Select(row => typesetter.Measure(row).Width).DefaultIfEmpty(-Space).Max());

    private IEnumerable<Mark> Paint(Canvas canvas, Box box, List<Cell[]> columns)
    {
        var left = box.Min.X;
        foreach (var column in columns)
        {
            var top = box.Max.Y;
            foreach (var cell in column)
            {
                var start = new Vec(left, top - (Badge.Height / 2 * size));
                foreach (var mark in Sample(canvas, cell.Entry, start).Concat(Words(canvas, cell, start, Indent(cell, column))))
                {
                    yield return mark with { LineIds = cell.Entry.Line is { } line ? [line] : [] };
                }

                top -= (cell.Height + EntryGap) * size;
            }

            left += (Width(column) + Gutter) * size;
        }
    }

    private IEnumerable<Mark> Sample(Canvas canvas, LegendEntry entry, Vec start)
    {
        var middle = Along(start, SampleLength / 2);
        var end = Along(start, SampleLength);
        var lines = new LinePainter(canvas, pen, theme, lineStyles);
        var track = lines.Strokes(canvas.Polyline(start, end), entry.Paint, entry.State);
        return entry.Sign switch
        {
            LegendSign.Arrow => track.Concat(lines.Arrow(middle, new Vec(1, 0), entry.Paint)),
            LegendSign.Cross => track.Concat(new StationPainter(canvas, pen, theme, lineStyles).Cross(middle, isFaded: false)),
            LegendSign.Walk => [lines.Walk([Along(start, Space / 2), end])],
            _ => track,
        };
    }

    private List<Mark> Words(Canvas canvas, Cell cell, Vec start, double indent)
    {
        var marks = new List<Mark>();
        if (cell.Entry.Badge is { } badge)
        {
            var centre = Along(start, SampleLength + Space + (badge.Width / 2));
            marks.AddRange(new LabelPainter(canvas, size, theme, lineStyles).Plate(badge, centre));
        }

        if (cell.Rows.Count > 0)
        {
            var colour = cell.Entry.Paint.IsFaded ? theme.MutedText : theme.Text;
            var rows =
                cell.Rows.Select((row, i) => canvas.Row(row, ((Typesetter.CapHeight / 2) + (i * Leading)) * size, size, colour));
            marks.Add(new TextMark(canvas.Point(Along(start, indent)), 0, TextAnchor.Left, [.. rows]));
        }

        return marks;
    }

    private Vec Along(Vec start, double ems) => start + new Vec(ems * size, 0);

    /// <summary>An entry with its text in rows.</summary>
    private sealed record Cell(LegendEntry Entry, List<string> Rows)
    {
        public double Height => Badge.Height + (Math.Max(0, Rows.Count - 1) * Leading);
    }
}
