using System.Text;
using System.Text.Json;
using Metro.Maps.Diagnostics;
using Metro.Maps.Files;
using Metro.Maps.Import.Gis;
using Metro.Maps.Import.Gtfs;
using Metro.Maps.Import.LineGraphs;
using Metro.Maps.Import.Osm;
using Metro.Maps.Import.Sources;
using Metro.Maps.Import.Spreadsheets;
using Metro.Maps.Import.Water;
using Metro.Maps.Networks;

namespace Metro.Maps.Import;

/// <summary>The open inputs of one job, sorted by the format that their content shows.</summary>
/// <remarks>Each method that adds a file returns the name of its format.</remarks>
internal sealed class Inputs(ImportOptions options, ImportLog log) : IDisposable
{
    private const string Formats =
        "OpenStreetMap (XML, PBF or Overpass JSON), GTFS, GeoJSON, a shapefile, GeoPackage, KML, a table or a line graph";

    /// <summary>Exports leave a few control characters in a text. In packed data, a tenth of the bytes are.</summary>
    private const double MostControls = 0.05;

    /// <summary>A batch's output folder may lie in its input folder.</summary>
    private const string BatchManifest = "manifest.json";

    /// <summary>A part of GTFS that holds no line or station.</summary>
    private const string OnDemandZones = "locations.geojson";

    /// <summary>Files of a zip or a folder that may hold part of a network.</summary>
    private static readonly string[] DataExtensions =
        [".shp", ".gpkg", ".kml", ".kmz", ".geojson", ".json", ".gml", ".tab", ".csv", ".tsv", ".xlsx", ".osm", ".pbf", ".zip"];

    private readonly TextDecoder decoder = new(options.Encoding);
    private readonly List<IDisposable> open = [];
    private readonly HashSet<string> shapefiles = [];

    public List<Network> LineGraphs { get; } = [];

    public List<OsmSource> Osm { get; } = [];

    /// <summary>What is gathered from the OpenStreetMap files: routes and water, in the same passes.</summary>
    public OsmData OsmData => field ??= new OsmData(Osm, OsmShapes.IsWater);

    public List<GtfsFeed> Feeds { get; } = [];

    public List<Table> Tables { get; } = [];

    /// <summary>The layers of the GIS files, in their own coordinates.</summary>
    public List<SourceLayer> SourceLayers { get; } = [];

    public void Add(string path, Stream? content = null)
    {
        var format = content is not null ? AddFile(Keep(InputFile.Of(path, content, options.Progress)))
            : Directory.Exists(path) ? AddBundle(FileBundle.OfFolder(path, depth: 1))
            : ShapefileLayer.MainFile(path) is { } shapefile ? AddLooseShapefile(shapefile)
            : AddFile(Keep(InputFile.Open(path, options.Progress)));
        log.Note(NoteCategory.Read, $"{InputFile.NameOf(path)}: {format}");
    }

    public void Dispose() => open.ForEach(resource => resource.Dispose());

    private static string Added<T>(List<T> list, IEnumerable<T> items, string format)
    {
        list.AddRange(items);
        return format;
    }

    private static bool IsBinary(string head) =>
        head.Count(letter => letter < ' ' && !char.IsWhiteSpace(letter)) > MostControls * head.Length;

    /// <summary>A table may start with a bracket or a comment too, as in "[Draft] Stations" or "// Exported".</summary>
    private static bool IsJson(string head) => head switch
    {
        ['[', var next, ..] => !char.IsLetter(next),
        ['/', ..] => head.Contains('{'),
        _ => head is "" or ['{' or '[' or (char)JsonInput.RecordSeparator, ..],
    };

    private T Keep<T>(T resource)
        where T : IDisposable
    {
        open.Insert(0, resource);
        return resource;
    }

    private string AddZip(InputFile file)
    {
        var files = FileBundle.OfZip(file.Name, Keep(file.OpenZip()));
        return Workbook.Recognises(files) ? Added(Tables, Workbook.Read(file, files), "Excel workbook") : AddBundle(files);
    }

    /// <summary>Adds the feed or else the GIS files of a zip or a folder, and names the other data in it.</summary>
    private string AddBundle(FileBundle files)
    {
        var (read, layers) = files.Paths.Any(GtfsFeed.IsStopTimes) ? ([], []) : GisBundle.Read(files, decoder, log);
        var feed = read.Count == 0 ? new GtfsFeed(files, decoder, options.Progress) : null;
        var data = DataExtensions.SelectMany(files.WithExtension).Concat(files.Paths.Where(GtfsFeed.IsStopTimes))
            .Where(path => Path.GetFileName(path) != BatchManifest && (feed is null || Path.GetFileName(path) != OnDemandZones));
        if (data.Except(feed?.Paths ?? read).ToList() is { Count: > 0 } unread)
        {
            log.Warn($"Read only {(feed is null ? Phrase.List(read) : "the GTFS feed")} in {files.Name}, and left out "
                + $"{Phrase.List(unread)}: give any that the map needs as an input of its own.");
        }

        return feed is null ? Added(SourceLayers, layers, Phrase.List(read)) : Added(Feeds, [feed], "GTFS");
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
        // SQLite keeps the edits beside the file itself, and not beside a link to it.
        var real = File.Exists(file.Name) ? File.ResolveLinkTarget(Path.GetFullPath(file.Name), returnFinalTarget: true) : null;
        var editsPath = (real?.FullName ?? file.Name) + GeoPackageFile.EditsSuffix;
        UsedFiles.Note(editsPath);
        using var edits = File.Exists(editsPath) ? InputFile.Open(editsPath, progress: null) : null;
        return Added(SourceLayers, GeoPackageFile.Read(file.Name, file.ReadAll(), edits?.ReadAll(), log), "GeoPackage");
    }

    private string AddFile(InputFile file)
    {
        var head = file.Head();
        return head is [(byte)'P', (byte)'K', 3 or 5, ..] ? AddZip(file)
            : OsmPbf.Recognises(head) ? Added(Osm, [new OsmPbf(file).Scan], "OpenStreetMap PBF")
            : GeoPackageFile.Recognises(head) ? AddGeoPackage(file)
            : head is [0xd0, 0xcf, 0x11, 0xe0, ..] ? throw Workbook.OfAnotherKind(file.Name)
            : ShpFile.Recognises(head) ? throw new InputException(
                $"{file.Name} is one part of a shapefile: give the .shp with its .dbf beside it, or a zip of them.")
            : AddText(file, head);
    }

    private string AddText(InputFile file, byte[] head)
    {
        var text = (TextDecoder.Marked(head) ?? Encoding.UTF8).GetString(head).TrimStart('\ufeff').TrimStart();
        return text switch
        {
            "" when head.Length < InputFile.HeadLength => throw new InputException($"{file.Name} is empty."),
            ['<', ..] when KmlFile.Recognises(text) =>
                Added(SourceLayers, KmlFile.Read([(file.Name, file.ReadAll())], decoder, log), "KML"),
            ['<', ..] => Added(Osm, [new OsmXml(file, decoder).Scan], "OpenStreetMap XML"),
            _ when IsJson(text) => AddJson(Keep(JsonInput.Parse(file, decoder)).RootElement, file.Name),
            ['`', '`', '`', ..] => throw new InputException($"{file.Name} starts with a Markdown fence: remove it."),
            _ when !GtfsFeed.IsTable(file.Name) && !IsBinary(text) && DelimitedText.Recognises(file, decoder) =>
                Added(Tables, [DelimitedText.Read(file, decoder)], "table"),
            _ => throw new InputException(GtfsFeed.IsTable(file.Name) || text.Split('\n')[0].Contains("stop_id")
                ? $"{file.Name} is one table of a GTFS feed: give the whole folder or zip."
                : $"{file.Name} is not in a format that Metro reads: {Formats}."),
        };
    }

    private string AddJson(JsonElement root, string name) =>
        LineGraphReader.Recognises(root) ? Added(LineGraphs, [LineGraphReader.Read(root, name, log.RunLog)], "line graph")
            : AddOtherJson(root, name);

    private string AddOtherJson(JsonElement root, string name) =>
        OverpassJson.Recognises(root) ? Added(Osm, [OverpassJson.Source(root, name)], "Overpass JSON")
        : TurboExport.Recognises(root) ? Added(Osm, [TurboExport.Source(root)], "GeoJSON from overpass-turbo")
        : root.Member("geometryType").ValueKind != JsonValueKind.Undefined || root.Text("type") == "Topology"
            ? throw new InputException($"{name} is Esri JSON or TopoJSON, not GeoJSON: convert it with 'ogr2ogr -f GeoJSON'.")
        : GeoJsonFile.Recognises(root) ? Added(SourceLayers, [GeoJsonFile.Read(root, name)], "GeoJSON")
        : throw new InputException($"{name} is JSON, but has neither the 'features' of GeoJSON nor the 'elements' of Overpass.");
}
