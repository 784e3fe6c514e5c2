using Metro.Maps.Geometry;
using Metro.Maps.Landscapes.Plane;
using Metro.Maps.Networks;
using Region = NetTopologySuite.Geometries.Geometry;

namespace Metro.Maps.Landscapes.Geography;

/// <summary>The ground round a network in which water matters, and the scales at which it is judged, in map metres.</summary>
internal sealed class Surroundings
{
    /// <summary>How far beyond the stations' hull water is drawn, in hops, within these shares of the extent.</summary>
    private const double MarginHops = 2, LeastMargin = 0.15, MostMargin = 0.35;

    /// <summary>The window reaches this many times as far, and a shore that tells where one is comes within this share.</summary>
    private const double WindowShare = 1.6, SightShare = 0.67;

    /// <summary>The detail is fine enough to tell the bank of a station on a quay, within bounds that limit the time.</summary>
    private const double DetailPerHop = 1 / 7.0, FinestDetail = 1 / 1000.0, CoarsestDetail = 1 / 250.0;

    public Surroundings(Network network)
    {
        Tracks =
            [.. network.Edges.Select(edge => new Segment(network.Nodes[edge.From].Position, network.Nodes[edge.To].Position))];
        Stations = [.. network.Nodes.Where(node => node.Station is not null).Select(node => node.Position)];
        var box = Box.Around(network.Nodes.Select(node => node.Position));
        Extent = Math.Max(1, Math.Max(box.Width, box.Height));
        Hop = Layout.Planarization.Chords.Scale(network);
        Detail = Math.Clamp(DetailPerHop * Hop, FinestDetail * Extent, CoarsestDetail * Extent);
        Hull = Regions.Hull(network.Nodes.Select(node => node.Position)).Grown(Detail);
        var margin = Math.Clamp(MarginHops * Hop, LeastMargin * Extent, MostMargin * Extent);
        Sight = SightShare * margin;
        Frame = Hull.Buffer(margin);
        IsInFrame = Frame.Holder();
        Window = box.Grown(WindowShare * margin);
    }

    /// <summary>The chords of the tracks.</summary>
    public List<Segment> Tracks { get; }

    public List<Vec> Stations { get; }

    /// <summary>The network's longer side.</summary>
    public double Extent { get; }

    /// <summary>The usual length of a track.</summary>
    public double Hop { get; }

    /// <summary>The distance between the points at which shores are sampled.</summary>
    public double Detail { get; }

    /// <summary>The convex hull of the network.</summary>
    public Region Hull { get; }

    /// <summary>A shore that stays this far from the hull tells nobody where they are.</summary>
    public double Sight { get; }

    /// <summary>A convex area round the hull. Water that leaves it runs off the page.</summary>
    public Region Frame { get; }

    public Func<Vec, bool> IsInFrame { get; }

    /// <summary>The box in which water is studied. It outreaches the frame, so that its own sides make no shores.</summary>
    public Box Window { get; }
}
