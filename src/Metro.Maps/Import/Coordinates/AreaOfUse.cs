using Metro.Maps.Geometry;

namespace Metro.Maps.Import.Coordinates;

/// <summary>The box, in degrees, that a system or a shift is meant for. West exceeds east across the 180th meridian.</summary>
internal readonly record struct AreaOfUse(double West, double South, double East, double North)
{
    public static AreaOfUse World => new(-180, -90, 180, 90);

    /// <summary>Its extent from west to east, in degrees.</summary>
    public double Width => East >= West ? East - West : East - West + 360;

    public double Height => North - South;

    /// <summary>How many degrees of longitude or latitude a place lies outside it; infinite for no place at all.</summary>
    public double DegreesTo(Vec place)
    {
        var fromMiddle = Math.Abs(Math.IEEERemainder(place.X - West - (Width / 2), 360));
        var beside = fromMiddle - (Width / 2);
        var beyond = Math.Max(South - place.Y, place.Y - North);
        var degrees = Math.Max(0, Math.Max(beside, beyond));
        return double.IsNaN(degrees) ? double.PositiveInfinity : degrees;
    }
}
