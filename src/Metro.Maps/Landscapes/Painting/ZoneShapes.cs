using Metro.Maps.Geometry;
using Metro.Maps.Landscapes.Geography;
using Metro.Maps.Landscapes.Plane;
using Region = NetTopologySuite.Geometries.Geometry;

namespace Metro.Maps.Landscapes.Painting;

/// <summary>Draws fare zones on a finished page: rings from the centre outwards, or else patches round their stations.</summary>
/// <remarks>
/// A zone takes what is nearest to its stations, names and tracks. Afterwards each station lies in its zone, one in two zones on
/// their border, and neighbours differ in tint.
/// </remarks>
internal sealed class ZoneShapes
{
    /// <summary>How far a ring reaches beyond its stations and names, and beyond the ring before it, in ems.</summary>
    private const double Reach = 2.6;

    /// <summary>The distance between the points that stand for a track or a ring, in ems.</summary>
    private const double Step = 2;

    /// <summary>A border passes within this distance of a station that is in both zones, in ems.</summary>
    private const double OnBorder = 0.45;

    /// <summary>A ring that comes close to the one before is as bad as this many bends, for each point of that.</summary>
    private const double NarrowRingPrice = 0.4;

    /// <summary>The same for each point of a name that a border runs through. A pale tint hardly disturbs the reading.</summary>
    private const double NamePrice = 0.9;

    private readonly InkedPage sheet;
    private readonly FareZones zones;
    private readonly List<(Vec At, int Zone)> sites = [];
    private readonly List<Landmark> landmarks;

    public ZoneShapes(InkedPage sheet, FareZones zones)
    {
        this.sheet = sheet;
        this.zones = zones;
        var shared = sheet.Stations.Where(station => zones.Of(station.Id).Count > 1).Select(station => station.At).ToHashSet();
        landmarks = sheet.Landmarks(halfWidth: 0, NamePrice).FindAll(mark => !shared.Contains(mark.At));
        sites.AddRange(sheet.Stations.Concat(sheet.NamePoints()).Where(point => zones.Of(point.Id).Count == 1)
            .Select(point => (point.At, zones.Of(point.Id)[0])));
        foreach (var node in Enumerable.Range(0, sheet.Network.Nodes.Count).Where(node => ZonesAt(node).Count > 1))
        {
            AddBorderStation(node);
        }

        foreach (var edge in sheet.Network.Edges)
        {
            if (ZonesAt(edge.From).Intersect(ZonesAt(edge.To)).ToList() is [var zone])
            {
                sites.AddRange(Regions.Densified(edge.Course, Step).Skip(1).SkipLast(1).Select(at => (at, zone)));
            }
        }
    }

    /// <summary>The zones, each to be painted over those before it.</summary>
    public List<NamedArea> Draw()
    {
        var order = sites.Select(site => site.Zone).Where(zone => zone != zones.Outside).Distinct().Order().ToList();
        var tints = Tints(order);
        var shapes = new List<Region>();
        foreach (var zone in order)
        {
            shapes.Add(zones.AreRings ? Ring(zone, shapes.LastOrDefault()) : Patch(zone));
        }

        return [.. order.Zip(shapes, (zone, shape) => new NamedArea(zones.Names[zone], shape) { Tint = tints[zone] }).Reverse()];
    }

    private IReadOnlyList<int> ZonesAt(int node) => sheet.Network.Nodes[node].Station is { } station ? zones.Of(station.Id) : [];

    /// <summary>
    /// A station in two zones stands between a point of each, the first towards its neighbour in the lowest zone.
    /// </summary>
    private void AddBorderStation(int node)
    {
        var network = sheet.Network;
        var own = ZonesAt(node);
        var at = network.Nodes[node].Position;
        var neighbours = network.EdgesAt(node).Select(e => network.Edges[e]).Select(edge => (
            Heading: (edge.Course[edge.From == node ? 1 : ^2] - at).Unit,
            Lean: ZonesAt(edge.Other(node)).DefaultIfEmpty(own[0]).Average() - own.Average())).ToList();
        var (heading, lean) = neighbours.MaxBy(neighbour => Math.Abs(neighbour.Lean));
        var outwards = heading * (lean > 0 ? OnBorder : -OnBorder);
        sites.AddRange([(at - outwards, own[0]), (at + outwards, own[^1])]);
        landmarks.AddRange(sites[^2..].Select(site => new Landmark(site.At, OnBorder, Landmark.Binding)));
    }

    /// <summary>The cells of a zone, where those that are painted over it do not count.</summary>
    private Region Patch(int zone)
    {
        var rest = sites.FindAll(site => site.Zone >= zone);
        var cells = new Voronoi(rest.ConvertAll(site => site.At)).Territory(site => rest[site].Zone == zone);
        return Straightened(cells.CutTo(Regions.Of(sheet.Page.Grown(4 * Reach))), landmarks);
    }

    /// <summary>The buffered hull of all up to a zone, less what is nearer to a zone further out.</summary>
    private Region Ring(int zone, Region? inner)
    {
        var outer = sites.FindAll(site => site.Zone > zone).ConvertAll(site => site.At);
        var rim = (inner?.Rings() ?? []).SelectMany(ring => Regions.Densified(ring, Step)).ToList();
        List<Vec> own = [.. sites.Where(site => site.Zone <= zone).Select(site => site.At), .. rim];
        var cells = new Voronoi([.. own, .. outer]).Territory(site => site < own.Count);
        return Straightened(
            cells.CutTo(Regions.Padded(Regions.Hull(own).Coordinates.Select(at => new Vec(at.X, at.Y)), Reach)),
            [.. landmarks, .. rim.Select(at => new Landmark(at, Reach, NarrowRingPrice))]);
    }

    /// <summary>Pieces and holes without a station are left out.</summary>
    private static Region Straightened(Region area, List<Landmark> marks) => Regions.Of(area.Rings()
        .Where(ring => marks.Where(mark => mark.Price >= Landmark.Binding).Select(mark => mark.At)
            .Any(Regions.Of([ring]).Holder()))
        .Select(ring => Straightener.Ring(ring, marks)));

    /// <summary>A greedy colouring from the last zone back, which gives rings two tints in turn.</summary>
    private Dictionary<int, int> Tints(List<int> order)
    {
        var touching = zones.AreRings
            ? [.. order.Zip(order.Skip(1)), (order[^1], zones.Outside)]
            : new Voronoi(sites.ConvertAll(site => site.At)).Sides.Where(side => side.Other != Voronoi.Outside)
                .Select(side => (sites[side.One].Zone, sites[side.Other].Zone)).ToHashSet();
        var tints = new Dictionary<int, int> { [zones.Outside] = 0 };
        foreach (var zone in Enumerable.Reverse(order))
        {
            var taken = tints.Where(other => touching.Contains((zone, other.Key)) || touching.Contains((other.Key, zone)));
            tints[zone] = Enumerable.Range(order.Count == 1 ? 1 : 0, order.Count + 1).Except(taken.Select(other => other.Value))
                .First();
        }

        return tints;
    }
}
