using Metro.Maps.Labels;

namespace Metro.Maps.Lines;

/// <summary>The measures of lines and station symbols, in layout units. Their proportions follow London's diagram.</summary>
/// <param name="Pitch">From the middle of one line to the middle of the next in a bundle.</param>
/// <param name="Width">A line's weight.</param>
/// <param name="CornerRadius">The radius of a single line's corners.</param>
internal sealed record StrokeMetrics(double Pitch, double Width, double CornerRadius)
{
    /// <summary>In pitches, a hair short of the lanes on both sides.</summary>
    private const double BetweenNeighbours = 1.96;

    /// <summary>In line widths. A wider casing would cut a visible gap in a line that is crossed.</summary>
    private const double WidestCasing = 1.5;

    /// <summary>Of the background that is painted round a line. It stops a hair short of the next line of a bundle.</summary>
    public double CasingWidth => Math.Clamp((BetweenNeighbours * Pitch) - Width, Width, WidestCasing * Width);

    /// <summary>How many times longer than usual ticks are. Those of fine lines keep their size against the names.</summary>
    public double TickScale { get; init; } = 1;

    /// <summary>From the middle of a line to the tip of its tick.</summary>
    public double TickReach => LabelSpacing.TickReach * Pitch * TickScale;

    public double TickWidth => LabelSpacing.TickWidth * Pitch;

    /// <summary>The outer radius of an interchange on a single line.</summary>
    public double RingRadius => LabelSpacing.RingRadius * Pitch;

    public double RingWidth => 0.34 * Pitch;

    /// <summary>Of the passage between two rings: two outlines, and as much between them.</summary>
    public double NeckWidth => 3 * RingWidth;

    public double DotRadius => 0.72 * Pitch;

    /// <summary>From the middle of the cross of a closed station to the tips of its arms.</summary>
    public double CrossRadius => 0.9 * Pitch;
}
