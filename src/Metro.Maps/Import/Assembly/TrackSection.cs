using Metro.Maps.Geometry;
using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.Assembly;

/// <summary>The track between two stations, with the rides that use it. It becomes one edge.</summary>
internal sealed class TrackSection(StationDraft from, StationDraft to, IReadOnlyList<Vec> course)
{
    public StationDraft From => from;

    public StationDraft To => to;

    public IReadOnlyList<Vec> Course { get; set; } = course;

    public bool IsSurveyed => Course.Count > 2;

    public double Length => GroundMetric.Length(Course);

    public List<RoutedLeg> Rides { get; } = [];

    public StationDraft Other(StationDraft site) => site == from ? to : from;

    public IReadOnlyList<Vec> Leaving(StationDraft site) => site == from ? Course : [.. Course.Reverse()];

    /// <summary>The directions in which a line is known to travel, forward being away from a site.</summary>
    public TravelDirections WaysOf(LineDraft service, StationDraft site) => Rides.Where(ride => ride.Service == service)
        .Select(ride => ride.Path.IndexOf(site) < ride.Path.IndexOf(Other(site)) ? ride.Leg.Ways : ride.Leg.Ways.Reversed())
        .Aggregate(TravelDirections.None, (all, ways) => all | ways);
}

/// <summary>A leg, and all the stations that it passes from its start to its end, each once.</summary>
internal sealed class RoutedLeg(LineDraft service, Leg leg)
{
    public LineDraft Service => service;

    public Leg Leg => leg;

    public List<StationDraft> Path { get; set; } = [leg.From, leg.To];
}
