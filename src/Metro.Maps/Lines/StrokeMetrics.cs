namespace Metro.Maps.Lines;

/// <summary>The measures of lines and station symbols, in hops.</summary>
/// <param name="Pitch">From the middle of one line to the middle of the next in a bundle.</param>
/// <param name="Width">A line's weight.</param>
/// <param name="CornerRadius">The radius of a single line's corners.</param>
internal sealed record StrokeMetrics(double Pitch, double Width, double CornerRadius)
{
    /// <summary>From the middle of a line to the tip of its tick.</summary>
    public double TickReach => (0.5 * Width) + (0.58 * Pitch);

    public double TickWidth => 0.54 * Pitch;

    /// <summary>The outer radius of an interchange on a single line.</summary>
    public double RingRadius => 1.1 * Pitch;

    public double RingWidth => 0.34 * Pitch;

    public double DotRadius => 0.72 * Pitch;
}
