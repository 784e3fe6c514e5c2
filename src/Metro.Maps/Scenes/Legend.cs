using Metro.Maps.Geometry;
using Metro.Maps.Labels;
using Metro.Maps.Lines;
using Metro.Maps.Networks;
using Metro.Maps.Text;
using Metro.Maps.Themes;

namespace Metro.Maps.Scenes;

/// <summary>The key: each line's stroke, badge and ends, then the less usual signs that the map uses.</summary>
internal sealed class Legend
{
    // In ems.
    private const double RowHeight = 1.65;
    private const double Swatch = 2.8;
    private const double Space = 0.6;
    private const double Gutter = 1.8;

    private readonly List<Entry> entries;
    private readonly LineStyles lineStyles;
    private readonly Theme theme;
    private readonly Typesetter typesetter;
    private readonly double size;
    private readonly StrokeMetrics pen;

    public Legend(Network network, LineStyles lineStyles, MapTexts wording, Theme theme, Typesetter typesetter, double size)
    {
        (this.lineStyles, this.theme, this.typesetter, this.size) = (lineStyles, theme, typesetter, size);
        pen = new StrokeMetrics(0.55 * size, 0.44 * size, 0);
        entries = [.. lineStyles.Lines.Select(line =>
            new Entry(wording.KeyOf(line), lineStyles.InkOf(line.Id), line.Id,
                line.Label.Length > 0 ? Badge.Of(line, typesetter) : null))];
        var (uses, grey) = (network.Edges.SelectMany(edge => edge.Lines).ToList(), LinePaint.Coloured(theme.MutedText, theme));
        Explain("One way", Sign.OneWay, uses.Exists(use => use.Travel != Travel.Both));
        Explain("Closed", Sign.Closed, uses.Exists(use => use.State == ServiceState.Closed));
        Explain("Planned", Sign.Planned, uses.Exists(use => use.State == ServiceState.Planned));
        Explain("Station closed", Sign.ClosedStation,
            network.Stations.Any(station => station.State == ServiceState.Closed));

        void Explain(string text, Sign sign, bool isUsed) => entries.AddRange(isUsed ? [new Entry(text, grey, Sign: sign)] : []);
    }

    private enum Sign
    {
        Line,
        OneWay,
        Closed,
        Planned,
        ClosedStation,
    }

    /// <summary>The legend in one column or several, and without the lines' ends for a page with little room.</summary>
    public IEnumerable<PanelForm> Forms()
    {
        var brief = entries.ConvertAll(entry => entry.Badge is null ? entry : entry with { Text = "" });
        foreach (var (rows, cost) in (IEnumerable<(List<Entry>, double)>)[(entries, 0), (brief, 1.2)])
        {
            var counts = Enumerable.Range(0, 7)
                .Select(step => (int)Math.Ceiling(rows.Count / Math.Max(step + 1, Math.Pow(1.6, step))));
            foreach (var perColumn in counts.Distinct().Where(count => count > 0))
            {
                var columns = rows.Chunk(perColumn).ToList();
                var extent =
                    new Vec(columns.Sum(column => Width(column) + Gutter) - Gutter, ((perColumn - 1) * RowHeight) + Badge.Height);
                yield return new PanelForm(
                    extent * size, cost + (0.1 * columns.Count), (canvas, box, _) => Paint(canvas, box, columns));
            }
        }
    }

    private static double BadgeWidth(Entry[] column) => column.Max(entry => entry.Badge is { } badge ? badge.Width + Space : 0);

    private double Width(Entry[] column) => Swatch + column.Max(entry => entry.Text.Length == 0 ? BadgeWidth(column)
        : Space + (entry.Line is null ? 0 : BadgeWidth(column)) + typesetter.Measure(entry.Text).Width);

    private IEnumerable<Mark> Paint(Canvas canvas, Box box, List<Entry[]> columns)
    {
        var left = box.Min.X;
        foreach (var column in columns)
        {
            for (var row = 0; row < column.Length; row++)
            {
                var (entry, start) = (column[row], new Vec(left, box.Max.Y - (((row * RowHeight) + (Badge.Height / 2)) * size)));
                foreach (var mark in Paint(canvas, entry, start, entry.Line is null ? 0 : BadgeWidth(column)))
                {
                    yield return mark with { LineIds = entry.Line is null ? [] : [entry.Line] };
                }
            }

            left += (Width(column) + Gutter) * size;
        }
    }

    private List<Mark> Paint(Canvas canvas, Entry entry, Vec start, double badgeWidth)
    {
        var (lines, east) = (new LinePainter(canvas, pen, theme, lineStyles), new Vec(1, 0));
        var state = entry.Sign == Sign.Closed ? ServiceState.Closed : entry.Sign == Sign.Planned
            ? ServiceState.Planned
            : ServiceState.Open;
        List<Mark> marks = [.. lines.Strokes(canvas.Polyline(start, At(Swatch)), entry.Ink, state)];
        marks.AddRange(entry.Sign == Sign.OneWay ? lines.Arrow(At(Swatch / 2), east, entry.Ink) : []);
        marks.AddRange(
            entry.Sign == Sign.ClosedStation
                ? new StationPainter(canvas, pen, theme, lineStyles).Cross(At(Swatch / 2), false) : []);
        if (entry.Badge is { } badge)
        {
            marks.AddRange(
                new LabelPainter(canvas, size, theme, lineStyles).Plate(badge, At(Swatch + Space + (badge.Width / 2))));
        }

        if (entry.Text.Length > 0)
        {
            var colour = entry.Ink.IsFaded ? theme.MutedText : theme.Text;
            marks.Add(canvas.Caption(entry.Text, At(Swatch + Space + badgeWidth), TextAnchor.Left, size, colour));
        }

        return marks;

        Vec At(double ems) => start + (east * (ems * size));
    }

    private sealed record Entry(string Text, LinePaint Ink, string? Line = null, Badge? Badge = null, Sign Sign = Sign.Line);
}
