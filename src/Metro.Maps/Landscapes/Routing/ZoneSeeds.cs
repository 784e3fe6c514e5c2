using Metro.Maps.Geometry;
using Metro.Maps.Landscapes.Geography;
using Metro.Maps.Landscapes.Rasters;

namespace Metro.Maps.Landscapes.Routing;

/// <summary>The cells from which each zone grows: its stations, their names, and their halves of the tracks.</summary>
internal sealed class ZoneSeeds
{
    private readonly InkedPage sheet;
    private readonly Raster cells;

    public ZoneSeeds(InkedPage sheet, FareZones zones)
    {
        this.sheet = sheet;
        cells = sheet.Cells;
        Labels = cells.Map(_ => Patches.Undecided);
        foreach (var (id, box) in sheet.Names)
        {
            foreach (var cell in id is not null && zones.Of(id) is [_] ? cells.Near(box, 0) : [])
            {
                Labels[cell] = zones.Of(id!)[0];
            }
        }

        var nodeZones = NodeZones(zones);
        foreach (var edge in sheet.Network.Edges)
        {
            // A track to a station on a border stays in the zone that both its ends are in.
            var (from, to) = (nodeZones[edge.From], nodeZones[edge.To]);
            var (first, last) = from.Intersect(to).ToList() switch
            {
                [] => (from.MinBy(zone => Math.Abs(zone - to[0])), to.MinBy(zone => Math.Abs(zone - from[0]))),
                [var shared] => (shared, shared),
                _ => (Patches.Undecided, Patches.Undecided),
            };
            var along = cells.Along(edge.Course).ToList();
            foreach (var (step, cell) in along.Index())
            {
                Labels[cell] = 2 * step < along.Count ? first : last;
            }
        }

        foreach (var station in sheet.Stations.GroupBy(station => station.Id, station => station.At))
        {
            Pins.AddRange(zones.Of(station.Key) switch
            {
                [var zone] => station.Select(at => new Pin(cells.CellAt(at), zone)),
                var several => Gate(station.First(), several[0], several[1]),
            });
        }

        Pins.ForEach(pin => Labels[pin.Cell] = pin.Label);
    }

    /// <summary>Each cell's zone, or undecided.</summary>
    public int[] Labels { get; }

    public List<Pin> Pins { get; } = [];

    /// <summary>Each node's zones. A junction has those of the nearest station along the tracks.</summary>
    private IReadOnlyList<int>[] NodeZones(FareZones zones)
    {
        var network = sheet.Network;
        IEnumerable<(int, double)> Steps(Way<int> way) => network.EdgesAt(way.End).Select(index => network.Edges[index])
            .Select(edge => (edge.Other(way.End), Polyline.Length(edge.Course)));

        var found = new IReadOnlyList<int>[network.Nodes.Count];
        var stations = Enumerable.Range(0, found.Length).Where(node => network.Nodes[node].Station is not null);
        foreach (var way in ShortestWays.From(stations, Steps))
        {
            found[way.End] = way.Before is { } before ? found[before.End] : zones.Of(network.Nodes[way.End].Station!.Id);
        }

        return Array.ConvertAll(found, own => own ?? [zones.Outside]);
    }

    /// <summary>
    /// Two pins that touch at the corner nearest to a station, so that the border between them runs through it.
    /// </summary>
    private Pin[] Gate(Vec station, int one, int other)
    {
        var corner = cells.Corners.Centre(cells.Corners.CellAt(station));
        var across = Pull(corner, one) - Pull(corner, other);
        var diagonal = new Vec(across.X < 0 ? -1 : 1, across.Y < 0 ? -1 : 1) * (cells.CellSize / 2);
        return [new(cells.CellAt(corner + diagonal), one), new(cells.CellAt(corner - diagonal), other)];
    }

    /// <summary>The direction in which a zone's seeds lie, the nearer ones counting more.</summary>
    private Vec Pull(Vec from, int zone)
    {
        const double horizon = 15;
        var ways = cells.Near(from, horizon).Where(cell => Labels[cell] == zone).Select(cell => cells.Centre(cell) - from);
        return ways.Aggregate(default(Vec), (sum, way) => sum + (way.Unit / (1 + way.Dot(way)))).Unit;
    }
}
