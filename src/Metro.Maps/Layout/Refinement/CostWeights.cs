namespace Metro.Maps.Layout.Refinement;

/// <summary>What each flaw of a layout costs, in bends of 45°. Every step of the refinement pays these prices.</summary>
internal sealed record CostWeights
{
    /// <summary>For each hop, times the square of the share by which it is stretched or squeezed.</summary>
    public const double Strain = 1.2;

    /// <summary>Times the square of what two tracks lack of their least clearance, in layout units.</summary>
    public const double Crowding = 1.0;

    /// <summary>Times the square of what two tracks lack of the clearance that names want.</summary>
    public const double Discomfort = 0.4;

    /// <summary>The same again for each layout unit that they run side by side.</summary>
    public const double Alongside = 0.05;

    /// <summary>
    /// For each 45° that a ring turns against its way round, besides the bend. At half of it, London's keep theirs.
    /// </summary>
    public const double Dent = 4;

    /// <summary>For a right angle in a ring, besides the bend. Only a street grid makes up for it.</summary>
    public const double RingCorner = 0.5;

    /// <summary>For a ring's side that has no opposite one, and so makes it lopsided: as bad as a dent.</summary>
    public const double Lopsided = Dent;

    /// <summary>For each station, times the logarithm of the page's size.</summary>
    public const double PagePerStation = 0.5;

    /// <summary>For each station, times the square of the share of the page by which a void exceeds a usual one.</summary>
    private const double VoidPerStation = 60;

    /// <summary>A designer's map has a void of this share of its page too.</summary>
    private const double UsualVoid = 0.05;

    /// <summary>For a name between two diagonals, where only a name of one row is near enough to its station.</summary>
    private const double NameInWedge = 0.8;

    /// <summary>For a station whose tracks leave no gap for a level name: more than the bends that would open one.</summary>
    public const double NameShutOut = 5;

    // The price of a direction grows with the square of its error, and steeply once the hop begins to run backwards,
    // which misleads a rider. Errors are in steps of 45°.
    private const double SquarePrice = 0.45;
    private const double BackwardsPrice = 8;
    private const double Backwards = 1.7;

    // A cross of two lines has four chains, and a town's five tram lines have about twenty.
    private const double TooFewChains = 6, EnoughChains = 18;

    /// <summary>By the size of a turn, in units of 45°.</summary>
    private static readonly double[] Turns = [0, 1, 1.9, 6];

    public CostWeights(double fidelity)
    {
        // From one end of the scale to the other, the geography comes to count sixteen times as much against the bends.
        // The prices at the middle were found by sweeps over the benchmark's cities, for the most faithful shape at few bends.
        var weight = Math.Pow(16, fidelity - 0.5);
        HopError = 0.24 * weight;
        HopAngle = 0.6 * weight;
        Bearing = 3.4 * weight;

        // Who asks for the fewest bends wants few for the sake of the sketch or the finish either.
        Drift = 4 * weight * Math.Min(1, weight);
        Finish = Math.Min(1, 2 * fidelity);
    }

    /// <summary>For each hop and each 45° that it is off its bearing on the ground.</summary>
    public double HopError { get; private init; }

    /// <summary>The same in the sketch, where angles are free: times the square of the error in radians.</summary>
    public double HopAngle { get; private init; }

    /// <summary>For each station, times the mean error of its bearings to the others, in radians.</summary>
    public double Bearing { get; private init; }

    /// <summary>Times the mean square of the stations' distances from their places in the sketch.</summary>
    public double Drift { get; private init; }

    /// <summary>For each layout unit that a chain or its names reach out of the sketch's page.</summary>
    public double Sprawl { get; private init; } = 0.3;

    /// <summary>How far the page and parallel tracks count, from 0 to 1.</summary>
    public double Finish { get; }

    /// <summary>How far voids count, from 0 to 1.</summary>
    public double Filling { get; private init; }

    /// <summary>How many times its price the search pays for the page. It pays the root of that for voids.</summary>
    public double Boldness { get; init; } = 1;

    /// <summary>The temperature at which the search starts.</summary>
    public double Heat { get; private init; } = 0.8;

    /// <summary>The price of a turn; prohibitive for a reversal.</summary>
    public static double Turn(int steps)
    {
        var size = Math.Abs(steps);
        return size < Turns.Length ? Turns[size] : 100 * size;
    }

    /// <summary>About the same, but each further step costs no less than the one before.</summary>
    public static int ConvexTurn(int steps) => Math.Abs(steps) switch
    {
        <= 2 and var size => size,
        var size => 7 + (1000 * (size - 3)),
    };

    /// <summary>The price of a hop that is some steps of 45° off its bearing.</summary>
    public double Straying(double steps) =>
        HopError * (steps + (SquarePrice * steps * steps) + (BackwardsPrice * Math.Max(0, steps - Backwards)));

    /// <summary>How much a hop's direction matters. Riders know a city by its trunks, and least by its outer arms.</summary>
    public static double Prominence(int lines, bool isArm) => (1 + (0.5 * Math.Log2(Math.Max(1, lines)))) * (isArm ? 0.9 : 1);

    /// <summary>The price of setting a level name between two tracks at a station.</summary>
    /// <param name="direction">That of the first track.</param>
    /// <param name="angle">The steps of 45° counter-clockwise to the second.</param>
    /// <param name="isWide">Whether a bundle meets there, which pushes a name further out of a wedge.</param>
    public static double NameIn(int direction, int angle, bool isWide) => (angle, direction & 3) switch
    {
        ( > 2, _) => 0,
        (2, 0 or 2) => isWide ? NameInWedge / 2 : 0,
        (2, 3) => isWide ? NameShutOut / 2 : NameInWedge,
        _ => NameShutOut,
    };

    /// <summary>The prices for a new page. A network of a few chains cannot fill one, and would only be bent by trying.</summary>
    public CostWeights ForNewPage(int chains) =>
        this with { Filling = Finish * Math.Clamp((chains - TooFewChains) / (EnoughChains - TooFewChains), 0, 1) };

    /// <summary>The prices for targets that come from an earlier map, which the layout leaves only where it must.</summary>
    /// <param name="isSteered">Whether a hint asks for a change, round which the map should give way more readily.</param>
    public CostWeights Holding(bool isSteered) =>
        this with { HopError = isSteered ? 0.4 : 0.8, Heat = isSteered ? 0.6 : 0.3, Sprawl = isSteered ? 0.3 : 0.1 };

    /// <summary>The prices round a dragged station. To leave the page would shrink the whole map, so is dear.</summary>
    public CostWeights ForDrag() => Holding(isSteered: true) with { Sprawl = 3 };

    /// <summary>The price of a page's largest void, which takes some share of it.</summary>
    public double OfVoid(double share, int stations) =>
        Filling * VoidPerStation * stations * Math.Pow(Math.Max(0, share - UsualVoid), 2);

    /// <summary>The price of a page with some stations. With 200 of them, names that are 1% larger are worth a bend.</summary>
    public static double OfPage(double area, int stations) => PagePerStation * stations * Math.Log(area / stations) / 2;
}
