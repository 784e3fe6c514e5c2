using Metro.Maps.Networks;

namespace Metro.Maps.Themes;

/// <summary>How the lines of a mode are drawn, from the boldest to the lightest.</summary>
internal enum ModeStyle
{
    Solid,
    Hollow,
    Thin,
    Dotted,
}

/// <summary>Gives each line of a map the style of its mode.</summary>
/// <remarks>Styles tell modes apart. Where no line would be solid the boldest are, so a map of buses alone is not thin.</remarks>
internal sealed class ModeStyles(Theme theme, IEnumerable<Line> lines)
{
    private readonly ModeStyle boldest =
        lines.Where(line => !line.IsReplacement).Select(line => OfMode(theme, line)).DefaultIfEmpty().Min();

    public ModeStyle Of(Line line) => OfMode(theme, line) is var style && style != boldest ? style : ModeStyle.Solid;

    /// <summary>A replacement bus has a look of its own.</summary>
    private static ModeStyle OfMode(Theme theme, Line line) =>
        line is { Mode: { } mode, IsReplacement: false } ? theme.Modes.GetValueOrDefault(mode) : ModeStyle.Solid;
}
