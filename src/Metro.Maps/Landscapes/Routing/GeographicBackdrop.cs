using Metro.Maps.Geometry;
using Metro.Maps.Landscapes.Geography;
using Metro.Maps.Landscapes.Rasters;
using Metro.Maps.Networks;

namespace Metro.Maps.Landscapes.Routing;

/// <summary>Water and zones as they lie on the ground, for a map in the geographic layout.</summary>
internal sealed class GeographicBackdrop
{
    /// <summary>The finest detail of a shore, in ems, and the most cells that it may take.</summary>
    private const double Detail = 0.1;

    private const int MostCells = 2_000_000;

    /// <summary>Smaller ponds and islets are left out, in square ems.</summary>
    private const double Smallest = 1.5;

    /// <summary>The width of a river that is given as a line, and the land kept round a station, in ems.</summary>
    private const double LineWidth = 0.6, Dry = 0.5;

    private readonly InkedPage sheet;
    private readonly Func<Vec, Vec> toPage;

    public GeographicBackdrop(InkedPage sheet, Network source)
    {
        this.sheet = sheet;
        toPage = GroundWarp.Fit(GroundWarp.Places(sheet.Network, source), [.. sheet.Network.Nodes.Select(node => node.Position)]);
    }

    public Backdrop AddWater(Backdrop backdrop, IReadOnlyList<WaterFeature> water)
    {
        var features = water.Select(feature => feature with { Parts = [.. feature.Parts.Select(OnPage)] }).ToList();
        var lines = features.FindAll(feature => feature.Kind is WaterKind.River or WaterKind.Canal);
        var raster = Raster.Covering(sheet.Page.Grown(1), Detail, MostCells);
        var isWater = new WaterMask(raster, [.. features.Except(lines)]).IsWater;
        foreach (var cell in sheet.Stations.SelectMany(station => raster.Near(station.At, Dry)))
        {
            isWater[cell] = false;
        }

        var sides = raster.Map(cell => isWater[cell] && !raster.IsOnEdge(cell) ? Contours.Inside : Contours.Outside);
        var corners = raster.Corners;
        var rings = Contours.Trace(raster, sides, new bool[corners.Count])
            .Select(ring => Smoothed(ring.ConvertAll(corners.Centre)))
            .Select(ring => Polyline.Simplified(ring, raster.CellSize / 2).ToArray())
            .Where(ring => ring.Length > 3 && IsShown(ring)).ToList();
        return backdrop with
        {
            Waters = rings.Count > 0 ? [new Region(null, rings)] : [],
            Rivers = [.. lines.SelectMany(line => line.Parts.SelectMany(part => Clipping.Line(part, raster.Bounds)))
                .Select(part => new River([.. Polyline.Simplified(part, Detail)], []))],
            RiverWidth = LineWidth,
        };
    }

    /// <summary>Larger zones come first, so that those inside them show.</summary>
    public Backdrop AddZones(Backdrop backdrop, FareZones zones)
    {
        const int tints = 4;
        var areas = zones.Areas.Where(area => zones.Names.Contains(area.Name)).OrderByDescending(area => area.Size);
        return backdrop with
        {
            Zones = [.. areas.Select((area, i) =>
                new Region(area.Name, [.. area.Rings.Select(ring => Polyline.Simplified(OnPage(ring), Detail).ToArray())])
                {
                    Tint = zones.AreRings ? (i + 1) % 2 : 1 + (i % tints),
                })],
        };
    }

    /// <summary>The middles of a traced ring's steps, which takes the stairs out of it.</summary>
    private static List<Vec> Smoothed(List<Vec> ring) =>
        [.. Polyline.Segments([.. ring, ring[1]]).Select(step => step.At(0.5))];

    /// <summary>The islet that keeps a station dry is shown however small it is.</summary>
    private bool IsShown(Vec[] ring)
    {
        var area = NetTopologySuite.Algorithm.Area.OfRing(Clipping.Coordinates(ring));
        var box = Box.Around(ring);
        return area >= Smallest || sheet.Stations.Exists(station => box.Meets(new Box(station.At, station.At)));
    }

    private Vec[] OnPage(Vec[] points) => Array.ConvertAll(points, point => toPage(point));
}
