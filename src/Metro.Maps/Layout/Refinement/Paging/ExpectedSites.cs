using Metro.Maps.Geometry;
using Metro.Maps.Labels;
using Metro.Maps.Networks;

namespace Metro.Maps.Layout.Refinement.Paging;

/// <summary>The symbol that a station will get, as far as the directions of its tracks tell.</summary>
/// <remarks>The order of lines is not final yet, so a site's ink is the most that its bundles and its ring may take.</remarks>
internal static class ExpectedSites
{
    private const double Pitch = Schematic.LinePitch;

    /// <summary>A track is taken to run straight on for this many layout units, which is beyond any name.</summary>
    private const double RayLength = 100;

    public static LabelSite At(TrackModel model, int point)
    {
        var tracks = model.Around[point];
        var leaving = Array.ConvertAll(tracks, track => TrackOf(model, point, track));
        var directions = Array.ConvertAll(leaving, track => track.Direction);
        var mayHaveRing = model.Skeleton.IsInterchange(point);
        Octagon[] ink =
        [
            .. tracks.Zip(directions, (track, along) =>
                Octagon.Of(along * RayLength).Hull(default) + Footprints.Track(model, track).Outline),
            .. mayHaveRing ? [Footprints.Interchange(model, point)] : Array.Empty<Octagon>(),
        ];
        Vec[] beyond = [.. directions.Where((_, i) => EndsALine(model, point, tracks[i])).Select(along => -along)];

        // Where the lines that stop all run straight through, the symbol may be a tick or a dot after all.
        if (mayHaveRing && !RunsThrough(model, point))
        {
            // The ring may be no more than a capsule across the widest bundle, and the name must be near it even then.
            var widest = tracks.MaxBy(track => model.Skeleton.HalfWidth(track.Edge));
            var half = new Vec(model.Skeleton.HalfWidth(widest.Edge) - (Pitch / 2), 0);
            var core = new OrientedBox(default, widest.Along.Left, half);
            return new InterchangeSite(point, [core], LabelSpacing.RingRadius * Pitch)
            {
                Tracks = leaving,
                Ink = ink,
                Beyond = beyond,
            };
        }

        var ahead = -directions[0];
        var left = ahead.Left * (model.HalfWidth(tracks[0]) - (Pitch / 2));
        var reach = LabelSpacing.TickReach * Pitch * model.Skeleton.Signage.NameScale;
        return new StopSite(point, ahead, -left, left, reach, Pitch / 2)
        {
            Tracks = leaving,
            Ink = ink,
            Beyond = beyond,
            IsTerminus = tracks.Length == 1,
            HasTicks = true,
            TickWidth = tracks.Length == 1 ? 0 : LabelSpacing.TickWidth * Pitch,
        };
    }

    private static Edge EdgeOf(TrackModel model, TrackSegment track) =>
        model.Skeleton.Plane.Network.Edges[model.Skeleton.Plane.Edges[track.Edge].Track];

    private static IEnumerable<string> LinesStopping(TrackModel model, int point, TrackSegment track) =>
        EdgeOf(model, track).Lines.Select(use => use.Line.Id).Where(model.Skeleton.Plane.Network.Nodes[point].Serves);

    private static bool EndsALine(TrackModel model, int point, TrackSegment track) => LinesStopping(model, point, track)
        .Any(line => model.Around[point].Count(other => EdgeOf(model, other).Carries(line)) == 1);

    private static bool RunsThrough(TrackModel model, int point) => model.Around[point] is [var one, var other]
        && one.Leaving(point) == (other.Leaving(point) ^ 4)
        && LinesStopping(model, point, one).ToHashSet().SetEquals(LinesStopping(model, point, other));

    private static SiteTrack TrackOf(TrackModel model, int point, TrackSegment track)
    {
        var node = model.Skeleton.Plane.Network.Nodes[point];
        var edge = EdgeOf(model, track);
        var lines = edge.From == point ? edge.Lines : edge.Lines.Reverse();
        return SiteTrack.Of(Compass.Unit(track.Leaving(point)), [.. lines.Select(use => node.Serves(use.Line.Id))]);
    }
}
