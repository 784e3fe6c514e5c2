using Metro.Maps.Geometry;
using Metro.Maps.Landscapes.Geography;
using Metro.Maps.Landscapes.Plane;
using Metro.Maps.Networks;

namespace Metro.Maps.Landscapes.Painting;

/// <summary>Water and zones as they lie on the ground, for a map in the geographic layout.</summary>
internal sealed class GeographicBackdrop(InkedPage sheet, GroundPlaces ground)
{
    /// <summary>The finest detail of an outline, and the size of the smallest water, in ems.</summary>
    private const double Tolerance = 0.08, Detail = 0.6;

    /// <summary>Smaller ponds and islets are left out, in square ems.</summary>
    private const double Smallest = 1.5;

    /// <summary>The width of a river that is given as a line, and the land kept round a station, in ems.</summary>
    private const double LineWidth = 0.6, Dry = 0.5;

    public Backdrop AddWater(Backdrop backdrop, IReadOnlyList<WaterFeature> water)
    {
        var features = water.Select(feature => feature with { Parts = [.. feature.Parts.Select(OnPage)] });
        var areas = new WaterAreas(features, sheet.Window.Grown(2 * Detail), Detail);
        var lines = Regions.Gathered(areas.Lines.Select(line => line.Shape)).Grown(LineWidth / 2);
        var all = Regions.Union([areas.Tidal, lines, .. areas.Bodies.Select(body => body.Shape)]).Simplified(Tolerance);
        var large =
            Regions.Of(all.Rings().Where(ring => NetTopologySuite.Algorithm.Area.OfRing(Clipping.Coordinates(ring)) >= Smallest));
        var quays = Regions.Union(sheet.Stations.Select(station => Regions.Padded([station.At], Dry)));
        return backdrop with { Water = large.Difference(quays) };
    }

    /// <summary>Larger zones come first, so that those inside them show.</summary>
    public Backdrop AddZones(Backdrop backdrop, FareZones zones)
    {
        const int tints = 4;
        var areas = zones.Areas.Where(area => zones.Names.Contains(area.Name)).OrderByDescending(area => area.Size);
        return backdrop with
        {
            Zones = [.. areas.Select((area, i) =>
                new NamedArea(area.Name, Regions.Of(area.Rings.Select(ring => Polyline.Simplified(OnPage(ring), Tolerance))))
                {
                    Tint = zones.AreRings ? (i + 1) % 2 : 1 + (i % tints),
                })],
        };
    }

    private Vec[] OnPage(Vec[] points) => Array.ConvertAll(points, ground.ToScale);
}
