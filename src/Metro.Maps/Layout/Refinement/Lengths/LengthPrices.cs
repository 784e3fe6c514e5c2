namespace Metro.Maps.Layout.Refinement.Lengths;

/// <summary>
/// What a lengths program pays, in bends for each layout unit. The order of the prices says what gives way first.
/// </summary>
/// <param name="Shift">For moving a joint from its reference.</param>
internal sealed record LengthPrices(double Shift)
{
    /// <summary>For sliding a bend along its chain, which hardly shows.</summary>
    public const double BendShift = 0.05;

    /// <summary>For lacking the room that a name wants between two tracks.</summary>
    public const double Comfort = 0.12;

    /// <summary>For a run that ends off to one side where the next strip will fit it again.</summary>
    public const double FrontierSideways = 0.5;

    /// <summary>For making a chain's hops a little shorter than their least, where the alternative is to stretch many.</summary>
    public const double Squeeze = 2.5;

    /// <summary>For lacking the least clearance between two tracks.</summary>
    public const double Clearance = 5;

    /// <summary>For tracks so near that they read as one.</summary>
    public const double Touch = 60;

    /// <summary>
    /// For a run or a gap that is about to vanish. It is paid only where the drawing could not stay plane otherwise.
    /// </summary>
    public const double Collapse = 1000;

    /// <summary>For a run that ends off to one side. It is paid only where the shape has no proper drawing.</summary>
    public const double Sideways = 200;

    /// <summary>In mending, for the first half of what a run lacks of its least length.</summary>
    public const double ShortRun = 20;

    /// <summary>In mending, for the rest of that, down to a length that can just be seen.</summary>
    public const double TinyRun = 80;

    /// <summary>
    /// Whether a run that is exact must stay so, and any run is rather short than askew. No error then moves to another place.
    /// </summary>
    public bool IsMending { get; init; }
}
