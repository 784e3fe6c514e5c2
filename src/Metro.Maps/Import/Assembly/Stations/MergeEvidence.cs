using Metro.Maps.Geometry;
using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.Assembly.Stations;

/// <summary>A reason to take two stops for one station, the strongest first.</summary>
internal enum Evidence
{
    SameName,

    /// <summary>The same words, but for abbreviations and slips of the pen.</summary>
    Spelling,

    Transfer,

    /// <summary>One name is part of the other.</summary>
    LikeName,

    NoName,
    Nearness,

    /// <summary>Buses start or end at both, as at the bays of a bus station.</summary>
    Stands,

    /// <summary>Buses pass them in opposite directions, on the two sides of a street.</summary>
    Facing,
}

/// <summary>
/// Says what evidence there is that two stops are one station, and whether it reaches as far as they lie apart.
/// </summary>
/// <remarks>Each reach is a share of the spacing of the stops, within limits, so one rule serves trams and railways.</remarks>
internal sealed class MergeEvidence
{
    /// <summary>In metres. No station is wider, so namesakes that lie further apart are different stations.</summary>
    public const double WidestStation = 900;

    /// <summary>In metres. Bus stops that only their places tie together make no wider a station.</summary>
    private const double WidestStreetStation = 180;

    /// <summary>The cosine of 120°. Headings that differ by more are opposite, though a street may bend at a stop.</summary>
    private const double Opposite = -0.5;

    /// <summary>In metres. Stops this near are at one place, whatever their names.</summary>
    private const double OnePlace = 40;

    /// <summary>In metres. A feed that lists its transfers would have listed one between stations further apart.</summary>
    private const double UnlistedTransfer = 60;

    /// <summary>In metres, for a name that recurs: along one line it is a street's two sides, and between two a corner.</summary>
    private const double CommonNameOnOneLine = 400;
    private const double CommonNameOnTwoLines = 170;

    /// <summary>Names are weak evidence everywhere if more than this many recur, and more than this share of them.</summary>
    private const double FewCommonNames = 5;
    private const double FewCommonNamesShare = 0.08;

    // The two directions of a tram may stop a whole block apart.
    private static readonly Reach SameName = new(Share: 1.2, Least: 400, Most: 700);

    // The halls of a railway interchange lie as far apart. Two lines that are a stop apart only cross the same street.
    private static readonly Reach SameNameOnTwoLines = new(Share: 0.7, Least: 400, Most: 700);

    // Where the data lists a transfer, names need only be alike.
    private static readonly Reach Transfer = new(Share: 0.6, Least: 150, Most: 400);

    // A third of the way to the next stop is too near to be that stop.
    private static readonly Reach LikeName = new(Share: 0.35, Least: 150, Most: 300);
    private static readonly Reach NoName = new(Share: 0.35, Least: 80, Most: 350);

    // From the width of a street to the length of a short train.
    private static readonly Reach Nearness = new(Share: 0.14, Least: OnePlace, Most: 110);
    private static readonly Reach TwoPlatforms = new(Share: 0.15, Least: 50, Most: 150);

    // The two stops of a pair often stand on the far sides of a crossing. Any further, and the next stop may be nearer.
    private static readonly Reach Facing = new(Share: 0.4, Least: OnePlace, Most: 130);
    private static readonly Reach Stands = new(Share: 0.5, Least: 80, Most: 150);

    private readonly HashSet<(string, string)> transfers;

    /// <summary>Names that recur far apart, such as street names.</summary>
    private readonly HashSet<string> commonNames;

    /// <summary>Where many names recur, stations are named after long streets, and any shared name is weak evidence.</summary>
    private readonly bool namesAreWeak;

    public MergeEvidence(IReadOnlyCollection<StopFacts> stops, IEnumerable<(string A, string B)> transfers)
    {
        this.transfers = [.. transfers.SelectMany(pair => new[] { (pair.A, pair.B), (pair.B, pair.A) })];
        var namesakes = stops.GroupBy(stop => stop.Key, stop => stop.Stop.Position).ToList();
        commonNames = [.. namesakes.Where(same => Width(Box.Around(same)) > WidestStation).Select(same => same.Key)];
        namesAreWeak = commonNames.Count > Math.Max(FewCommonNames, FewCommonNamesShare * namesakes.Count);
    }

    /// <summary>The diagonal of a box, in metres.</summary>
    public static double Width(Box box) => GroundMetric.Metres(box.Min, box.Max);

    /// <summary>How many metres from a stop any evidence reaches.</summary>
    public static double FarthestFrom(StopFacts stop) => SameName.Metres(stop.Spacing);

    /// <summary>
    /// Whether the evidence holds even where one route calls at both stops, which otherwise shows two stations.
    /// </summary>
    public static bool OutweighsARoute(Evidence evidence, StopFacts a, StopFacts b, double metres)
    {
        // In metres. No vehicle stops twice within this.
        const double SamePoint = 5;
        var areUnordered = !a.IsInOrder && !b.IsInOrder;
        var isAlike = evidence <= Evidence.Spelling;
        var mayBePlatforms = isAlike || evidence == Evidence.NoName || (evidence == Evidence.LikeName && areUnordered);
        return (isAlike && (areUnordered || !HaveOwnWords(a, b)))
            || (areUnordered && metres <= SamePoint)
            || (mayBePlatforms && metres <= TwoPlatforms.Metres(Math.Min(a.Spacing, b.Spacing)));
    }

    /// <summary>Null where there is none, or the stops lie too far apart for it.</summary>
    public Evidence? Between(StopFacts a, StopFacts b, double metres) => AsStated(a, b, metres) ?? OfStreet(a, b, metres);

    /// <summary>How many metres wide a station may become on some evidence.</summary>
    public static double WidestOn(Evidence evidence) =>
        evidence is Evidence.Stands or Evidence.Facing ? WidestStreetStation : WidestStation;

    private static Evidence? OfStreet(StopFacts a, StopFacts b, double metres)
    {
        var spacing = Math.Min(a.Spacing, b.Spacing);
        bool FaceEachOther() => a.Headings.Any(one => b.Headings.Any(other => one.Dot(other) < Opposite));
        return a.IsStand && b.IsStand && metres <= Stands.Metres(spacing) ? Evidence.Stands
            : metres <= Facing.Metres(spacing) && FaceEachOther() ? Evidence.Facing
            : null;
    }

    private Evidence? AsStated(StopFacts a, StopFacts b, double metres)
    {
        var byName = OfNames(a, b, metres);
        var spacing = Math.Min(a.Spacing, b.Spacing);
        if (!IsListedTransfer(a.Stop, b.Stop))
        {
            return metres <= ReachOf(byName, a, b, spacing) ? byName : null;
        }

        // Stations of different names stay two, and get a walking link.
        var reach = byName == Evidence.Nearness ? OnePlace : Transfer.Metres(spacing);
        return byName == Evidence.SameName ? byName : metres <= reach ? Evidence.Transfer : null;
    }

    /// <summary>Whether each name has a word that the other lacks, as "Park St" and "Parker St" do.</summary>
    private static bool HaveOwnWords(StopFacts a, StopFacts b)
    {
        static string Letters(StopFacts stop) => string.Concat(Spelt(stop));
        static IEnumerable<string> Spelt(StopFacts stop) => Names.Words(Names.WithoutBrackets(stop.Name!)).Select(Names.Spelling);
        return Spelt(a).Except(Spelt(b)).Any() && Spelt(b).Except(Spelt(a)).Any() && Letters(a) != Letters(b);
    }

    private static Evidence OfNames(StopFacts a, StopFacts b, double metres)
    {
        if (a.Key.Length == 0 || b.Key.Length == 0)
        {
            return Evidence.NoName;
        }

        if (a.IsNamesakeOf(b))
        {
            return Evidence.SameName;
        }

        if (!Names.Resemble(a.Words, b.Words))
        {
            return Evidence.Nearness;
        }

        // In a script without spaces, a longer word is a longer name.
        var hasSameWords = a.Words.Length == b.Words.Length && !a.Words.Except(b.Words).Any(Names.HasSigns);
        return hasSameWords || metres < OnePlace ? Evidence.Spelling : Evidence.LikeName;
    }

    private bool IsListedTransfer(Stop a, Stop b) => transfers.Contains((a.Area ?? a.Id, b.Area ?? b.Id));

    private double ReachOf(Evidence evidence, StopFacts a, StopFacts b, double spacing) => evidence switch
    {
        _ when a.Stop.ListsTransfers && b.Stop.ListsTransfers => UnlistedTransfer,
        Evidence.SameName when namesAreWeak || commonNames.Contains(a.Key) =>
            a.Lines.Overlaps(b.Lines) ? CommonNameOnOneLine : CommonNameOnTwoLines,
        Evidence.SameName => (a.Lines.Overlaps(b.Lines) ? SameName : SameNameOnTwoLines).Metres(spacing),
        Evidence.Spelling or Evidence.LikeName => namesAreWeak ? LikeName.Least : LikeName.Metres(spacing),
        Evidence.NoName => NoName.Metres(spacing),

        // A tram stops in front of a railway station, whose size sets how far that is.
        _ => Nearness.Metres(a.Modes.Overlaps(b.Modes) ? spacing : Math.Max(a.Spacing, b.Spacing)),
    };

    /// <summary>A share of the spacing of the stops, held between two distances in metres.</summary>
    private sealed record Reach(double Share, double Least, double Most)
    {
        public double Metres(double spacing) => Math.Clamp(Share * spacing, Least, Most);
    }
}
