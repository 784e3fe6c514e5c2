using Metro.Maps.Geometry;
using Metro.Maps.Networks;

namespace Metro.Maps.Layout.Planarization;

/// <summary>
/// How much a map will shrink the ground at each place: little where stations are close, and much far from them.
/// </summary>
internal sealed class LocalScale(Network network)
{
    /// <summary>The scale is told by the distance to the station of this rank, which one close pair does not upset.</summary>
    private const int Rank = 3;

    /// <summary>That station is about this many layout units away on a map.</summary>
    private const double UnitsToStation = 1.6;

    /// <summary>Nobody at a station thinks of water that is further away than this many hops.</summary>
    private const double RemoteHops = 2;

    private readonly double hop = Chords.Scale(network);
    private readonly Vec[] stations = [.. network.Nodes.Where(node => node.Station is not null).Select(node => node.Position)];

    /// <summary>The metres to a layout unit.</summary>
    public double UnitAt(Vec point)
    {
        var nearest = new double[Math.Min(Rank, stations.Length)];
        Array.Fill(nearest, double.MaxValue);
        foreach (var station in stations)
        {
            if (station.DistanceTo(point) < nearest[^1])
            {
                nearest[^1] = station.DistanceTo(point);
                Array.Sort(nearest);
            }
        }

        return Math.Max(hop, nearest.LastOrDefault()) / UnitsToStation;
    }

    /// <summary>Whether a straight is out of sight of every station.</summary>
    public bool IsRemote(Segment straight) =>
        Array.TrueForAll(stations, station => station.DistanceTo(straight.A, straight.B) > RemoteHops * hop);

    /// <summary>About the length that a straight on the ground will have, in layout units.</summary>
    public double Length(Segment straight) =>
        straight.Span.Length / ((UnitAt(straight.A) + (2 * UnitAt(straight.At(0.5))) + UnitAt(straight.B)) / 4);
}
