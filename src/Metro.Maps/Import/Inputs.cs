using System.Text.Json;
using Metro.Maps.Diagnostics;
using Metro.Maps.Import.Coordinates;
using Metro.Maps.Import.GeoJson;
using Metro.Maps.Import.Gtfs;
using Metro.Maps.Import.LineGraphs;
using Metro.Maps.Import.Osm;
using Metro.Maps.Import.Sources;
using Metro.Maps.Networks;

namespace Metro.Maps.Import;

/// <summary>The open inputs of one job, sorted by the format that their content shows.</summary>
internal sealed class Inputs(ImportOptions options, ImportLog log) : IDisposable
{
    private const string Formats = "OpenStreetMap (XML, PBF or Overpass JSON), GeoJSON, GTFS or a line graph";

    private readonly TextDecoder decoder = new(options.Encoding);
    private readonly List<IDisposable> open = [];

    public List<Network> LineGraphs { get; } = [];

    public List<OsmSource> Osm { get; } = [];

    public List<GtfsFeed> Feeds { get; } = [];

    /// <summary>The layers of the GIS files, in their own coordinates.</summary>
    public List<SourceLayer> SourceLayers { get; } = [];

    /// <summary>The layers in Web Mercator metres, once all files are added.</summary>
    public List<FeatureLayer> Layers =>
        field ??= Reprojection.ToWebMercator(SourceLayers, options.Crs, log).ConvertAll(layer => FeatureLayer.Of(layer, log));

    public void Add(string path)
    {
        var format = Directory.Exists(path) ? AddFolder(path) : AddFile(Keep(InputFile.Open(path, options.Progress)));
        log.Note(NoteCategory.Read, $"{InputFile.NameOf(path)}: {format}");
    }

    public void Dispose() => open.ForEach(resource => resource.Dispose());

    private static string Added<T>(List<T> list, T item, string format)
    {
        list.Add(item);
        return format;
    }

    private T Keep<T>(T resource)
        where T : IDisposable
    {
        open.Insert(0, resource);
        return resource;
    }

    private string AddFolder(string path) => Added(Feeds, GtfsFeed.InFolder(path, decoder, options.Progress), "GTFS");

    private string AddZip(InputFile file) =>
        Added(Feeds, GtfsFeed.InZip(file.Name, Keep(file.OpenZip()), decoder, options.Progress), "GTFS");

    private string AddFile(InputFile file)
    {
        var head = file.Head();
        if (head is [(byte)'P', (byte)'K', 3 or 5, ..])
        {
            return AddZip(file);
        }

        if (OsmPbf.Recognises(head))
        {
            return Added(Osm, new OsmPbf(file).Scan, "OpenStreetMap PBF");
        }

        var text = (TextDecoder.Marked(head) ?? System.Text.Encoding.UTF8).GetString(head).TrimStart('\ufeff').TrimStart();
        return text switch
        {
            "" when head.Length < InputFile.HeadLength => throw new InputException($"{file.Name} is empty."),
            ['<', ..] => Added(Osm, new OsmXml(file, decoder).Scan, "OpenStreetMap XML"),
            "" or ['{' or '[' or '/' or (char)JsonInput.RecordSeparator, ..] =>
                AddJson(Keep(JsonInput.Parse(file, decoder)).RootElement, file.Name),
            _ => throw new InputException(
                text.Contains("stop_id", StringComparison.OrdinalIgnoreCase)
                    || text.Contains("route_id", StringComparison.OrdinalIgnoreCase)
                    ? $"{file.Name} is one table of a GTFS feed: give the whole folder or zip."
                    : $"{file.Name} is not in a format that Metro reads: {Formats}."),
        };
    }

    private string AddJson(JsonElement root, string name) =>
        LineGraphReader.Recognises(root) ? Added(LineGraphs, LineGraphReader.Read(root, name, log.Journal), "line graph")
            : AddOtherJson(root, name);

    private string AddOtherJson(JsonElement root, string name) =>
        OverpassJson.Recognises(root) ? Added(Osm, OverpassJson.Source(root, name), "Overpass JSON")
        : TurboExport.Recognises(root) ? Added(Osm, TurboExport.Source(root), "GeoJSON from overpass-turbo")
        : root.Member("geometryType").ValueKind != JsonValueKind.Undefined || root.Text("type") == "Topology"
            ? throw new InputException($"{name} is Esri JSON or TopoJSON, not GeoJSON: convert it with 'ogr2ogr -f GeoJSON'.")
        : GeoJsonFile.Recognises(root) ? Added(SourceLayers, GeoJsonFile.Read(root, name, log), "GeoJSON")
        : throw new InputException($"{name} is JSON, but has neither the 'features' of GeoJSON nor the 'elements' of Overpass.");
}
