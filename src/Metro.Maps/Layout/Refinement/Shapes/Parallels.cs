using Metro.Maps.Geometry;
using Metro.Maps.Networks;

namespace Metro.Maps.Layout.Refinement.Shapes;

/// <summary>Gives the hops that run side by side on the ground one direction, and those along a street grid the grid's.</summary>
/// <remarks>
/// Left to itself, each of two avenues would take the direction that saves it a bend. Agreeing beforehand costs the search
/// nothing, and spares it from having to turn them all in one move.
/// </remarks>
internal static class Parallels
{
    /// <summary>The sine of the widest angle between two hops that look parallel on the ground: about 12°.</summary>
    private const double WidestSine = 0.21;

    /// <summary>Hops are side by side within this many usual hops of each other, so that a rider could walk across.</summary>
    private const double Reach = 2;

    /// <summary>How often each hop takes the mean axis of its companions, so that agreement spreads along a corridor.</summary>
    private const int Rounds = 8;

    /// <summary>In a city without a grid, up to this share of the hops are square to the page by chance.</summary>
    private const double SquareByChance = 0.35;

    // Beside a hop's own bearing, the pull of one companion, and that of a grid which all hops follow.
    // More keeps a few more hops parallel, and costs bends and the size of names.
    private const double CompanionPull = 2, GridPull = 7;

    /// <summary>
    /// For each network edge, the direction that it shares with others, as seen going along it. The vector is longer
    /// the more share it, and zero where none does.
    /// </summary>
    public static Vec[] Of(Network network, IReadOnlyList<Vec> ground)
    {
        var hops = GroundHop.AllOf(network, ground).FindAll(hop => network.Edges[hop.Tracks[0].Edge].Lines.Count > 0);
        var chords = hops.ConvertAll(hop => hop.Chord(ground));
        var companions = Companions(hops, chords);

        // A doubled angle is the same for both ways along a hop.
        var axes = chords.ConvertAll(chord => chord.Span.Unit.Turned(chord.Span.Unit));
        for (var round = 0; round < Rounds; round++)
        {
            var before = axes;
            axes = [.. before.Select((axis, h) => companions[h].Aggregate(axis, (sum, other) => sum + before[other]).Unit)];
        }

        var squareShare = (double)chords.Count(IsSquare) / Math.Max(1, chords.Count);
        var gridPull = GridPull * Math.Max(0, squareShare - SquareByChance) / (1 - SquareByChance);
        return TargetDirections.OnTracks(network, hops, chords.Select((chord, h) =>
        {
            var direction = Compass.Unit(Compass.Nearest(Vec.FromAngle(axes[h].Angle / 2)));
            var pull = (CompanionPull * Math.Sqrt(companions[h].Count())) + (IsSquare(chord) ? gridPull : 0);
            return direction * (pull * Math.Sign(direction.Dot(chord.Span)));
        }));
    }

    private static bool IsSquare(Segment chord) =>
        Math.Min(Math.Abs(chord.Span.X), Math.Abs(chord.Span.Y)) < WidestSine * chord.Span.Length;

    private static ILookup<int, int> Companions(List<GroundHop> hops, List<Segment> chords)
    {
        var reach = Reach * Statistics.Median(chords.Select(chord => chord.Span.Length));
        return BoxSweep.Pairs(chords.ConvertAll(chord => chord.Bounds.Grown(reach / 2)))
            .Where(pair => AreSideBySide(chords[pair.A], chords[pair.B]) && !hops[pair.A].Meets(hops[pair.B]))
            .SelectMany(pair => new[] { pair, (A: pair.B, B: pair.A) })
            .ToLookup(pair => pair.A, pair => pair.B);

        bool AreSideBySide(Segment a, Segment b) =>
            Math.Abs(a.Span.Unit.Cross(b.Span.Unit)) < WidestSine && (IsAbreast(a, b) || IsAbreast(b, a));

        bool IsAbreast(Segment hop, Segment other) =>
            hop.ShareNearest(other.At(0.5)) is > 0 and < 1 && other.At(0.5).DistanceTo(hop.A, hop.B) < reach;
    }
}
