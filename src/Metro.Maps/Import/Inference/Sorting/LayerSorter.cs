using System.Net;
using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;
using Metro.Maps.Import.Gis;
using Metro.Maps.Import.Raw;
using NetTopologySuite.Geometries.Utilities;
using Shape = NetTopologySuite.Geometries.Geometry;

namespace Metro.Maps.Import.Inference.Sorting;

/// <summary>Makes rows of the features of all inputs, and sorts them by their geometry.</summary>
internal sealed class LayerSorter(ImportLog log)
{
    /// <summary>In metres, with room for a station that is drawn from one end of its tracks to the other.</summary>
    private const double LongestPlatform = 1500;

    /// <summary>Stations this many map metres from all track are not of the same city.</summary>
    private const double FarAway = 100_000;

    private readonly List<Layer> tracks = [];
    private readonly List<Layer> points = [];
    private readonly List<Layer> areas = [];

    /// <summary>Adds a layer in Web Mercator metres.</summary>
    public void Add(SourceLayer source, bool isTable)
    {
        var trackRows = new List<Row>();
        var pointRows = new List<Row>();
        var areaRows = new List<Row>();
        var hasShapes = source.Features.Exists(feature => feature.Shape is { IsEmpty: false });
        foreach (var feature in source.Features)
        {
            var place = $"{source.Name}, {feature.Place}";
            var cells = Cells(feature);
            var shape = feature.Shape ?? NetTopologySuite.Geometries.Point.Empty;
            var lines = LineStringExtracter.GetLines(shape).Where(line => line.NumPoints > 1).Select(Positions).ToList();

            // Exports put a feature with no position at longitude and latitude 0.
            var spots = PointExtracter.GetPoints(shape).Select(Positions).Where(at => at is [var only] && only != default)
                .ToList();
            var listsSomething = hasShapes && shape.IsEmpty && cells.Values.Any(values => values.Length > 1);
            if (lines.Count > 0 || listsSomething)
            {
                trackRows.Add(new Row(place, cells, lines));
            }
            else if (spots.Count == 0 && PolygonExtracter.GetPolygons(shape).Any(polygon => !polygon.IsEmpty))
            {
                areaRows.Add(new Row(place, cells, [Positions(shape.Centroid)]));
            }
            else
            {
                pointRows.AddRange(spots.Count == 0
                    ? [new Row(place, cells, [])]
                    : spots.Select(at => new Row(place, cells, [at])));
            }
        }

        if (hasShapes && !pointRows.Exists(row => row.Position is not null))
        {
            pointRows.ForEach(row => log.Note(NoteCategory.LeftOut, $"{row.Place}: it has no position"));
            pointRows.Take(1).ToList().ForEach(_ =>
                log.Warn($"{source.Name} has features with no position, which are left out: 'metro inspect' lists them."));
            pointRows.Clear();
        }

        foreach (var (layers, rows) in new[] { (tracks, trackRows), (points, pointRows), (areas, areaRows) })
        {
            layers.AddRange(rows.Count == 0 ? [] : [new Layer(source.Name, source.Title, rows) { IsTable = isTable }]);
        }
    }

    /// <summary>The layers of track, and the others: points, and rows with no geometry.</summary>
    /// <remarks>Where no file has points, the stations are the polygons, or a file of lines as short as platforms.</remarks>
    public (List<Layer> Tracks, List<Layer> Others) Sorted()
    {
        static bool IsPlatform(Row row) => row.Parts.Count > 0 && row.Parts.Sum(GroundMetric.Length) <= LongestPlatform;
        static Row Middle(Row row) => row.At(GroundMetric.At(row.Parts[0], GroundMetric.Length(row.Parts[0]) / 2));

        Limits.CheckStops(points.Sum(layer => layer.Rows.Count));
        var lacksPoints = tracks.Count > 0 && !points.Exists(layer => layer.HasPositions);
        if (lacksPoints && areas.Find(layer => layer.Rows.Count > 1) is { } outlines)
        {
            log.Warn($"Took the polygons of {outlines.Name} for stations, since no file has points.");
            return (tracks, [.. areas, .. points]);
        }

        areas.ForEach(layer => log.Note(NoteCategory.LeftOut, $"{Phrase.Count(layer.Rows.Count, "polygon")} of {layer.Name}"));
        if (lacksPoints && tracks.Count > 1 && tracks.FindAll(layer => layer.Rows.TrueForAll(IsPlatform)) is [var platforms])
        {
            log.Warn($"Took the short lines of {platforms.Name} for stations, since no file has points.");
            return (tracks.FindAll(layer => layer != platforms), [platforms.With(platforms.Rows.Select(Middle)), .. points]);
        }

        CheckOverlap();
        return (tracks, points.ConvertAll(layer => StopTags.OnlyStops(layer, log)));
    }

    private static Vec[] Positions(Shape shape) => Array.ConvertAll(shape.Coordinates, at => new Vec(at.X, at.Y));

    /// <summary>The cells that are not empty. A conversion from KML leaves them in an HTML table, with its escapes.</summary>
    private static OrderedDictionary<string, string[]> Cells(SourceFeature feature)
    {
        static string Cleaned(string value) => Names.Clean(value.Contains(';') ? WebUtility.HtmlDecode(value) : value) ?? "";

        var cells = new OrderedDictionary<string, string[]>(StringComparer.OrdinalIgnoreCase);
        var unpacked = feature.Properties.SelectMany(property =>
            property.Value is [var html] && html.Contains("</tr>", StringComparison.OrdinalIgnoreCase)
                ? DescriptionFields.Read(html)
                : [property]);
        foreach (var (column, values) in unpacked)
        {
            if (Array.ConvertAll(values, Cleaned) is var cleaned && cleaned.Any(value => value.Length > 0))
            {
                cells.TryAdd(column.Trim(), cleaned);
            }
        }

        return cells;
    }

    /// <summary>Stations far from all track mean that one file has its axes, or its coordinate system, wrong.</summary>
    private void CheckOverlap()
    {
        static IEnumerable<Vec> Extent(Layer layer) => layer.Rows.SelectMany(row => row.Parts).SelectMany(part => part);

        if (!tracks.Exists(layer => layer.HasPositions))
        {
            return;
        }

        var area = Box.Around(tracks.SelectMany(Extent)).Grown(FarAway);
        if (points.Find(layer => layer.HasPositions && !area.Meets(Box.Around(Extent(layer)))) is { } far)
        {
            var degrees = WebMercator.Unproject(Extent(far).First());
            var swapped = WebMercator.Project(new Vec(degrees.Y, degrees.X));
            throw new InputException(area.Meets(new Box(swapped, swapped))
                ? $"Either the stations of {far.Name} or the tracks have latitude and longitude swapped: "
                    + "GeoJSON puts longitude first."
                : $"The stations of {far.Name} lie nowhere near the tracks: check that the files are of one city, "
                    + "and their 'crs' members.");
        }
    }
}
