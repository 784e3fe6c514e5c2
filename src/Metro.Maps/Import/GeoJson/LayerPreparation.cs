using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;
using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.GeoJson;

/// <summary>Makes layers ready to be read: their points are stations, their lines are track, and each has its state.</summary>
internal static class LayerPreparation
{
    /// <summary>In metres, with room for a station that is drawn from one end of its tracks to the other.</summary>
    private const double LongestPlatform = 1500;

    /// <summary>Stations this many map metres from all track are not of the same city.</summary>
    private const double FarAway = 100_000;

    public static List<FeatureLayer> Prepare(IReadOnlyList<FeatureLayer> given, DateOnly day, RawTransitData raw, ImportLog log)
    {
        var layers = WithStationsAsPoints(given, log);
        if (layers.Sum(layer => layer.Points.Count) > Limits.Stops)
        {
            throw new InputException($"{layers.MaxBy(layer => layer.Points.Count)!.File} takes the input past the limit of "
                + $"{Phrase.Count(Limits.Stops, "point")}.");
        }

        CheckOverlap(layers);
        List<Feature> Dated(IEnumerable<Feature> features)
        {
            var unpacked = features.Select(DescriptionTable.Unpack).ToList();
            var dates = new ServiceDates(unpacked, day);
            raw.DateUsed = dates.AreGiven ? day : raw.DateUsed;
            return [.. unpacked.SelectMany(dates.Judge)];
        }

        return layers.ConvertAll(layer => layer with { Points = Dated(Stations(layer, log)), Tracks = Dated(layer.Tracks) });
    }

    private static List<Feature> Stations(FeatureLayer layer, ImportLog log)
    {
        var stations = layer.Points.FindAll(point => !PropertyGuess.IsEntrance(point));
        if (stations.Count < layer.Points.Count)
        {
            var count = Phrase.Count(layer.Points.Count - stations.Count, "point");
            log.Note(NoteCategory.LeftOut, $"{count} of {layer.File}: entrances and the like");
        }

        if (layer.Areas.Count > 0)
        {
            log.Note(NoteCategory.LeftOut, $"{Phrase.Count(layer.Areas.Count, "polygon")} of {layer.File}");
        }

        return stations;
    }

    /// <summary>
    /// Where no file has points, the stations are the polygons, or else the one file of lines as short as platforms.
    /// </summary>
    private static List<FeatureLayer> WithStationsAsPoints(IReadOnlyList<FeatureLayer> layers, ImportLog log)
    {
        static bool IsPlatform(Feature track) => track.Parts.Count > 0 && track.Parts.Sum(GroundMetric.Length) <= LongestPlatform;

        var withTrack = layers.Where(layer => layer.Tracks.Count > 0).ToList();
        if (layers.Any(layer => layer.Points.Count > 0) || withTrack.Count == 0)
        {
            return [.. layers];
        }

        if (layers.FirstOrDefault(layer => layer.Areas.Count > 1) is { } outlines)
        {
            log.Warn($"Took the polygons of {outlines.File} for stations, since no file has points.");
            return [.. layers.Select(layer => layer with { Points = layer.Areas, Areas = [] })];
        }

        if (withTrack.Count < 2 || withTrack.FindAll(layer => layer.Tracks.TrueForAll(IsPlatform)) is not [var platforms])
        {
            return [.. layers];
        }

        log.Warn($"Took the short lines of {platforms.File} for stations, since no file has points.");
        var stations = platforms with { Points = platforms.Tracks.ConvertAll(platform => platform.Middle()), Tracks = [] };
        return [.. layers.Select(layer => layer == platforms ? stations : layer)];
    }

    /// <summary>Stations far from all track mean that one file has its axes, or its coordinate system, wrong.</summary>
    private static void CheckOverlap(List<FeatureLayer> layers)
    {
        var parts = layers.SelectMany(layer => layer.Tracks).SelectMany(feature => feature.Parts).ToList();
        if (parts.Count == 0)
        {
            return;
        }

        var area = Box.Around(parts.SelectMany(part => part)).Grown(FarAway);
        var far = layers.Find(layer => layer.Points.Count > 0 && !area.Meets(Box.Around(layer.Points.Select(at => at.Position))));
        if (far is not null)
        {
            var degrees = WebMercator.Unproject(far.Points[0].Position);
            var swapped = WebMercator.Project(new Vec(degrees.Y, degrees.X));
            throw new InputException(area.Meets(new Box(swapped, swapped))
                ? $"Either the stations of {far.File} or the tracks have latitude and longitude swapped: "
                    + "GeoJSON puts longitude first."
                : $"The stations of {far.File} lie nowhere near the tracks: check that the files are of one city, "
                    + "and their 'crs' members.");
        }
    }
}
