namespace Metro.Octilinear.Tightening;

/// <summary>What a tightened drawing must leave room for, and what it should look like where there is a choice.</summary>
/// <param name="Edges">For each edge of the drawing.</param>
/// <param name="Clearance">
/// The least length of a segment, and the least gap between the flanks of two that share no point.
/// </param>
/// <param name="Diagonal">What a diagonal step counts as: 1 to measure in grid steps, √2 for true distances.</param>
internal sealed record CompactionConstraints(IReadOnlyList<EdgeConstraint> Edges, double Clearance, double Diagonal)
{
    /// <summary>For a dart, the darts at its vertex that a traveller goes on to, and would rather reach without a turn.</summary>
    public ILookup<int, int>? Onward { get; init; }

    /// <summary>The total length that the drawing may gain to lose one bend.</summary>
    public double BendLength { get; init; } = 25;

    /// <summary>The total length that a new bend must promise to save. By default no edge gains a bend.</summary>
    public double NewBendLength { get; init; } = double.PositiveInfinity;

    /// <summary>The least length of a segment that is added to an edge, which keeps the segments that it parts clear.</summary>
    public double ShortestDetour { get; } = 1.5 * (Clearance + Edges.Max(edge => edge.Width));

    /// <summary>Thin edges, one grid step apart.</summary>
    public static CompactionConstraints OnGrid(int edges) =>
        new([.. Enumerable.Repeat(new EdgeConstraint(), edges)], Clearance: 1, Diagonal: 1);

    public double Step(int heading) => (heading & 1) == 0 ? 1 : Diagonal;

    /// <summary>The least distance between the centre lines of two edges.</summary>
    public double Between(int edge, int other) => Clearance + ((Edges[edge].Width + Edges[other].Width) / 2);
}

/// <summary>The constraints for one edge.</summary>
internal sealed record EdgeConstraint
{
    /// <summary>The least length of its whole course.</summary>
    public double Length { get; init; }

    public double Width { get; init; }

    /// <summary>What a unit of its length costs.</summary>
    public double Price { get; init; } = 1;

    /// <summary>Where it should point, in units of 45° counter-clockwise from the east.</summary>
    public double Bearing { get; init; }

    /// <summary>What it costs, in bends, to point 90° away from <see cref="Bearing"/>.</summary>
    public double BearingWeight { get; init; }
}
