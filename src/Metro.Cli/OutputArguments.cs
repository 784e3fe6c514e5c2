using System.CommandLine;
using Metro.Maps.Diagnostics;
using Metro.Maps.Files;
using Metro.Maps.Rendering;

namespace Metro.Cli;

/// <summary>The options that say where a map goes, in which formats and at what size.</summary>
internal sealed class OutputArguments
{
    private readonly Option<string[]> outputs = new("--output", "-o")
    {
        HelpName = "file",
        Description =
            "A .svg, .png, .pdf, .html or .geojson file, or - for standard output. Repeatable. Default: <input>.svg here.",
    };

    private readonly Choice<MapFormat> format =
        new("--format", "The format of an output whose name does not tell. Default: svg.");
    private readonly Option<int?> size = new("--size") { HelpName = "pixels", Description = "A PNG's longer side, up to 16384." };
    private readonly Option<string> paper =
        new("--paper") { HelpName = "size", Description = "A PDF's paper, such as A3, letter-landscape or 500x700mm." };

    public IEnumerable<Option> Options => [outputs, format, size, paper];

    /// <summary>Each file to write, with its format.</summary>
    public List<(string Path, MapFormat Format)> Targets(ParseResult given, string firstInput)
    {
        var asked = given.GetValue(format);
        if (given.GetValue(outputs) is not { Length: > 0 } paths)
        {
            return [(Stem(firstInput) + (asked ?? MapFormat.Svg).Extension(), asked ?? MapFormat.Svg)];
        }

        if (asked is not null && paths.All(path => MapFormats.Of(path) is { } own && own != asked))
        {
            throw new InputException($"--format {asked.Value.Extension()[1..]} contradicts the extension of {paths[0]}.");
        }

        return [.. paths.Select(path => (path, MapFormats.Of(path) ?? asked ?? Unnamed(path)))];

        static MapFormat Unnamed(string path) => path == OutputFiles.StandardOutput
            ? MapFormat.Svg
            : throw MapFormats.Unknown(path);
    }

    public ExportOptions Export(ParseResult given, List<MapFormat> formats, Terminal terminal)
    {
        var export = new ExportOptions { PngSize = given.GetValue(size), Paper = given.GetValue(paper) };
        export.Check();
        if (export.PngSize is not null && !formats.Contains(MapFormat.Png))
        {
            terminal.Warn("--size has no effect, because no output is a PNG.");
        }

        if (export.Paper is not null && !formats.Contains(MapFormat.Pdf))
        {
            terminal.Warn("--paper has no effect, because no output is a PDF.");
        }

        return export;
    }

    /// <summary>An input's name without its folder and extensions: "data/city.osm.pbf" gives "city".</summary>
    private static string Stem(string input)
    {
        var name = Path.GetFileName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(input.Length == 0 ? "." : input)));
        name = Directory.Exists(input) ? name : Path.GetFileNameWithoutExtension(name);
        while (Path.GetExtension(name).ToLowerInvariant() is ".osm" or ".gtfs" or ".geo" or ".json" or ".geojson" or ".xml")
        {
            name = Path.GetFileNameWithoutExtension(name);
        }

        return name is "" or "-" ? "map" : name;
    }
}
