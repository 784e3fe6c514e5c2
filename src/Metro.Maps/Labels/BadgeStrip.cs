using Metro.Maps.Geometry;
using Metro.Maps.Networks;
using Metro.Maps.Text;

namespace Metro.Maps.Labels;

/// <summary>A line's name on a plate of its colour. Measures are in ems of the station names.</summary>
internal readonly record struct Badge(Line Line, double Width)
{
    public const double Height = 1.2;
    public const double TextScale = 0.8;

    public static Badge Of(Line line, Typesetter typesetter) =>
        new(line, Math.Max(Height, (typesetter.Measure(line.Label, bold: true).Width * TextScale) + 0.56));
}

/// <summary>The badges of the lines that end at one station, in rows.</summary>
internal sealed class BadgeStrip
{
    private const double Gap = 0.16;
    private const double WidestRow = 7.5;

    private readonly List<List<Badge>> rows = [];

    public BadgeStrip(IReadOnlyList<Badge> badges)
    {
        var perRow = Math.Ceiling(badges.Count / Math.Ceiling(Width(badges) / WidestRow));
        rows.AddRange(badges.Chunk((int)perRow).Select(row => row.ToList()));
        Size = new Vec(rows.Max(Width), (rows.Count * (Badge.Height + Gap)) - Gap);
    }

    /// <summary>Its width and height, in ems.</summary>
    public Vec Size { get; }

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
