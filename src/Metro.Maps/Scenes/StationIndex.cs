using Metro.Maps.Geometry;
using Metro.Maps.Networks;
using Metro.Maps.Text;
using Metro.Maps.Themes;

namespace Metro.Maps.Scenes;

/// <summary>Sets a map's stations in columns, each with its lines and its square. Measures are in ems of its own text.</summary>
internal sealed class StationIndex
{
    // Across: the room for an initial and for a square such as "M12", and the space between columns.
    private const double InitialRoom = 1.5, SquareRoom = 2.3, Gutter = 1.6;

    /// <summary>From one row to the next: enough for a badge. Rows spread up to the second to fill the band.</summary>
    private const double Leading = 1.32, LoosestLeading = 1.6;

    /// <summary>Columns widen up to this many times to fill the band. More would part names from their squares.</summary>
    private const double MostStretch = 1.5;

    /// <summary>Enough for the most stations that a map may have.</summary>
    private const int MostColumns = 80;

    /// <summary>The heading's size, the room for it, and the gap between the index and the map.</summary>
    private const double HeadingSize = 1.45, HeadingRoom = 2.2, MapGap = 1.3;

    /// <summary>The range of the width that entries are wrapped to.</summary>
    private const double NarrowestText = 6, WidestText = 20;

    /// <summary>Each further row of an entry is as bad as text smaller by this share, divided by the number of entries.</summary>
    private const double WrapCost = 0.7;

    /// <summary>The text's size in ems of the names: what the band is meant for, and the most that it grows to.</summary>
    private const double UsualSize = 0.68, LargestSize = 0.85;

    /// <summary>A map's page has about this many square ems for each station, and this many besides.</summary>
    private const double PageForStation = 70, PageForPanels = 700;

    /// <summary>The band's range, as shares of the sheet. With more, an upright sheet would leave the map a wide page.</summary>
    private const double LeastShare = 0.08, MostShare = 0.2;

    /// <summary>The leader's dots, and the distance between them.</summary>
    private const double DotSize = 0.1, DotPitch = 0.38;

    /// <summary>Columns are tried that hold each of these shares of the entries in one row.</summary>
    private static readonly double[] InOneRow = [0.9, 0.95, 0.98, 1];

    private readonly List<IndexEntry> entries;
    private readonly string heading;
    private readonly Theme theme;
    private readonly LineStyles lineStyles;
    private readonly Typesetter typesetter;
    private readonly List<double> widths;
    private readonly double initialRoom;

    private StationIndex(List<IndexEntry> entries, string heading, Theme theme, LineStyles lineStyles, Typesetter typesetter)
    {
        this.entries = entries;
        this.heading = heading;
        this.theme = theme;
        this.lineStyles = lineStyles;
        this.typesetter = typesetter;
        var all = entries.Select(entry => IndexCell.WidthOf(entry, typesetter)).Order().ToList();
        widths = [.. InOneRow.Select(share => Math.Clamp(all[(int)(share * (Count - 1))], NarrowestText, WidestText)).Distinct()];
        initialRoom = entries.Exists(entry => entry.Initial.Length > 0) ? InitialRoom : 0;
    }

    public int Count => entries.Count;

    /// <summary>The share of the sheet's height that it wants: rounded, so that a small change leaves the page be.</summary>
    public double Share
    {
        get
        {
            var side = Math.Sqrt((PageForStation * Count) + PageForPanels);
            var list = Wrapped(widths[0]);
            var area = RowCount(list) * Leading * (Width(list) + Gutter) * UsualSize * UsualSize;
            var band = ((HeadingRoom + MapGap) * UsualSize) + (area / side);
            return Math.Round(Math.Clamp(band / (side + band), LeastShare, MostShare), 2);
        }
    }

    /// <summary>The index of the stations whose names a map prints; null where it has no index, or no such station.</summary>
    public static StationIndex? Of(
        Network network, IEnumerable<Station> named, MapStyle style, LineStyles lineStyles, MapTexts texts,
        Typesetter typesetter) =>
        style.Poster.Index && IndexEntry.AllOf(network, named, style, lineStyles, texts, typesetter) is { Count: > 0 } entries
            ? new StationIndex(entries, texts.Words["index"], style.Theme, lineStyles, typesetter)
            : null;

    /// <summary>Fills a band with the columns that give the largest text, and wrap few entries.</summary>
    /// <param name="canvas">The page.</param>
    /// <param name="band">Its box, in layout units.</param>
    /// <param name="isAboveMap">Whether the band is at the top of the page.</param>
    /// <param name="em">The size of the panels' text.</param>
    /// <param name="squareOf">The square of a station, by its id.</param>
    public List<Mark> Paint(Canvas canvas, Box band, bool isAboveMap, double em, Func<string, string> squareOf)
    {
        var setting = widths.Select(Wrapped).SelectMany(list => Settings(list, band, LargestSize * em)).MaxBy(Merit)!;
        var size = setting.Size;
        var corner = new Vec(band.Min.X, band.Max.Y - (isAboveMap ? 0 : MapGap * size));
        var title = corner - new Vec(0, HeadingSize * size / 2);
        List<Mark> marks = heading.Length > 0
            ? [canvas.Caption(heading, title, TextAnchor.Left, HeadingSize * size, theme.Text, bold: true)]
            : [];
        var initial = "";
        foreach (var (across, column) in setting.Columns.Index())
        {
            var at = corner + (new Vec(across * (setting.Width + Gutter), -HeadingRoom - (setting.Leading / 2)) * size);
            foreach (var cell in column)
            {
                if (cell.Entry.Initial.Length > 0 && cell.Entry.Initial != initial)
                {
                    marks.Add(canvas.Caption(cell.Entry.Initial, at, TextAnchor.Left, size, theme.WaterText, bold: true));
                }

                initial = cell.Entry.Initial;
                marks.AddRange(Paint(canvas, cell, at, squareOf(cell.Entry.Station), setting));
                at -= new Vec(0, cell.Rows.Count * setting.Leading * size);
            }
        }

        return marks;
    }

    private static int RowCount(List<IndexCell> cells) => cells.Sum(cell => cell.Rows.Count);

    /// <summary>Entries in at most so many columns, of which the longest is as short as can be.</summary>
    private static List<List<IndexCell>> InColumns(List<IndexCell> cells, int count)
    {
        for (var most = (RowCount(cells) + count - 1) / count; ; most++)
        {
            List<List<IndexCell>> columns = [[]];
            var used = 0;
            foreach (var cell in cells)
            {
                if (used > 0 && used + cell.Rows.Count > most)
                {
                    columns.Add([]);
                    used = 0;
                }

                columns[^1].Add(cell);
                used += cell.Rows.Count;
            }

            if (columns.Count <= count)
            {
                return columns;
            }
        }
    }

    private List<IndexCell> Wrapped(double width) => entries.ConvertAll(entry => IndexCell.Of(entry, width, typesetter));

    private double Width(List<IndexCell> cells) =>
        initialRoom + cells.SelectMany(cell => cell.Rows).Max(row => row.Width) + SquareRoom;

    private double Merit(Setting setting) => setting.Size / (1 + (WrapCost * (setting.Columns.Sum(RowCount) - Count) / Count));

    /// <summary>A list in each number of columns, as large as fits in a band.</summary>
    private IEnumerable<Setting> Settings(List<IndexCell> list, Box band, double largest)
    {
        var pitch = Width(list) + Gutter;
        foreach (var columns in Enumerable.Range(1, Math.Min(Count, MostColumns)).Select(count => InColumns(list, count)))
        {
            var rows = columns.Max(RowCount);
            var extent = new Vec((columns.Count * pitch) - Gutter, HeadingRoom + MapGap + (rows * Leading));
            var size = Math.Min(largest, Math.Min(band.Width / extent.X, band.Height / extent.Y));
            var stretched = Math.Min(((band.Width / size) + Gutter) / columns.Count, MostStretch * pitch);
            var leading = Math.Min(((band.Height / size) - HeadingRoom - MapGap) / rows, LoosestLeading);
            yield return new Setting(columns, size, stretched - Gutter, leading);
        }
    }

    /// <summary>One text with the name and the square, the badges, and dots that lead the eye from those to the square.</summary>
    private List<Mark> Paint(Canvas canvas, IndexCell cell, Vec start, string square, Setting setting)
    {
        var (_, size, width, leading) = setting;
        Vec At(double across, double row) => start + (new Vec(initialRoom + across, -row * leading) * size);
        var ink = cell.Entry.Badges.Count > 0 ? theme.Text : theme.MutedText;
        TextRow Words(string text, double across, int row, bool bold) =>
            canvas.Row(text, ((Typesetter.CapHeight / 2) + (row * leading)) * size, size, ink, bold, across * size);
        var last = cell.Rows.Count - 1;
        var right = width - initialRoom;
        var name = cell.Rows.Where(row => row.Text.Length > 0).Select((row, i) => Words(row.Text, row.Indent, i, bold: false));
        var reference = Words(square, right - typesetter.Measure(square, bold: true).Width, last, bold: true);
        var text = new TextMark(canvas.Point(At(0, 0)), 0, TextAnchor.Left, [.. name, reference with { StartsParagraph = true }]);
        List<Mark> marks = [text with { Data = [("station", cell.Entry.Station), ("square", square)] }];
        var plates = new LabelPainter(canvas, IndexRow.BadgeSize * size, theme, lineStyles);
        foreach (var (i, row) in cell.Rows.Index())
        {
            var left = row.BadgesStart;
            foreach (var badge in row.Badges)
            {
                var plate = plates.Plate(badge, At(left + (badge.Width * IndexRow.BadgeSize / 2), i));
                marks.AddRange(plate.Where(mark => mark is PathMark || badge.Line.Label.Length > 0));
                left += IndexRow.RoomFor(badge);
            }
        }

        // The dots start at the same place in every row, so that they line up.
        var (from, to) = (right - SquareRoom + DotPitch, cell.Rows[last].Width + DotSize);
        if (from - to > DotPitch)
        {
            var baseline = last + (Typesetter.CapHeight / 2 / leading);
            var pen = canvas.Pen(theme.MutedText, DotSize * size, round: true, [Core.Dot * size, DotPitch * size]);
            marks.Add(new PathMark(canvas.Polyline(At(from, baseline), At(to, baseline)), null, pen));
        }

        return marks;
    }

    /// <summary>The columns, the size of their text in layout units, and in its ems their width and their leading.</summary>
    private sealed record Setting(List<List<IndexCell>> Columns, double Size, double Width, double Leading);
}
