using System.Globalization;
using Metro.Maps.Geometry;
using Metro.Maps.Themes;

namespace Metro.Maps.Scenes;

/// <summary>The squares over a map by which its index finds stations: rows with letters, and columns with numbers.</summary>
internal sealed class IndexGrid
{
    /// <summary>Without I and O, which would be read as digits.</summary>
    private const string Letters = "ABCDEFGHJKLMNPQRSTUVWXYZ";

    /// <summary>With this many stations to a square on average, the fullest has about a dozen.</summary>
    private const double StationsToASquare = 2.5;

    private const int FewestSquares = 20;
    private const int MostColumns = 40;

    // In ems: the weights of the grid's lines and of its frame, and from the frame to the middle of a letter.
    private const double Hairline = 0.04, FrameWeight = 0.09, LetterInset = 1;

    /// <summary>The letters' size, in ems.</summary>
    private const double LetterSize = 0.85;

    /// <summary>The lines stop this many ems short of a panel. A piece shorter than the second is left out.</summary>
    private const double PanelBerth = 0.6, ShortestPiece = 4;

    /// <summary>How far the lines go towards the background: they must show on water, and not strike a name out.</summary>
    private const double Paleness = 0.62;

    private readonly Box page;
    private readonly int rows;
    private readonly int columns;

    /// <param name="page">The map's page, in layout units.</param>
    /// <param name="stations">How many stations the index has.</param>
    public IndexGrid(Box page, int stations)
    {
        this.page = page;
        var side = Math.Sqrt(page.Width * page.Height / Math.Max(FewestSquares, stations / StationsToASquare));
        rows = Math.Clamp((int)Math.Round(page.Height / side), 1, Letters.Length);
        columns = Math.Clamp((int)Math.Round(page.Width / side), 1, MostColumns);
    }

    /// <summary>The name of the square that holds a pixel of the picture, such as "C4".</summary>
    public string SquareAt(Canvas canvas, Vec pixel)
    {
        var (x, y) = pixel - canvas.Point(At(0, 0));
        var square = canvas.Point(At(1, 1)) - canvas.Point(At(0, 0));
        return Name(Math.Clamp((int)(x / square.X), 0, columns - 1), Math.Clamp((int)(y / square.Y), 0, rows - 1));
    }

    /// <param name="canvas">The page.</param>
    /// <param name="panels">The boxes that the lines do not run through.</param>
    /// <param name="theme">Gives the colours.</param>
    /// <param name="em">The size of the panels' text.</param>
    public List<Mark> Paint(Canvas canvas, IEnumerable<Box> panels, Theme theme, double em)
    {
        var squares =
            from row in Enumerable.Range(0, rows)
            from column in Enumerable.Range(0, columns)
            let box = new Box(canvas.Point(At(column, row)), canvas.Point(At(column + 1, row + 1)))
            select new AreaMark(box) { Data = [("square", Name(column, row))] };
        var lines = Enumerable.Range(1, columns - 1).Select(column => Box.Around(At(column, 0), At(column, rows)))
            .Concat(Enumerable.Range(1, rows - 1).Select(row => Box.Around(At(0, row), At(columns, row))));
        var pieces = panels.Aggregate(lines, (all, panel) => all.SelectMany(line => Outside(line, panel.Grown(PanelBerth * em))))
            .Where(piece => piece.Width + piece.Height > ShortestPiece * em);
        var pen = canvas.Pen(theme.WaterText.Towards(theme.Background, Paleness), Hairline * em);
        var frame = canvas.Polyline(OrientedBox.Of(page).Corners);
        return
        [
            .. squares,
            new PathMark([.. pieces.SelectMany(piece => canvas.Polyline(piece.Min, piece.Max))], null, pen),
            new PathMark([.. frame, new PathStep(PathVerb.Close)], null, canvas.Pen(theme.WaterText, FrameWeight * em)),
            .. Headings(LetterInset * em).Select(heading =>
                canvas.Caption(heading.Text, heading.At, TextAnchor.Middle, LetterSize * em, theme.WaterText, bold: true)),
        ];
    }

    private static string Number(int column) => (column + 1).ToString(CultureInfo.InvariantCulture);

    private static string Name(int column, int row) => Letters[row] + Number(column);

    /// <summary>The parts of an upright or level line, given as a box, that lie outside another box.</summary>
    private static IEnumerable<Box> Outside(Box line, Box box)
    {
        if (!line.Meets(box))
        {
            return [line];
        }

        Box[] parts = line.Width > line.Height
            ? [line with { Max = line.Max with { X = box.Min.X } }, line with { Min = line.Min with { X = box.Max.X } }]
            : [line with { Max = line.Max with { Y = box.Min.Y } }, line with { Min = line.Min with { Y = box.Max.Y } }];
        return parts.Where(part => part.Width + part.Height > 0);
    }

    private IEnumerable<(string Text, Vec At)> Headings(double inset)
    {
        var inner = page.Grown(-inset);
        var numbers =
            from y in new[] { inner.Max.Y, inner.Min.Y }
            from column in Enumerable.Range(0, columns)
            select (Number(column), At(column + 0.5, 0) with { Y = y });
        var letters =
            from x in new[] { inner.Min.X, inner.Max.X }
            from row in Enumerable.Range(0, rows)
            select (Letters[row].ToString(), At(0, row + 0.5) with { X = x });
        return numbers.Concat(letters);
    }

    private Vec At(double column, double row) =>
        new(page.Min.X + (page.Width * column / columns), page.Max.Y - (page.Height * row / rows));
}
