using Metro.Maps.Geometry;
using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.Inference.Tracks;

/// <summary>How the tracks meet each other and pass the stations, whatever their columns say.</summary>
/// <remarks>Measured once, and only where it is asked for, so that each reading of the columns can be tried cheaply.</remarks>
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

    private readonly NearIndex<Row> segments;
    private readonly NearIndex<Vec> stations;
    private readonly ILookup<Row, End> ends;
    private readonly ILookup<Vec, End> endsAt;
    private readonly Dictionary<Station, List<(Row Track, double Metres)>> passing = [];

    public TrackGeometry(List<Row> tracks, IEnumerable<Station> stations)
    {
        segments = new(tracks, track => track.Parts);
        this.stations = new(stations.Select(station => station.Position).OfType<Vec>(), position => position);
        var all = (
            from track in tracks
            from part in track.Parts
            from inwards in new[] { part, [.. Enumerable.Reverse(part)] }
            select new End(this, track, inwards[0], (inwards[0] - GroundMetric.At(inwards, Gap / 2)).Unit)).ToList();
        ends = all.ToLookup(end => end.Track);
        endsAt = all.ToLookup(end => end.At);
    }

    /// <summary>The tracks within <see cref="Reach"/> of a station, nearest first.</summary>
    public List<(Row Track, double Metres)> Passing(Station station) => station.Position is not { } at ? []
        : passing.GetValueOrDefault(station) ?? (passing[station] =
            [.. segments.Near(at, Reach).DistinctBy(hit => hit.Item).Select(hit => (hit.Item, hit.Metres))]);

    /// <summary>The ends of a line's track from which none of its own goes on, and the number of its separate pieces.</summary>
    public (List<End> LooseEnds, int Pieces) Outline(InferredLine line)
    {
        var own = line.Tracks.ToHashSet();
        var pieces = new UnionFind<Row>();
        var loose = new List<End>();
        foreach (var end in line.Tracks.SelectMany(track => ends[track]))
        {
            // Most pieces go on from the very point where another ends, which spares a search.
            var next = endsAt[end.At].FirstOrDefault(other => own.Contains(other.Track) && other.Heading.Dot(end.Heading) < 0);
            foreach (var track in next is null ? end.Touching.Where(own.Contains) : [next.Track])
            {
                pieces.Join(end.Track, track);
            }

            loose.AddRange(next is null && !own.Overlaps(end.Onward) ? [end] : []);
        }

        return (loose, own.Count - pieces.Joins);
    }

    private HashSet<Row> TracksNear(Vec point, double metres) => [.. segments.Near(point, metres).Select(hit => hit.Item)];

    /// <summary>An end of a piece of track, with the direction in which it points as a unit vector.</summary>
    internal sealed class End(TrackGeometry geometry, Row track, Vec at, Vec heading)
    {
        public Row Track => track;

        public Vec At => at;

        public Vec Heading => heading;

        /// <summary>The tracks that it is joined to.</summary>
        public HashSet<Row> Touching => field ??= geometry.TracksNear(at, Gap);

        /// <summary>The tracks that a train could go on along.</summary>
        public HashSet<Row> Onward => field ??= geometry.TracksNear(at + (heading * Ahead * WebMercator.Scale(at)), AheadRadius);

        public bool IsAtStation => geometry.stations.Near(at, TerminusReach).Count > 0;

        /// <summary>Whether another end faces this one, so that its track begins where this one's stops.</summary>
        public bool Faces(End other) => Touching.Contains(other.Track) && Onward.Contains(other.Track)
            && other.Touching.Contains(track) && other.Onward.Contains(track);
    }
}
