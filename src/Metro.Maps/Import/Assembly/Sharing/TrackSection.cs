using Metro.Maps.Geometry;
using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.Assembly.Sharing;

/// <summary>The track between two stations, with the legs that use it. It becomes one edge.</summary>
internal sealed class TrackSection(StationDraft from, StationDraft to, IReadOnlyList<Vec> course)
{
    public StationDraft From => from;

    public StationDraft To => to;

    public IReadOnlyList<Vec> Course
    {
        get;
        set => (field, Length) = (value, GroundMetric.Length(value));
    } = course;

    /// <summary>Whether the course is from the data. Two points are only a guess.</summary>
    public bool HasShape => Course.Count > 2;

    /// <summary>In metres.</summary>
    public double Length { get; private set; } = GroundMetric.Length(course);

    public List<RoutedLeg> Legs { get; } = [];

    /// <summary>Whether it is in use, and by buses only.</summary>
    public bool IsStreet => Legs.Count > 0 && Legs.TrueForAll(leg => TransitModes.IsBus(leg.Line.Line.Mode));

    /// <summary>Each section once under each of its ends.</summary>
    public static ILookup<StationDraft, TrackSection> ByEnd(IEnumerable<TrackSection> sections) => sections
        .SelectMany(section => new[] { (Station: section.From, section), (Station: section.To, section) })
        .ToLookup(end => end.Station, end => end.section);

    public StationDraft Other(StationDraft station) => station == from ? to : from;

    public IReadOnlyList<Vec> Leaving(StationDraft station) => station == from ? Course : [.. Course.Reverse()];

    public bool Carries(LineDraft line) => Legs.Exists(leg => leg.Line == line);

    /// <summary>Whether it carries vehicles of a kind that can share track with a line's.</summary>
    public bool Suits(LineDraft line) => Legs.Exists(leg => TransitModes.ShareTrack(leg.Line.Line.Mode, line.Line.Mode));

    /// <summary>The directions in which a line is known to travel, forward being away from a station.</summary>
    public TravelDirections DirectionsOf(LineDraft line, StationDraft station) => Legs.Where(leg => leg.Line == line)
        .Select(leg => leg.Path.IndexOf(station) < leg.Path.IndexOf(Other(station))
            ? leg.Leg.Directions
            : leg.Leg.Directions.Reversed())
        .Aggregate(TravelDirections.None, (all, directions) => all | directions);
}

/// <summary>A leg, and all the stations that it passes from its start to its end, each once.</summary>
internal sealed class RoutedLeg(LineDraft line, Leg leg)
{
    public LineDraft Line => line;

    public Leg Leg => leg;

    public List<StationDraft> Path { get; set; } = [leg.From, leg.To];

    /// <summary>The stations before and after one of its path.</summary>
    public List<StationDraft> Beside(StationDraft station)
    {
        var at = Path.IndexOf(station);
        return at == 0 ? [Path[1]] : at == Path.Count - 1 ? [Path[^2]] : [Path[at - 1], Path[at + 1]];
    }
}
