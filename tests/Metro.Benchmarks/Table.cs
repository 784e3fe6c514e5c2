namespace Metro.Benchmarks;

/// <summary>A Markdown table, printed row by row as the figures come.</summary>
internal sealed class Table
{
    private readonly int[] widths;

    public Table(params string[] headings)
    {
        widths = [.. headings.Select((heading, column) => Math.Max(heading.Length, column == 0 ? 12 : 5))];
        Row(headings);
        Row([.. widths.Select((width, column) => new string('-', width - 1) + (column == 0 ? '-' : ':'))]);
    }

    /// <summary>Prints a row. Doubles get two decimals; pass a string for another form.</summary>
    public void Row(params object[] cells)
    {
        var texts = cells.Select(cell => cell is double figure ? $"{figure:F2}" : $"{cell}");
        Console.WriteLine(
            $"| {string.Join(" | ", texts.Select((text, c) => c == 0 ? text.PadRight(widths[c]) : text.PadLeft(widths[c])))} |");
    }
}
