using System.CommandLine;
using Metro.Maps.Diagnostics;
using Metro.Maps.Import;

namespace Metro.Cli;

/// <summary>The input files, and the options that choose what to take from them.</summary>
internal sealed class ImportArguments
{
    /// <summary>No coordinate system takes more to describe.</summary>
    private const int LongestWkt = 1 << 20;

    private readonly Option<string[]> modes = Make<string[]>(
        "--modes", "list", "Such as subway,tram or train,bus,ferry, or all. Default: rail.");

    private readonly Option<string[]> lines = Make<string[]>("--lines", "list", "Take only these lines, by label or id.");
    private readonly Option<string[]> excludeLines = Make<string[]>("--exclude-lines", "list", "Leave these lines out.");
    private readonly Option<string> network = Make<string>(
        "--network", "text", "Take only the lines of this network, operator or agency.");
    private readonly Option<string> bbox = Make<string>("--bbox", "west,south,east,north", "Take only the stations in this box.");
    private readonly Option<bool> planned = new("--planned") { Description = "Also draw what is not built yet, dashed." };
    private readonly Option<bool> allTrips =
        new("--all-trips") { Description = "GTFS: also draw rare trips, such as depot runs." };
    private readonly Option<string> name = Make<string>("--name-property", "key", "GeoJSON: the property with a station's name.");
    private readonly Option<string> line = Make<string>("--line-property", "key", "GeoJSON: the property with a track's line.");
    private readonly Option<string> stationLines = Make<string>(
        "--station-lines-property", "key|none", "GeoJSON: the property with a station's lines.");
    private readonly Option<string> colour = Make<string>(
        "--colour-property", "key", "GeoJSON: the property with a line's colour.");
    private readonly Option<string> crs = Make<string>(
        "--crs", "EPSG:code|file.prj", "GeoJSON: the coordinate system, as a code, WKT or a file of WKT.");
    private readonly Option<string> encoding = Make<string>(
        "--encoding", "name", "The code page of text that is not Unicode, such as windows-1252.");

    public Argument<string[]> Paths { get; } = new("input")
    {
        Description = "OpenStreetMap, GeoJSON, GTFS or line-graph files, which make one network. - is standard input.",
        Arity = ArgumentArity.OneOrMore,
    };

    public Option[] Options =>
        [modes, lines, excludeLines, network, bbox, planned, allTrips, name, line, stationLines, colour, crs, encoding];

    /// <summary>Every file that is read, and so must not be written.</summary>
    public IEnumerable<string> Inputs(ParseResult given) =>
        given.GetRequiredValue(Paths).Append(given.GetValue(crs)).OfType<string>();

    public ImportOptions Read(ParseResult given, Terminal terminal) => new()
    {
        Modes = List(given, modes),
        Lines = List(given, lines),
        ExcludeLines = List(given, excludeLines),
        Network = given.GetValue(network),
        Bounds = given.GetValue(bbox) is { } box ? GeoBounds.Parse(box) : null,
        Planned = given.GetValue(planned),
        AllTrips = given.GetValue(allTrips),
        NameProperty = given.GetValue(name),
        LineProperty = given.GetValue(line),
        StationLinesProperty = given.GetValue(stationLines),
        ColourProperty = given.GetValue(colour),
        Crs = CoordinateSystem(given.GetValue(crs)),
        Encoding = given.GetValue(encoding),
        Progress = new Messages(terminal),
    };

    private static Option<T> Make<T>(string name, string helpName, string description) =>
        new(name) { HelpName = helpName, Description = description };

    private static string[] List(ParseResult given, Option<string[]> option) =>
        [.. (given.GetValue(option) ?? [])
            .SelectMany(list => list.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))];

    private static string? CoordinateSystem(string? value)
    {
        try
        {
            if (!File.Exists(value))
            {
                return value;
            }

            var wkt = new FileInfo(value).Length <= LongestWkt ? File.ReadAllText(value) : "";
            return wkt.Contains('[', StringComparison.Ordinal)
                ? wkt
                : throw new InputException($"{value} does not hold a coordinate system in WKT, as a shapefile's .prj does.");
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{value} cannot be read: {failure.Message}", failure);
        }
    }

    private sealed class Messages(Terminal terminal) : IProgress<string>
    {
        public void Report(string value) => terminal.Say(value);
    }
}
