namespace Metro.Octilinear;

/// <summary>An edge of a drawing.</summary>
public sealed class DrawnEdge
{
    internal DrawnEdge(int from, int to, IReadOnlyList<GridPoint> bends)
    {
        From = from;
        To = to;
        Bends = bends;
    }

    /// <summary>The vertex where it starts.</summary>
    public int From { get; }

    /// <summary>The vertex where it ends.</summary>
    public int To { get; }

    /// <summary>The points where it changes direction, in order from <see cref="From"/>.</summary>
    public IReadOnlyList<GridPoint> Bends { get; }
}
