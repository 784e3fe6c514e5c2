using System.Text;
using System.Text.Json;
using Metro.Maps.Diagnostics;
using Metro.Maps.Import.Coordinates;
using Metro.Maps.Import.GeoJson;
using Metro.Maps.Import.Gis;
using Metro.Maps.Import.Gtfs;
using Metro.Maps.Import.LineGraphs;
using Metro.Maps.Import.Osm;
using Metro.Maps.Import.Sources;
using Metro.Maps.Import.Tables;
using Metro.Maps.Import.Water;
using Metro.Maps.Networks;

namespace Metro.Maps.Import;

/// <summary>The open inputs of one job, sorted by the format that their content shows.</summary>
/// <remarks>Each method that adds a file returns the name of its format.</remarks>
internal sealed class Inputs(ImportOptions options, ImportLog log) : IDisposable
{
    private const string Formats =
        "OpenStreetMap (XML, PBF or Overpass JSON), GTFS, GeoJSON, a shapefile, GeoPackage, KML, a table or a line graph";

    private readonly TextDecoder decoder = new(options.Encoding);
    private readonly List<IDisposable> open = [];
    private readonly HashSet<string> shapefiles = [];

    public List<Network> LineGraphs { get; } = [];

    public List<OsmSource> Osm { get; } = [];

    /// <summary>The water in <see cref="Osm"/>, once its routes have been read.</summary>
    public OsmWaterCollector OsmWater { get; } = new();

    public List<GtfsFeed> Feeds { get; } = [];

    public List<Table> Tables { get; } = [];

    /// <summary>The layers of the GIS files, in their own coordinates.</summary>
    public List<SourceLayer> SourceLayers { get; } = [];

    /// <summary>The layers in Web Mercator metres, once all files are added.</summary>
    public List<FeatureLayer> Layers =>
        field ??= Reprojection.ToWebMercator(SourceLayers, options.Crs, log).ConvertAll(layer => FeatureLayer.Of(layer, log));

    public void Add(string path)
    {
        var format = Directory.Exists(path) ? AddFolder(path)
            : ShapefileLayer.MainFile(path) is { } shapefile ? AddLooseShapefile(shapefile)
            : AddFile(Keep(InputFile.Open(path, options.Progress)));
        log.Note(NoteCategory.Read, $"{InputFile.NameOf(path)}: {format}");
    }

    public void Dispose() => open.ForEach(resource => resource.Dispose());

    private static string Added<T>(List<T> list, T item, string format)
    {
        list.Add(item);
        return format;
    }

    /// <summary>Some publishers put shapefiles or KML beside the tables of a feed.</summary>
    private static bool IsFeed(FileBundle bundle) =>
        bundle.Paths.Any(path => Path.GetFileNameWithoutExtension(path).Equals("stop_times", StringComparison.OrdinalIgnoreCase));

    private T Keep<T>(T resource)
        where T : IDisposable
    {
        open.Insert(0, resource);
        return resource;
    }

    private string AddLayers(IEnumerable<SourceLayer> layers, string format)
    {
        SourceLayers.AddRange(layers);
        return format;
    }

    private string AddTables(IEnumerable<Table> tables, string format)
    {
        Tables.AddRange(tables);
        return format;
    }

    private string AddFolder(string path) =>
        AddGisFiles(FileBundle.OfFolder(path, depth: 1))
        ?? Added(Feeds, GtfsFeed.InFolder(path, decoder, options.Progress), "GTFS");

    private string AddZip(InputFile file)
    {
        var zip = Keep(file.OpenZip());
        var bundle = FileBundle.OfZip(file.Name, zip);
        if (Workbook.Recognises(bundle))
        {
            return AddTables(Workbook.Read(file, zip), "Excel workbook");
        }

        return AddGisFiles(bundle) ?? Added(Feeds, GtfsFeed.InZip(file.Name, zip, decoder, options.Progress), "GTFS");
    }

    /// <summary>Adds the files of the first GIS format in a zip or a folder, since others are copies; null for none.</summary>
    private string? AddGisFiles(FileBundle bundle)
    {
        (string Extension, string Format, Func<string, IEnumerable<SourceLayer>> Read)[] readers =
        [
            (ShapefileLayer.Extension, "shapefile", path => [ShapefileLayer.Read(bundle, path, decoder, log)]),
            (".gpkg", "GeoPackage", path => GeoPackageFile.Read(bundle.NameOf(path), bundle.Read(path)!)),
            (".kml", "KML", path => KmlFile.Read(bundle.NameOf(path), bundle.Read(path)!, decoder, log)),
        ];
        var (extension, format, read) = Array.Find(readers, reader => bundle.WithExtension(reader.Extension).Count > 0);
        return read is null || IsFeed(bundle) ? null : AddLayers(bundle.WithExtension(extension).SelectMany(read), format);
    }

    /// <summary>Reads a shapefile once, however many of its parts are named.</summary>
    private string AddLooseShapefile(string path)
    {
        if (shapefiles.Add(Path.GetFullPath(path)))
        {
            var parts = $"{Path.GetFileNameWithoutExtension(path)}.*";
            var folder = FileBundle.OfFolder(Path.GetDirectoryName(path) ?? "", depth: 0, parts);
            SourceLayers.Add(ShapefileLayer.Read(folder, Path.GetFileName(path), decoder, log));
        }

        return "shapefile";
    }

    private string AddGeoPackage(InputFile file)
    {
        if (new FileInfo($"{file.Name}-wal") is { Exists: true, Length: > 0 })
        {
            log.Warn($"{file.Name} is open in another program, and its latest edits may be missing: close it there first.");
        }

        return AddLayers(GeoPackageFile.Read(file.Name, file.ReadAll()), "GeoPackage");
    }

    private string AddFile(InputFile file)
    {
        var head = file.Head();
        return head is [(byte)'P', (byte)'K', 3 or 5, ..] ? AddZip(file)
            : OsmPbf.Recognises(head) ? Added(Osm, new OsmPbf(file).Scan, "OpenStreetMap PBF")
            : GeoPackageFile.Recognises(head) ? AddGeoPackage(file)
            : ShapefileLayer.Recognises(head) ? throw new InputException(
                $"{file.Name} is one part of a shapefile: give the .shp with its .dbf beside it, or a zip of them.")
            : AddText(file, head);
    }

    private string AddText(InputFile file, byte[] head)
    {
        var text = (TextDecoder.Marked(head) ?? Encoding.UTF8).GetString(head).TrimStart('\ufeff').TrimStart();
        return text switch
        {
            "" when head.Length < InputFile.HeadLength => throw new InputException($"{file.Name} is empty."),
            ['<', ..] when KmlFile.Recognises(text) => AddLayers(KmlFile.Read(file.Name, file.ReadAll(), decoder, log), "KML"),
            ['<', ..] => Added(Osm, new OsmXml(file, decoder).Scan, "OpenStreetMap XML"),
            "" or ['{' or '[' or '/' or (char)JsonInput.RecordSeparator, ..] =>
                AddJson(Keep(JsonInput.Parse(file, decoder)).RootElement, file.Name),
            ['`', '`', '`', ..] => throw new InputException($"{file.Name} starts with a Markdown fence: remove it."),
            _ when DelimitedText.IsGtfsTable(file.Name) || (!DelimitedText.Recognises(text) && text.Contains("stop_id")) =>
                throw new InputException($"{file.Name} is one table of a GTFS feed: give the whole folder or zip."),
            _ => DelimitedText.Recognises(text)
                ? AddTables([DelimitedText.Read(file.Name, file.ReadAll(), decoder, log)], "table")
                : throw new InputException($"{file.Name} is not in a format that Metro reads: {Formats}."),
        };
    }

    private string AddJson(JsonElement root, string name) =>
        LineGraphReader.Recognises(root) ? Added(LineGraphs, LineGraphReader.Read(root, name, log.RunLog), "line graph")
            : AddOtherJson(root, name);

    private string AddOtherJson(JsonElement root, string name) =>
        OverpassJson.Recognises(root) ? Added(Osm, OverpassJson.Source(root, name), "Overpass JSON")
        : TurboExport.Recognises(root) ? Added(Osm, TurboExport.Source(root), "GeoJSON from overpass-turbo")
        : root.Member("geometryType").ValueKind != JsonValueKind.Undefined || root.Text("type") == "Topology"
            ? throw new InputException($"{name} is Esri JSON or TopoJSON, not GeoJSON: convert it with 'ogr2ogr -f GeoJSON'.")
        : GeoJsonFile.Recognises(root) ? Added(SourceLayers, GeoJsonFile.Read(root, name, log), "GeoJSON")
        : throw new InputException($"{name} is JSON, but has neither the 'features' of GeoJSON nor the 'elements' of Overpass.");
}
