using Metro.Maps.Geometry;
using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.GeoJson;

/// <summary>How the tracks meet each other and pass the stations, whatever their properties say.</summary>
/// <remarks>Measured once, so that each reading of the properties can be tried against it cheaply.</remarks>
internal sealed class TrackGeometry
{
    /// <summary>How far from a track a station may lie and still be on it, in metres.</summary>
    public const double Reach = 400;

    /// <summary>Pieces of track that come this near, in metres, are joined. The assembler closes gaps as wide.</summary>
    private const double Gap = 60;

    /// <summary>
    /// Track goes on from an end if it passes within the radius of a point this far ahead, in metres. The radius is the smaller,
    /// so that a second track which ends alongside does not count, nor one at a right angle.
    /// </summary>
    private const double Ahead = 80, AheadRadius = 70;

    /// <summary>An end within this many metres of a station may be a terminus.</summary>
    private const double TerminusReach = 300;

    private readonly NearIndex<(Feature Track, Vec Heading)> segments;
    private readonly NearIndex<Feature> stations;
    private readonly Dictionary<Feature, List<Approach>> approaches = [];
    private readonly Dictionary<Feature, List<LooseEnd>> ends = [];
    private readonly Dictionary<Feature, double> lengths;

    public TrackGeometry(List<Feature> tracks, List<Feature> points)
    {
        segments = new(
            from track in tracks
            from part in track.Parts
            from segment in Polyline.Segments(part)
            where segment.A != segment.B
            select ((track, (segment.B - segment.A).Unit), segment.A, segment.B));
        stations = new NearIndex<Feature>(points, point => point.Position);
        lengths = tracks.ToDictionary(track => track, track => track.Parts.Sum(GroundMetric.Length));
    }

    /// <summary>In metres.</summary>
    public double Length(Feature track) => lengths[track];

    /// <summary>Where each track within <see cref="Reach"/> comes nearest to a station, nearest first.</summary>
    public List<Approach> Approaches(Feature station)
    {
        if (!approaches.TryGetValue(station, out var near))
        {
            near = [.. segments.Near(station.Position, Reach).DistinctBy(hit => hit.Item.Track)
                .Select(hit => new Approach(hit.Item.Track, hit.Metres, hit.Item.Heading))];
            approaches[station] = near;
        }

        return near;
    }

    /// <summary>Both ends of each piece of a track.</summary>
    public List<LooseEnd> Ends(Feature track)
    {
        if (!ends.TryGetValue(track, out var own))
        {
            own = [.. track.Parts.SelectMany(part => new[] { EndOf(part), EndOf([.. Enumerable.Reverse(part)]) })];
            ends[track] = own;
        }

        return own;
    }

    private LooseEnd EndOf(Vec[] part)
    {
        var at = part[0];
        var heading = (at - GroundMetric.At(part, Gap / 2)).Unit;
        var probe = at + (heading * Ahead * WebMercator.Scale(at));
        var near = stations.Near(at, TerminusReach).ConvertAll(hit => hit.Item);
        return new LooseEnd(at, heading, TracksNear(at, Gap), TracksNear(probe, AheadRadius), near);
    }

    private List<Feature> TracksNear(Vec point, double metres) =>
        [.. segments.Near(point, metres).Select(hit => hit.Item.Track).Distinct()];
}

/// <summary>A track where it comes nearest to a station.</summary>
/// <param name="Track">The track.</param>
/// <param name="Metres">How near it comes.</param>
/// <param name="Heading">Its direction there, as a unit vector.</param>
internal readonly record struct Approach(Feature Track, double Metres, Vec Heading);

/// <summary>An end of a piece of track.</summary>
/// <param name="At">Its position.</param>
/// <param name="Heading">The direction in which it points, as a unit vector.</param>
/// <param name="Touching">The tracks that it is joined to.</param>
/// <param name="Onward">The tracks that a train could go on along.</param>
/// <param name="Stations">The stations beside it, nearest first.</param>
internal sealed record LooseEnd(Vec At, Vec Heading, List<Feature> Touching, List<Feature> Onward, List<Feature> Stations);
