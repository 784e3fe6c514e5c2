namespace Metro.Maps.Labels;

/// <summary>A name, wrapped one way. Measures are in ems.</summary>
/// <param name="Rows">From top to bottom.</param>
/// <param name="Width">The width of the widest row.</param>
/// <param name="Height">From the top of the first row to the bottom of the last.</param>
/// <param name="Cost">How much worse it reads than the name in its fewest rows.</param>
internal sealed record NameBlock(IReadOnlyList<NameRow> Rows, double Width, double Height, double Cost);

/// <summary>A row of a name, with its baseline's distance from the top of the block.</summary>
internal readonly record struct NameRow(string Text, double Baseline, bool IsSecondLanguage)
{
    public const double SecondLanguageScale = 0.8;

    public double Scale => IsSecondLanguage ? SecondLanguageScale : 1;
}
