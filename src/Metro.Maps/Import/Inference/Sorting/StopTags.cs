using Metro.Maps.Diagnostics;
using Metro.Maps.Import.Inference.Columns;
using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.Inference.Sorting;

/// <summary>Tells stops from the other points of a layer, where the layer says what its points are.</summary>
internal static class StopTags
{
    /// <summary>"Subway entrance" is a kind of point, and a longer text a remark.</summary>
    private const int LongestKind = 25;

    /// <summary>The columns in which exports of OpenStreetMap say what a point is.</summary>
    private static readonly string[] KindColumns = ["railway", "public_transport", "highway", "aerialway", "amenity", "fclass"];

    private static readonly string[] StopWords = ["station", "stop", "halt", "platform", "terminal"];

    private static readonly string[] EntranceWords =
        Headers.Vocabulary("entrance entrances exit eingang acces acceso sortie 出入口");

    /// <summary>The layer without entrances; and where tags mark its stops, without all else, such as crossings.</summary>
    public static Layer OnlyStops(Layer layer, ImportLog log)
    {
        static bool IsTaggedStop(Row row) => KindColumns.Any(column =>
            row[column] is { } kind && Names.Words(kind).Intersect(StopWords).Any() && kind != "buffer_stop");

        // A station may be called "Zoo Entrance".
        var remarks = layer.Columns
            .FindAll(column => !(Headers.SaysName(column) || Headers.SaysStation(column)) || Headers.Mentions(column, "type"));
        bool IsEntrance(Row row) => row["location_type"] is "2" or "3" || remarks.Exists(column =>
            row[column] is { Length: < LongestKind } kind && EntranceWords.Contains(Names.Words(kind).LastOrDefault()));

        var tagged = layer.Rows.Count(IsTaggedStop);
        var untagged = layer.Rows.Count(row => KindColumns.All(column => row[column] is null) && row["name"] is not null);
        bool IsOther(Row row) => tagged > 0 && !IsTaggedStop(row) && ServiceDates.Status(row["railway"]) == default
            && (tagged > untagged || KindColumns.Any(column => row[column] is not null));

        var stops = layer.Rows.FindAll(row => !IsEntrance(row) && !IsOther(row));
        if (stops.Count == layer.Rows.Count)
        {
            return layer;
        }

        var count = Phrase.Count(layer.Rows.Count - stops.Count, "point");
        log.Note(NoteCategory.LeftOut, $"{count} of {layer.Name}: entrances, crossings and the like");
        return layer.With(stops);
    }
}
