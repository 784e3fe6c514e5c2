using Metro.Maps.Labels;
using Metro.Maps.Text;

namespace Metro.Maps.Scenes;

/// <summary>A row of an entry in the index: some of its name, and then some of its badges. Measures are in ems.</summary>
/// <param name="Text">Its words, if any.</param>
/// <param name="Indent">Where they start.</param>
/// <param name="BadgesStart">Where its first badge starts.</param>
/// <param name="Badges">Its badges.</param>
internal sealed record IndexRow(string Text, double Indent, double BadgesStart, List<Badge> Badges)
{
    /// <summary>A badge is a little smaller than on the map, so that those of two rows stay apart.</summary>
    public const double BadgeSize = 0.88;

    private const double BadgeGap = 0.14;

    public double Width => BadgesStart + Badges.Sum(RoomFor);

    public static double RoomFor(Badge badge) => (badge.Width * BadgeSize) + BadgeGap;
}

/// <summary>An entry of the index, wrapped to a column.</summary>
internal sealed record IndexCell(IndexEntry Entry, List<IndexRow> Rows)
{
    /// <summary>In ems: from a name to its badges, and the indent that shows a row to go on from the one above.</summary>
    private const double Space = 0.45, Indent = 0.9;

    /// <summary>The width of an entry in one row, in ems.</summary>
    public static double WidthOf(IndexEntry entry, Typesetter typesetter) =>
        typesetter.Measure(entry.Name).Width + Space + entry.Badges.Sum(IndexRow.RoomFor);

    /// <summary>An entry's name and then its badges, in rows of a width in ems. Only a single word can be wider.</summary>
    public static IndexCell Of(IndexEntry entry, double width, Typesetter typesetter)
    {
        if (WidthOf(entry, typesetter) <= width)
        {
            return new IndexCell(entry, [Row(entry.Name, 0) with { Badges = [.. entry.Badges] }]);
        }

        var words = new Caption(1, default, IsBold: false, typesetter);
        var rows = words.Wrapped(entry.Name, width - Indent - Space).Select(Row).ToList();

        // Badges that do not all fit after the name stay together, in the next row.
        var startsRow = (rows[^1] with { Badges = [.. entry.Badges] }).Width > width;
        foreach (var badge in entry.Badges)
        {
            if (startsRow || rows[^1].Width + IndexRow.RoomFor(badge) > width)
            {
                rows.Add(new IndexRow("", Indent, Indent, []));
            }

            rows[^1].Badges.Add(badge);
            startsRow = false;
        }

        return new IndexCell(entry, rows);

        IndexRow Row(string text, int index)
        {
            var indent = index > 0 ? Indent : 0;
            return new IndexRow(text, indent, indent + typesetter.Measure(text).Width + Space, []);
        }
    }
}
