using Metro.Maps.Geometry;
using Metro.Maps.Import.Surveys;

namespace Metro.Maps.Import.Assembly;

/// <summary>The track between two stations, with the rides that use it. It becomes one edge.</summary>
internal sealed class Link(Site from, Site to, IReadOnlyList<Vec> course)
{
    public Site From => from;

    public Site To => to;

    public IReadOnlyList<Vec> Course { get; set; } = course;

    public bool IsSurveyed => Course.Count > 2;

    public double Length => Ground.Length(Course);

    public List<Ride> Rides { get; } = [];

    public Site Other(Site site) => site == from ? to : from;

    public IReadOnlyList<Vec> Leaving(Site site) => site == from ? Course : [.. Course.Reverse()];

    /// <summary>The directions in which a line is known to travel, forward being away from a site.</summary>
    public Ways WaysOf(Service service, Site site) => Rides.Where(ride => ride.Service == service)
        .Select(ride => ride.Path.IndexOf(site) < ride.Path.IndexOf(Other(site)) ? ride.Leg.Ways : ride.Leg.Ways.Reversed())
        .Aggregate(Ways.None, (all, ways) => all | ways);
}

/// <summary>A leg, and all the stations that it passes from its start to its end, each once.</summary>
internal sealed class Ride(Service service, Leg leg)
{
    public Service Service => service;

    public Leg Leg => leg;

    public List<Site> Path { get; set; } = [leg.From, leg.To];
}
