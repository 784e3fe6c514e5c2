using Metro.Maps.Geometry;
using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.Assembly.Sharing;

/// <summary>
/// Puts each leg on the track of the stations that it passes, so that an express or a skipped stop adds no edge.
/// </summary>
/// <remarks>
/// A leg follows its own shape. With none it follows its own line, else the local of its own trunk, else any direct line. Each
/// such way is only a proposal, which <see cref="SharedTrack"/> refuses if it would give the line a hop or an end that no trip
/// has.
/// </remarks>
internal sealed class ExpressRouter(SharedTrack track)
{
    // A shape is strong evidence, so a way that replaces it must keep close to it.
    private static readonly Detour ShapedExpress = new(Length: 1.35, Width: 0.3);
    private static readonly Detour ShapedReturn = new(Length: 1.35, Width: 0.15);
    private static readonly Detour ShapedOtherLine = new(Length: 1.15, Width: 0.04);

    // A straight line between two stations says little. A way past one station only may be two sides of a real triangle.
    private static readonly Detour ExpressPastSeveral = new(Length: 2, Width: 0.7, FewestPassed: 2);
    private static readonly Detour Express = new(Length: 1.5, Width: 0.5);
    private static readonly Detour Return = new(Length: 1.3, Width: 0.3);
    private static readonly Detour OtherLinePastSeveral = new(Length: 1.3, Width: 0.25, FewestPassed: 2);
    private static readonly Detour OtherLine = new(Length: 1.05, Width: 0.15);

    /// <summary>The sections that carry the legs of all lines.</summary>
    public static List<TrackSection> Share(List<LineDraft> lines)
    {
        var track = new SharedTrack(lines);
        ShapeFollower.Follow(track);

        var router = new ExpressRouter(track);
        foreach (var section in track.Sections.OrderByDescending(section => section.Length).ToList())
        {
            router.FollowOwnLine(section);
            router.FollowOtherLines(section);
        }

        StreetForks.Make(track);
        StreetFolder.Fold(track);
        StreetForks.DropIdle(track);
        return [.. track.Sections.Where(section => section.Legs.Count > 0)];
    }

    private HashSet<StationDraft> Calls(LineDraft line) => track.EvidenceOf(line).Stations;

    /// <summary>
    /// A line that also joins the two stations by way of others takes that way, if it is not far round. The same direction makes
    /// it an express; the opposite one may be a real one-way loop, so it must keep closer. So must a table's hop, which
    /// no trip shows to be an express.
    /// </summary>
    private void FollowOwnLine(TrackSection section)
    {
        foreach (var line in section.Legs.Select(leg => leg.Line).Distinct().ToList())
        {
            var directions = section.DirectionsOf(line, section.From) & TravelDirections.Both;
            bool Carries(TrackSection other, StationDraft from) => other.Carries(line);
            bool RunsAlike(TrackSection other, StationDraft from) => (other.DirectionsOf(line, from) & directions) != 0;
            var path = section.HasShape
                ? Find(section, ShapedExpress, RunsAlike) ?? Find(section, ShapedReturn, Carries)
                : line.Routes.All(route => route.RunsBothWays) ? Find(section, Return, Carries)
                : Find(section, ExpressPastSeveral, RunsAlike) ?? Find(section, Express, RunsAlike)
                ?? Find(section, Return, Carries);
            if (path is not null)
            {
                track.TryMove(section, section.Legs.FindAll(leg => leg.Line == line), path);
            }
        }
    }

    /// <summary>Legs follow other lines that join their ends along their shape. With none, a fairly direct way will do.</summary>
    /// <remarks>Buses keep to streets and other lines keep off them, lest a railway be drawn through every bus stop.</remarks>
    private void FollowOtherLines(TrackSection section)
    {
        static bool IsBus(RoutedLeg leg) => TransitModes.IsBus(leg.Line.Line.Mode);
        foreach (var kind in section.Legs.GroupBy(IsBus).ToList())
        {
            bool IsOfItsKind(TrackSection other, StationDraft from) => other.Legs.Exists(leg => IsBus(leg) == kind.Key);
            bool IsAlike(TrackSection other, StationDraft from) => kind.Any(leg => other.Suits(leg.Line));
            bool IsForeign(TrackSection other, StationDraft from) =>
                IsAlike(other, from) && !kind.Any(leg => other.Carries(leg.Line));
            var path = section.HasShape ? Find(section, ShapedOtherLine, IsOfItsKind)
                : Find(section, OtherLinePastSeveral, IsAlike) ?? Find(section, OtherLine, IsForeign);
            foreach (var legs in path is null ? [] : kind.GroupBy(leg => leg.Line))
            {
                track.TryMove(section, [.. legs], section.HasShape ? path! : AlongOwnTrunk(section, legs.Key) ?? path!);
            }
        }
    }

    /// <summary>The way of a local: best one of the express's colour, else one that calls at most of its stations.</summary>
    private List<StationDraft>? AlongOwnTrunk(TrackSection section, LineDraft express) => track.Around(section.From)
        .SelectMany(other => other.Legs).Select(leg => leg.Line).Distinct()
        .Where(local => !section.Carries(local) && Calls(local).Contains(section.To))
        .Where(local => TransitModes.ShareTrack(local.Line.Mode, express.Line.Mode))
        .OrderByDescending(local => local.Line.Colour is not null && local.Line.Colour == express.Line.Colour)
        .ThenByDescending(local => Calls(local).Count(Calls(express).Contains))
        .Select(local => Find(section, OtherLinePastSeveral with { FewestPassed = 1 }, (other, _) => other.Carries(local)))
        .FirstOrDefault(path => path is not null);

    /// <summary>
    /// The shortest way between the ends of a section over shorter ones, if it is no more than a certain detour.
    /// </summary>
    private List<StationDraft>? Find(TrackSection section, Detour detour, Func<TrackSection, StationDraft, bool> mayUse)
    {
        var width = Math.Max(ShapeFollower.Tolerance(section.Length), detour.Width * section.Length);

        // Courses end on platforms, which may lie some way from the middle of their station.
        var length = GroundMetric.Metres(section.From.Position, section.Course[0]) + section.Length
            + GroundMetric.Metres(section.To.Position, section.Course[^1]);
        IEnumerable<(StationDraft, double)> Steps(StationDraft station) =>
            from other in track.Around(station)
            where other != section && other.Length < length && mayUse(other, station)
            let next = other.Other(station)
            let end = next == other.To ? other.Course[^1] : other.Course[0]
            where next == section.To || GroundMetric.Locate(end, section.Course).Offset <= width
            select (next, Math.Max(other.Length, station.MetresTo(next)));

        var path = ShortestWays.Between(section.From, section.To, Steps, detour.Length * length)?.Places();
        return path?.Count - 2 >= detour.FewestPassed ? path : null;
    }

    /// <summary>The most that a way may differ from the section that it replaces.</summary>
    /// <param name="Length">Its length, as a multiple of the section's.</param>
    /// <param name="Width">How far its stations lie off the section, as a share of the section's length.</param>
    /// <param name="FewestPassed">How many stations it must pass at least.</param>
    private sealed record Detour(double Length, double Width, int FewestPassed = 1);
}
