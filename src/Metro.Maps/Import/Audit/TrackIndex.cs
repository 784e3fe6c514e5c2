using Metro.Maps.Geometry;
using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.Audit;

/// <summary>Says whether points and courses lie on the track of some routes.</summary>
internal sealed class TrackIndex
{
    /// <summary>In metres. No entrance lies further from its platforms.</summary>
    public const double FarthestStation = 400;

    /// <summary>In metres. Small gaps in the track are closed.</summary>
    private const double CorridorWidth = 100;

    /// <summary>A course is tried at this many points, of which one may miss.</summary>
    private const int Samples = 5;

    /// <summary>In map metres. Dropping finer detail makes the index several times smaller.</summary>
    private const double Precision = 10;

    private readonly List<IReadOnlyList<Vec>> pieces;
    private readonly Lazy<NearIndex<int>> segments;

    public TrackIndex(IEnumerable<Route> routes)
    {
        pieces = routes.SelectMany(route => route.Track).Where(piece => piece.Count > 1).Distinct().ToList();
        segments = new(() => new NearIndex<int>(Enumerable.Range(0, pieces.Count), i => [Thinned(pieces[i])]));
    }

    public bool IsEmpty => pieces.Count == 0;

    public bool Passes(Vec point, double metres) => !IsEmpty && segments.Value.Near(point, metres).Count > 0;

    /// <summary>Whether a piece of the track ends at a point.</summary>
    public bool HasJointAt(Vec point) => pieces.Exists(piece =>
        Math.Min(GroundMetric.Metres(point, piece[0]), GroundMetric.Metres(point, piece[^1])) <= CorridorWidth);

    public bool Carries(IReadOnlyList<Vec> course)
    {
        // A course sets out from its stations, however far from the track they stand.
        double Offset(Vec end) => segments.Value.Near(end, FarthestStation).Select(hit => hit.Metres).FirstOrDefault();
        var width = CorridorWidth + Math.Max(Offset(course[0]), Offset(course[^1]));
        var step = GroundMetric.Length(course) / (Samples + 1);
        return Enumerable.Range(1, Samples).Count(i => !Passes(GroundMetric.At(course, i * step), width)) <= 1;
    }

    private static IReadOnlyList<Vec> Thinned(IReadOnlyList<Vec> piece) =>
        piece.Count > 2 ? Polyline.Simplified(piece, Precision) : piece;
}
