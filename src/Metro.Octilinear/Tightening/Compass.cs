namespace Metro.Octilinear.Tightening;

/// <summary>
/// Headings as whole numbers of 45° counter-clockwise from the east. They may be lifted: 8 and -8 are east too.
/// </summary>
internal static class Compass
{
    private static readonly int[] Across = [1, 1, 0, -1, -1, -1, 0, 1];
    private static readonly int[] BySigns = [5, 4, 3, 6, 0, 2, 7, 0, 1];

    /// <summary>The x of one grid step.</summary>
    public static int X(int heading) => Across[heading & 7];

    /// <summary>The y of one grid step.</summary>
    public static int Y(int heading) => Across[(heading - 2) & 7];

    public static int Dot(int heading, int other) => (X(heading) * X(other)) + (Y(heading) * Y(other));

    public static int Between(GridPoint from, GridPoint to) => BySigns[(3 * (to.X - from.X).Sign) + (to.Y - from.Y).Sign + 4];

    /// <summary>The turn from one heading to another, from -4 to 3.</summary>
    public static int Turn(int from, int to) => ((to - from + 4) & 7) - 4;
}
