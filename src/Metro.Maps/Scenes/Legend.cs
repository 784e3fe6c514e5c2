using Metro.Maps.Geometry;
using Metro.Maps.Labels;
using Metro.Maps.Lines;
using Metro.Maps.Networks;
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
    private const double BadgeGap = 0.16;
    private const double Gutter = 1.8;

    /// <summary>The further gap before a group of entries, and the room for its heading.</summary>
    private const double GroupGap = 0.55, HeadingRoom = 1.5;

    /// <summary>The most that a usual badge's text is moved off to line up with that of a wider one.</summary>
    private const double WidestGap = 1.3;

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
            forms = forms.Concat(Forms(entry => entry.IsOfBadgedLines ? [] : Wrapped(entry.Text, Narrow), BadgesOnlyCost));
        }

        return forms.DistinctBy(form => form.Size);
    }

    /// <summary>A text cut after each slash, dash, colon or semicolon that stands between names.</summary>
    public static string[] Phrases(string text) => Separators
        .Aggregate(text, (marked, separator) => marked.Replace(separator + " ", separator + "\n", StringComparison.Ordinal))
        .Split('\n', StringSplitOptions.RemoveEmptyEntries);

    /// <summary>The room for an entry's badges, with the space after them.</summary>
    private static double BadgeRoom(LegendEntry entry) =>
        entry.Badges.Any() ? entry.Badges.Sum(badge => badge.Width + BadgeGap) - BadgeGap + Space : 0;

    private static double Height(Cell[] column) => column.Sum(cell => cell.Height + EntryGap) - EntryGap;

    private IEnumerable<PanelForm> Forms(Func<LegendEntry, List<string>> rowsOf, double cost)
    {
        var cells = entries.Select((entry, i) => new Cell(entry, rowsOf(entry))
        {
            Heading = entry.Group != (i > 0 ? entries[i - 1].Group : null) ? entry.Group ?? "" : null,
        }).ToList();
        foreach (var count in ColumnCounts.Where(count => count <= cells.Count))
        {
            var columns = cells.Chunk((int)Math.Ceiling(cells.Count / (double)count)).ToList();
            columns.ForEach(column => column[0] = column[0] with { IsFirst = true });
            var extent = new Vec(columns.Sum(column => Width(column) + Gutter) - Gutter, columns.Max(Height));
            yield return new PanelForm(extent * size, cost + (ColumnCost * columns.Count), (canvas, box, _) =>
                Paint(canvas, box, columns));
        }
    }

    /// <summary>A text in rows that break between stations' names, or inside a name that is too long for any row.</summary>
    private List<string> Wrapped(string text, double width)
    {
        var rows = new List<string>();
        var words = new Caption(size, theme.Text, IsBold: false, typesetter);
        foreach (var part in Phrases(text).SelectMany(phrase => words.Wrapped(phrase, Wide)))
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

    /// <summary>From a column's left edge to each cell's text. Texts line up, but after unusually wide badges.</summary>
    private static double[] Indents(Cell[] column)
    {
        var rooms = Array.ConvertAll(column, cell => BadgeRoom(cell.Entry));
        var used = rooms.Where(room => room > 0).Order().DefaultIfEmpty().ToList();
        var usual = used.Last(room => room <= used[(used.Count - 1) / 2] + WidestGap);
        return Array.ConvertAll(rooms, room => SampleLength + Space + (room > 0 ? Math.Max(room, usual) : 0));
    }

    private double Width(Cell[] column) => column.Zip(Indents(column), (cell, indent) => Math.Max(
        indent + cell.Rows.Select(row => typesetter.Measure(row).Width).DefaultIfEmpty(-Space).Max(),
        cell.Heading is { } heading ? typesetter.Measure(heading, bold: true).Width : 0)).Max();

    private IEnumerable<Mark> Paint(Canvas canvas, Box box, List<Cell[]> columns)
    {
        var left = box.Min.X;
        foreach (var column in columns)
        {
            var top = box.Max.Y;
            foreach (var (cell, indent) in column.Zip(Indents(column)))
            {
                var start = new Vec(left, top - (cell.Headroom * size) - (Badge.Height / 2 * size));
                if (cell.Heading is { Length: > 0 } heading)
                {
                    var above = start + new Vec(0, HeadingRoom * size);
                    yield return canvas.Caption(heading, above, TextAnchor.Left, size, theme.Text, bold: true);
                }

                foreach (var mark in Row(canvas, cell, start, indent))
                {
                    yield return mark;
                }

                top -= (cell.Height + EntryGap) * size;
            }

            left += (Width(column) + Gutter) * size;
        }
    }

    /// <summary>An entry's marks, line by line. Each has its part of the sample and its badge, and the last the text.</summary>
    private List<Mark> Row(Canvas canvas, Cell cell, Vec start, double indent)
    {
        var marks = new List<Mark>();
        var keys = cell.Entry.Keys;
        var part = SampleLength / keys.Count;
        var badgeLeft = SampleLength + Space;
        foreach (var (i, key) in keys.Index())
        {
            var from = Along(start, i * part);
            var own = Sample(canvas, cell.Entry, key.Paint, from, Along(from, part)).ToList();
            if (key.Badge is { } badge)
            {
                var centre = Along(start, badgeLeft + (badge.Width / 2));
                own.AddRange(new LabelPainter(canvas, size, theme, lineStyles).Plate(badge, centre));
                badgeLeft += badge.Width + BadgeGap;
            }

            if (i == keys.Count - 1 && cell.Rows.Count > 0)
            {
                own.Add(Words(canvas, cell.Rows, Along(start, indent), key.Paint.IsFaded ? theme.MutedText : theme.Text));
            }

            marks.AddRange(own.Select(mark => mark with { LineIds = key.Line is { } line ? [line] : [] }));
        }

        return marks;
    }

    private IEnumerable<Mark> Sample(Canvas canvas, LegendEntry entry, LinePaint paint, Vec from, Vec to)
    {
        var middle = (from + to) / 2;
        var toLane = new Vec(0, pen.Pitch / 2);
        var lines = new LinePainter(canvas, pen, theme, lineStyles);
        var stations = new StationPainter(canvas, pen, theme, lineStyles);
        return entry.Sign switch
        {
            _ when entry.Picture is { } picture => [canvas.Picture(picture, middle, new Vec(SampleLength, Badge.Height) * size)],
            LegendSign.Interchange => [.. Track(default), stations.Ring(middle)],
            LegendSign.Passing => [.. Track(toLane), .. Track(-toLane), stations.DotInLane(middle + toLane, paint)],
            LegendSign.TrunkPassing => [.. Track(default), .. stations.HalfDot(middle, paint.Solid)],
            LegendSign.Barb => [.. Track(default), stations.Barb(middle, new Vec(0, pen.TickReach), new Vec(1, 0), paint)],
            LegendSign.Arrow => [.. Track(default), .. lines.Arrow(middle, new Vec(1, 0), paint)],
            LegendSign.Cross => [.. Track(default), .. stations.Cross(middle, isFaded: false)],
            LegendSign.New =>
                [new ChangePainter(canvas, pen, theme).Band(canvas.Polyline(from, to), isSample: true), .. Track(default)],
            LegendSign.Walk => [lines.Walk([Along(from, Space / 2), to])],
            _ => Track(default),
        };

        IEnumerable<Mark> Track(Vec offset) => lines.Strokes(canvas.Polyline(from + offset, to + offset), paint, entry.State);
    }

    private TextMark Words(Canvas canvas, List<string> rows, Vec start, Colour colour) => new(
        canvas.Point(start), 0, TextAnchor.Left,
        [.. rows.Select((row, i) => canvas.Row(row, ((Typesetter.CapHeight / 2) + (i * Leading)) * size, size, colour))]);

    private Vec Along(Vec start, double ems) => start + new Vec(ems * size, 0);

    /// <summary>An entry with its text in rows.</summary>
    private sealed record Cell(LegendEntry Entry, List<string> Rows)
    {
        /// <summary>Where a group starts, its heading, which may be empty.</summary>
        public string? Heading { get; init; }

        /// <summary>Whether it heads a column, and needs no gap above it.</summary>
        public bool IsFirst { get; init; }

        public double Headroom => Heading is null ? 0 : (IsFirst ? 0 : GroupGap) + (Heading.Length > 0 ? HeadingRoom : 0);

        public double Height => Headroom + Badge.Height + (Math.Max(0, Rows.Count - 1) * Leading);
    }
}
