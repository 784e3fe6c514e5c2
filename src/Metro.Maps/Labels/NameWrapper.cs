using System.Globalization;
using Metro.Maps.Text;

namespace Metro.Maps.Labels;

/// <summary>Breaks a name into rows of even length, at the places where a reader would pause.</summary>
internal sealed class NameWrapper(Typesetter typesetter, bool bold)
{
    private const double Leading = 1.08;
    private const double Top = 0.75;
    private const double Bottom = 0.17;

    /// <summary>No row is wider than this, in ems, even where a word must be cut.</summary>
    private const double WidestRow = 17;

    /// <summary>
    /// Turns control characters and runs of white space into single spaces. Keeps the rows that show something.
    /// </summary>
    public static string Clean(string text) => string.Join('\n', text.Split('\n')
        .Select(row => string.Concat(row.Select(c => char.IsControl(c) || c is '\u2028' or '\u2029' ? ' ' : c)))
        .Select(row => string.Join(' ', row.Split(' ', StringSplitOptions.RemoveEmptyEntries)).Trim())
        .Where(row => row.Any(c => char.GetUnicodeCategory(c) != UnicodeCategory.Format)));

    /// <summary>Up to three ways to set a clean name, from the widest to the narrowest.</summary>
    public List<NameBlock> Wrap(string name, string? second)
    {
        var blocks = new List<NameBlock>();
        var total = Math.Max(Width(name), second is null ? 0 : Width(second) * NameRow.SecondLanguageScale);
        var fewest = Math.Max(1, (int)Math.Ceiling(total / WidestRow));
        for (var count = fewest; count < fewest + 3 && (count == fewest || total / count > (count == 2 ? 2 : 3)); count++)
        {
            var (rows, cost) = Rows(name, total / count);
            var under = second is null
                ? []
                : Rows(second, Math.Max(total / count, rows.Max(Width)) / NameRow.SecondLanguageScale).Rows;
            var block =
                Stack([.. rows.Select(row => new NameRow(row, 0, false)), .. under.Select(row => new NameRow(row, 0, true))]);
            if (blocks.Count == 0 || block.Width < 0.9 * blocks[^1].Width)
            {
                var breaks = rows.Count - 1;
                blocks.Add(block with { Cost = (0.12 * cost) + (0.3 * breaks * (breaks + 1) / 2) });
            }
        }

        return blocks.ConvertAll(block => block with { Cost = block.Cost - blocks[0].Cost });
    }

    private double Width(string text) => typesetter.Measure(text.Replace('\n', ' '), bold).Width;

    private NameBlock Stack(NameRow[] rows)
    {
        var (width, baseline, bottom) = (0.0, 0.0, 0.0);
        for (var i = 0; i < rows.Length; i++)
        {
            var (extent, scale) = (typesetter.Measure(rows[i].Text, bold && !rows[i].IsSecondLanguage), rows[i].Scale);
            baseline = i == 0 ? Math.Max(Top, extent.Ascent - 0.05)
                : Math.Max(baseline + (Leading * (0.25 + (0.75 * scale))), bottom + (extent.Ascent * scale));
            bottom = baseline + (Math.Max(Bottom, extent.Descent - 0.05) * scale);
            width = Math.Max(width, extent.Width * scale);
            rows[i] = rows[i] with { Baseline = baseline };
        }

        return new NameBlock(rows, width, bottom, 0);
    }

    /// <summary>The rows that stray least from a width, and the cost of their breaks.</summary>
    private (List<string> Rows, double Cost) Rows(string text, double target)
    {
        if (text.Contains('\n'))
        {
            return ([.. text.Split('\n').SelectMany(row => Rows(row, WidestRow).Rows)], 0);
        }

        if (Width(text) <= Math.Min(WidestRow, 1.05 * target))
        {
            return ([text], 0);
        }

        var words = Words(text);
        var widths = words.ConvertAll(word => Width(word.Text));
        var best = new (double Total, double Breaks, int From)[words.Count + 1];
        for (var end = 1; end <= words.Count; end++)
        {
            best[end].Total = double.MaxValue;
            var (width, pause) = (0.0, end < words.Count ? words[end - 1].BreakCost : 0);
            for (var start = end - 1; start >= 0 && ((width += widths[start]) <= WidestRow || start == end - 1); start--)
            {
                var price = pause + (width < 1.7 ? 6 : 0);
                var total = best[start].Total + price + (24 * Math.Pow((width / target) - 1, 2));
                best[end] = total < best[end].Total ? (total, best[start].Breaks + price, start) : best[end];
            }
        }

        var rows = new List<string>();
        for (var end = words.Count; end > 0; end = best[end].From)
        {
            rows.Insert(0, string.Concat(words[best[end].From..end].Select(word => word.Text)).Trim());
        }

        return (rows, best[^1].Breaks);
    }

    /// <summary>The pieces between the places where a row may end, each with the cost of ending there.</summary>
    private List<(string Text, double BreakCost)> Words(string text)
    {
        var words = new List<(string Text, double BreakCost)>();
        var (start, depth) = (0, 0);
        for (var i = 0; i < text.Length;)
        {
            var last = text[i];
            depth = Math.Max(0, depth + (last == '(' ? 1 : last == ')' ? -1 : 0));
            i += StringInfo.GetNextTextElementLength(text.AsSpan(i));
            var cost = i == text.Length ? 0 : BreakCost(text[i > 1 ? i - 2 : 0], last, text[i]) + (depth > 0 ? 12 : 0);
            if (double.IsFinite(cost) || (i - start > 16 && Width(text[start..i]) > WidestRow - 1))
            {
                words.Add((text[start..i], double.IsFinite(cost) ? cost : 12));
                start = i;
            }
        }

        return words;
    }

    private static double BreakCost(char before, char last, char next) => (last, next) switch
    {
        (_, ' ' or '-' or '–' or '—' or '/' or ')' or ',' or '）' or '、' or '。' or 'ー' or '・') => double.PositiveInfinity,
        (' ', '(') => 0,
        (' ', _) => before is ',' or '-' or '–' or '—' or '/' or ':' ? 0 : char.IsDigit(before) || char.IsDigit(next) ? 5 : 3,
        ('/' or '–' or '—' or '・' or '、', _) => 1,
        ('-', _) => 3.5,
        (_, '（') => 0,
        _ => IsIdeograph(last) && IsIdeograph(next) ? 9 : double.PositiveInfinity,
    };

    private static bool IsIdeograph(char c) => c is >= '\u3040' and <= '\u9fff';
}
