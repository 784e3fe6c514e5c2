namespace Metro.Maps.Geometry;

/// <summary>The eight directions, counted in steps of 45° from the east. A count may run past 7 or below 0.</summary>
internal static class Compass
{
    public const double Step = Math.PI / 4;

    private static readonly double Slant = Math.Sqrt(0.5);

    private static readonly Vec[] Units =
        [new(1, 0), new(Slant, Slant), new(0, 1), new(-Slant, Slant), new(-1, 0), new(-Slant, -Slant), new(0, -1),
            new(Slant, -Slant)];

    public static Vec Unit(int direction) => Units[direction & 7];

    /// <summary>The turn from one direction to another, from -4 to 3 steps.</summary>
    public static int Turn(int from, int to) => ((to - from + 4) & 7) - 4;

    /// <summary>The direction, from 0 to 7, that is nearest to a vector's.</summary>
    public static int Nearest(Vec vector) => (int)Math.Round(vector.Angle / Step) & 7;
}
