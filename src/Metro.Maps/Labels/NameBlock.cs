using Metro.Maps.Geometry;

namespace Metro.Maps.Labels;

/// <summary>A name, wrapped one way. Measures are in ems.</summary>
/// <param name="Rows">From top to bottom.</param>
/// <param name="Width">The width of the widest row.</param>
/// <param name="Height">From the top of the first row to the bottom of the last.</param>
/// <param name="Cost">How much worse it reads than the name in its fewest rows.</param>
internal sealed record NameBlock(IReadOnlyList<NameRow> Rows, double Width, double Height, double Cost)
{
    /// <summary>The least room above the first baseline: the height of a tall Latin letter.</summary>
    public const double Ascent = 0.75;

    /// <summary>The least room below the last baseline: about the depth of a descender.</summary>
    public const double Descent = 0.17;

    /// <summary>The block of a station without a name.</summary>
    public static NameBlock Empty { get; } = new([], 0, 0, 0);

    public Vec Size => new(Width, Height);

    /// <summary>The same name in larger type.</summary>
    public NameBlock Enlarged(double scale) => this with
    {
        Rows = [.. Rows.Select(row => row with { Baseline = row.Baseline * scale, Width = row.Width * scale, Zoom = scale })],
        Width = Width * scale,
        Height = Height * scale,
    };

    /// <summary>A block that takes as much room as this one, and as another at some scale.</summary>
    public NameBlock Including(NameBlock other, double scale) => new(
        Rows.Count > 0 ? Rows : other.Rows,
        Math.Max(Width, other.Width * scale),
        Math.Max(Height, other.Height * scale),
        Math.Max(Cost, other.Cost));
}

/// <summary>A row of a name, with its baseline's distance from the top of the block.</summary>
internal readonly record struct NameRow(string Text, double Baseline, bool IsSecondLanguage)
{
    public const double SecondLanguageScale = 0.8;

    public double Width { get; init; }

    /// <summary>The width of the facility signs that stand beside its words.</summary>
    public double SignRoom { get; init; }

    /// <summary>Whether it has a direction of its own, and not that of the row above.</summary>
    public bool StartsParagraph { get; init; }

    /// <summary>The size of its name as a multiple of the other names'.</summary>
    public double Zoom { get; init; } = 1;

    public double Scale => Zoom * (IsSecondLanguage ? SecondLanguageScale : 1);
}
