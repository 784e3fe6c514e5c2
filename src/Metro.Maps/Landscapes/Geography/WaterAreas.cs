using Metro.Maps.Geometry;
using Metro.Maps.Landscapes.Plane;
using Metro.Maps.Networks;
using NetTopologySuite.Operation.Buffer;
using NetTopologySuite.Operation.Linemerge;
using Region = NetTopologySuite.Geometries.Geometry;

namespace Metro.Maps.Landscapes.Geography;

/// <summary>The water of any files within a box, as valid geometries without the detail that a map cannot show.</summary>
internal sealed class WaterAreas
{
    /// <summary>Outlines are simplified by this share of the detail, which still tells a river's width from a canal's.</summary>
    private const double Tolerance = 0.1;

    /// <summary>The same for a coast, whose piers would take most of the time.</summary>
    private const double CoastTolerance = 0.25;

    /// <summary>A shorter ring, in details, is a rock or a puddle.</summary>
    private const double Speck = 4;

    /// <summary>The most outline that is kept, in details. It bounds the time; the smallest features go first.</summary>
    private const double MostOutline = 30_000;

    /// <summary>A buffer that adds no points at corners.</summary>
    private static readonly BufferParameters Mitred = new(1, EndCapStyle.Flat, JoinStyle.Mitre, mitreLimit: 2);

    private readonly double detail;

    /// <param name="features">The water and the land.</param>
    /// <param name="box">The box to cut them to.</param>
    /// <param name="detail">The size of the smallest thing that matters.</param>
    public WaterAreas(IEnumerable<WaterFeature> features, Box box, double detail)
    {
        this.detail = detail;
        var near = features.Select(feature => feature.Within(box)).OfType<WaterFeature>().ToList();
        var coasts = Joined(near.Where(feature => feature.Kind == WaterKind.Coast).SelectMany(feature => feature.Parts));
        var kept = Largest([.. near.Where(feature => feature.Kind != WaterKind.Coast), .. coasts])
            .ToLookup(feature => feature.Kind);
        var whole = Regions.Of(box);
        var sea = kept.Contains(WaterKind.Coast) ? BeyondCoasts(kept[WaterKind.Coast]).CutTo(whole)
            : kept.Contains(WaterKind.Land) ? whole
            : Regions.Empty;

        // Neighbouring polygons of land were simplified apart, and the seams between them are no straits.
        Tidal = sea.Difference(
            Regions.Union(kept[WaterKind.Land].Select(land => Regions.Of(land.Parts).Buffer(CoastTolerance * detail, Mitred))));
        Bodies = [.. kept[WaterKind.Area].Select(area => (area, Regions.Of(area.Parts)))];
        Lines = [.. kept[WaterKind.River].Concat(kept[WaterKind.Canal])
            .Select(line => (line, Regions.Gathered(line.Parts.Select(Regions.Line))))];
    }

    /// <summary>What lies beyond a coastline, or outside the land that is given.</summary>
    public Region Tidal { get; }

    /// <summary>The polygons of water.</summary>
    public List<(WaterFeature Feature, Region Shape)> Bodies { get; }

    /// <summary>The rivers and canals that are given as lines.</summary>
    public List<(WaterFeature Feature, Region Shape)> Lines { get; }

    /// <summary>The name that the water has at most of some points; null where most have none.</summary>
    public string? NameAt(IReadOnlyList<Vec> points)
    {
        var named = Lines.OrderBy(line => line.Feature.Kind).Concat(Bodies).Where(water => water.Feature.Name is not null)
            .ToList();
        var names = points.Select(Regions.Point)
            .Select(point => named.Find(water => water.Shape.IsWithinDistance(point, detail)).Feature?.Name).OfType<string>()
            .CountBy(name => name).Where(name => 3 * name.Value >= points.Count);
        return names.OrderByDescending(name => name.Value).FirstOrDefault().Key;
    }

    /// <summary>Pieces of coastline joined end to end, each still with the land on its left.</summary>
    private static IEnumerable<WaterFeature> Joined(IEnumerable<Vec[]> pieces)
    {
        // The merger gives a line the direction that most of its pieces have.
        var merger = new LineMerger();
        merger.Add(pieces.Select(Regions.Line));
        return merger.GetMergedLineStrings()
            .Select(line => new WaterFeature(WaterKind.Coast, [Clipping.Points(line.Coordinates)]));
    }

    private List<WaterFeature> Largest(List<WaterFeature> features)
    {
        var outline = 0.0;
        return
        [
            .. features.Select(feature => (Feature: feature, Bounds: Box.Around(feature.Parts.SelectMany(part => part))))
                .OrderByDescending(sized => sized.Bounds.Width + sized.Bounds.Height)
                .Select(sized => Simplified(sized.Feature))
                .Where(feature => feature.Parts.Count > 0)
                .TakeWhile((feature, i) => (outline += feature.Parts.Sum(Cost)) < MostOutline || i == 0),
        ];

        double Cost(Vec[] part) => Math.Max(part.Length / 2.0, Polyline.Length(part) / detail);
    }

    private WaterFeature Simplified(WaterFeature feature)
    {
        var tolerance = detail * (feature.Kind is WaterKind.Land or WaterKind.Coast ? CoastTolerance : Tolerance);
        var parts = feature.Parts.Where(part => part[0] != part[^1] || Polyline.Length(part) > Speck * detail)
            .Select(part => Polyline.Simplified(part, tolerance).ToArray());
        return feature with { Parts = [.. parts.Where(part => part.Length > 3 || part[0] != part[^1])] };
    }

    /// <summary>Each place takes the side of the nearest coastline, so that pieces need not join or reach the edge.</summary>
    private Region BeyondCoasts(IEnumerable<WaterFeature> coasts)
    {
        var sites = new List<Vec>();
        foreach (var coast in coasts.SelectMany(coast => coast.Parts))
        {
            var points = Regions.Densified(coast, 2 * detail);
            var isRing = points[0] == points[^1];
            for (var i = 0; i < points.Count - (isRing ? 1 : 0); i++)
            {
                var before = points[i > 0 ? i - 1 : isRing ? points.Count - 2 : 0];
                var after = points[Math.Min(i + 1, points.Count - 1)];
                var toLand = ((points[i] - before).Unit + (after - points[i]).Unit).Unit.Left * (Tolerance * detail);
                sites.AddRange([points[i] + toLand, points[i] - toLand]);
            }
        }

        return new Voronoi(sites).Territory(site => site % 2 == 1);
    }
}
