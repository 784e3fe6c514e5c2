using Metro.Maps.Geometry;
using Metro.Maps.Networks;
using Metro.Maps.Text;

namespace Metro.Maps.Labels;

/// <summary>A line's name on a plate of its colour. Measures are in ems of the station names.</summary>
internal readonly record struct Badge(Line Line, double Width)
{
    public const double Height = 1.2;
    public const double TextScale = 0.8;

    /// <summary>The plate that shows at each side of the text: about as much as above and below it.</summary>
    private const double Padding = 0.28;

    /// <summary>From one baseline to the next, in a badge of several rows.</summary>
    public const double Leading = 0.88;

    /// <summary>Its name in rows, where that is wrapped.</summary>
    public IReadOnlyList<string>? Rows { get; private init; }

    /// <summary>The height of its plate, which is <see cref="Height"/> unless its name is wrapped.</summary>
    public double PlateHeight => Height + (((Rows?.Count ?? 1) - 1) * Leading);

    /// <summary>Whether its line only calls where it stands, and does not end there.</summary>
    public bool RunsOn { get; init; }

    public static Badge Of(Line line, Typesetter typesetter) => new(line, WidthOf(line.Label, typesetter));

    public static Badge Wrapped(Line line, IReadOnlyList<string> rows, Typesetter typesetter) =>
        new(line, rows.Max(row => WidthOf(row, typesetter))) { Rows = rows };

    private static double WidthOf(string row, Typesetter typesetter) =>
        Math.Max(Height, (typesetter.Measure(row, bold: true).Width * TextScale) + (2 * Padding));
}

/// <summary>The badges of the lines that end or call at one station, in rows.</summary>
internal sealed record BadgeStrip
{
    private const double Gap = 0.16;

    /// <summary>In ems: about as wide as a name, so that the last badge of a row is still by its station.</summary>
    private const double WidestRow = 6.5;

    /// <summary>A long list of bus routes has rows of the root of this times its length: a block twice as wide as high.</summary>
    private const double ListShape = 2.8;

    private readonly Badge[][] rows;

    public BadgeStrip(IReadOnlyList<Badge> badges)
    {
        All = badges;
        var isList = badges.Any(badge => badge.Line.IsBus);
        var rowCount = Math.Ceiling(Width(badges) / Math.Max(WidestRow, isList ? Math.Sqrt(ListShape * Width(badges)) : 0));
        rows = [.. badges.Chunk((int)Math.Ceiling(badges.Count / rowCount))];
        Size = new Vec(rows.Max(Width), (rows.Length * (Badge.Height + Gap)) - Gap);
    }

    public IReadOnlyList<Badge> All { get; }

    /// <summary>Whether none of its lines ends where it stands.</summary>
    public bool RunOn => All.All(badge => badge.RunsOn);

    /// <summary>Its width and height, in ems.</summary>
    public Vec Size { get; private init; }

    /// <summary>The same badges, taking at least as much room as some size.</summary>
    public BadgeStrip Including(Vec size) => this with { Size = new Vec(Math.Max(Size.X, size.X), Math.Max(Size.Y, size.Y)) };

    /// <summary>Each badge's centre, from the strip's, with y up.</summary>
    /// <param name="align">-1 to set the rows flush left, 0 to centre them, 1 for flush right.</param>
    public IEnumerable<(Badge Badge, Vec Centre)> Arrange(int align)
    {
        var y = (Size.Y - Badge.Height) / 2;
        foreach (var row in rows)
        {
            var x = ((align * (Size.X - Width(row))) - Width(row)) / 2;
            foreach (var badge in row)
            {
                yield return (badge, new Vec(x + (badge.Width / 2), y));
                x += badge.Width + Gap;
            }

            y -= Badge.Height + Gap;
        }
    }

    private static double Width(IReadOnlyList<Badge> row) => row.Sum(badge => badge.Width + Gap) - Gap;
}
