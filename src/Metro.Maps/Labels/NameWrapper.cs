using System.Globalization;
using Metro.Maps.Text;

namespace Metro.Maps.Labels;

/// <summary>Breaks a name into rows of even length, at the places where a reader would pause. Measures are in ems.</summary>
/// <remarks>Rows are chosen by dynamic programming over the breaks, as in Knuth and Plass's method.</remarks>
internal sealed class NameWrapper(Typesetter typesetter, bool bold)
{
    /// <summary>From one baseline to the next: tight, so that the rows of a name hold together.</summary>
    private const double Leading = 1.08;

    /// <summary>The part of the leading that belongs to the row above, and so does not shrink with a smaller row.</summary>
    private const double LeadingAbove = 0.25;

    /// <summary>How far an accent or a descender may stick out of a block, into the gap that labels keep.</summary>
    private const double Overshoot = 0.05;

    /// <summary>No row is wider than this, even where a word must be cut.</summary>
    private const double WidestRow = 17;

    private const int MostWrappings = 3;

    /// <summary>A name is set in two rows only if they are this wide on average, and in more only if they are wider.</summary>
    private const double NarrowestOfTwo = 2, NarrowestOfMore = 3;

    /// <summary>A further wrapping is offered only if it has at most this share of the width of the one before.</summary>
    private const double WorthWrapping = 0.9;

    /// <summary>A text that is at most this many times as wide as a row should be is left whole.</summary>
    private const double Slack = 1.05;

    /// <summary>A row narrower than this, such as "St", looks lost, and costs as much as a poor break.</summary>
    private const double Stub = 1.7, StubCost = 6;

    /// <summary>The cost of a row that is empty or twice as wide as it should be, in the unit of the breaks' costs.</summary>
    private const double RaggednessCost = 14;

    /// <summary>In the unit of <see cref="LabelCosts"/>: of one unit of the breaks' costs, and of a second row.</summary>
    private const double BreakWeight = 0.12, RowWeight = 0.3;

    /// <summary>
    /// Turns control characters and runs of white space into single spaces. Keeps the rows that show something.
    /// </summary>
    public static string Clean(string text)
    {
        return string.Join('\n', text.Split('\n').Select(CleanRow).Where(ShowsSomething));

        static string CleanRow(string row)
        {
            var spaced = string.Concat(row.Select(c => char.IsControl(c) || c is '\u2028' or '\u2029' ? ' ' : c));
            return string.Join(' ', spaced.Split(' ', StringSplitOptions.RemoveEmptyEntries)).Trim();
        }

        static bool ShowsSomething(string row) => row.Any(c => char.GetUnicodeCategory(c) != UnicodeCategory.Format);
    }

    /// <summary>A text as one row, without the signs that only mark where it may break.</summary>
    public static string Unbroken(string text) => text.Replace('\n', ' ')
        .Replace($"{BreakOpportunities.SoftHyphen}", "", StringComparison.Ordinal)
        .Replace($"{BreakOpportunities.ZeroWidthSpace}", "", StringComparison.Ordinal);

    /// <summary>
    /// Up to three ways to set a clean name, with any name in a second language, from the widest to the narrowest.
    /// </summary>
    public List<NameBlock> Wrap(string name, string? second)
    {
        name = ScriptChange.Broken(name);
        var blocks = new List<NameBlock>();
        var total = Math.Max(Width(name), Width(second ?? "") * NameRow.SecondLanguageScale);
        var fewest = Math.Max(1, (int)Math.Ceiling(total / WidestRow));
        for (var count = fewest; count < fewest + MostWrappings; count++)
        {
            var target = total / count;
            if (count > fewest && target <= (count == 2 ? NarrowestOfTwo : NarrowestOfMore))
            {
                break;
            }

            var block = Block(name, second, target);
            if (blocks.Count == 0 || block.Width < WorthWrapping * blocks[^1].Width)
            {
                blocks.Add(block);
            }
        }

        return blocks.ConvertAll(block => block with { Cost = block.Cost - blocks[0].Cost });
    }

    /// <summary>The rows that stray least from a width, and the cost of their breaks. A typed line break is kept.</summary>
    private (List<string> Rows, double Cost) Rows(string text, double target)
    {
        if (text.Contains('\n'))
        {
            return ([.. text.Split('\n').SelectMany(paragraph => Rows(paragraph, WidestRow).Rows)], 0);
        }

        if (Width(text) <= Math.Min(WidestRow, Slack * target))
        {
            return ([Unbroken(text)], 0);
        }

        var pieces = BreakOpportunities.Split(text).SelectMany(CutToFit).ToList();
        var best = BestRows(pieces, target);
        var rows = new List<string>();
        for (var end = pieces.Count; end > 0; end = best[end].Start)
        {
            var row = Unbroken(string.Concat(pieces[best[end].Start..end].Select(piece => piece.Text))).Trim();
            rows.Insert(0, pieces[end - 1].NeedsHyphen ? row + "-" : row);
        }

        return (rows.FindAll(row => row.Length > 0), best[^1].BreakCost);
    }

    /// <summary>For each number of pieces, the best way to set them in whole rows.</summary>
    private LastRow[] BestRows(List<Unbreakable> pieces, double target)
    {
        var widths = pieces.ConvertAll(piece => Width(piece.Text) + (piece.Text.EndsWith(' ') ? Width("i i") - Width("ii") : 0));
        var best = new LastRow[pieces.Count + 1];
        for (var end = 1; end <= pieces.Count; end++)
        {
            best[end] = new LastRow(0, double.MaxValue, 0);
            var width = 0.0;
            for (var start = end - 1; start >= 0; start--)
            {
                width += widths[start];
                if (width > WidestRow && start < end - 1)
                {
                    break;
                }

                var breakCost = pieces[end - 1].BreakCost + (width < Stub ? StubCost : 0);
                var total = best[start].Total + breakCost + (RaggednessCost * Math.Pow((width / target) - 1, 2));
                if (total < best[end].Total)
                {
                    best[end] = new LastRow(start, total, best[start].BreakCost + breakCost);
                }
            }
        }

        return best;
    }

    /// <summary>A piece that is too wide for any row, in even parts that end in hyphens; any other as it is.</summary>
    private IEnumerable<Unbreakable> CutToFit(Unbreakable piece)
    {
        var text = piece.Text;
        var width = Width(piece.Text);
        var start = 0;
        if (width > WidestRow)
        {
            var partWidth = width / Math.Ceiling(width / (WidestRow - 2));
            foreach (var end in StringInfo.ParseCombiningCharacters(text.TrimEnd()).Skip(1))
            {
                if (Width(text[start..end]) >= partWidth)
                {
                    yield return new Unbreakable(text[start..end], BreakOpportunities.LastResort, NeedsHyphen: true);
                    start = end;
                }
            }
        }

        yield return piece with { Text = text[start..] };
    }

    private NameBlock Block(string name, string? second, double target)
    {
        var (rows, breakCost) = Rows(name, target);
        var secondWidth = Math.Max(target, rows.Max(Width)) / NameRow.SecondLanguageScale;
        var secondRows = second is null ? [] : Rows(second, secondWidth).Rows;
        var firstRows = rows.Select(row => new NameRow(row, 0, false) { StartsParagraph = name.Contains('\n') });
        var block = Stack([.. firstRows, .. secondRows.Select(row => new NameRow(row, 0, true))]);

        // Each further row is worse than the one before.
        var rowCost = RowWeight * (rows.Count - 1) * rows.Count / 2;
        return block with { Cost = (BreakWeight * breakCost) + rowCost };
    }

    /// <summary>Sets rows under each other, further apart where a tall script needs it.</summary>
    private NameBlock Stack(NameRow[] rows)
    {
        var width = 0.0;
        var baseline = 0.0;
        var bottom = 0.0;
        for (var i = 0; i < rows.Length; i++)
        {
            var extent = typesetter.Measure(rows[i].Text, bold && !rows[i].IsSecondLanguage);
            var scale = rows[i].Scale;
            var leading = Leading * (LeadingAbove + ((1 - LeadingAbove) * scale));
            baseline = i == 0
                ? Math.Max(NameBlock.Ascent, extent.Ascent - Overshoot)
                : Math.Max(baseline + leading, bottom + (extent.Ascent * scale));
            bottom = baseline + (Math.Max(NameBlock.Descent, extent.Descent - Overshoot) * scale);
            width = Math.Max(width, extent.Width * scale);
            rows[i] = rows[i] with { Baseline = baseline, Width = extent.Width * scale };
        }

        return new NameBlock(rows, width, bottom, 0);
    }

    private double Width(string text) => typesetter.Measure(Unbroken(text), bold).Width;

    /// <summary>The last row of a way to set some pieces.</summary>
    /// <param name="Start">The index of its first piece.</param>
    /// <param name="Total">The cost of all the rows.</param>
    /// <param name="BreakCost">The part of that which is for their breaks.</param>
    private readonly record struct LastRow(int Start, double Total, double BreakCost);
}
