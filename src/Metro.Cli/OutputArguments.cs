using System.CommandLine;
using Metro.Maps.Configuration;
using Metro.Maps.Diagnostics;
using Metro.Maps.Files;
using Metro.Maps.Rendering;

namespace Metro.Cli;

/// <summary>The options that say where a map goes, and in which formats.</summary>
internal sealed class OutputArguments
{
    public Option<string[]> Outputs { get; } = new("--output", "-o")
    {
        HelpName = "file",
        Description =
            "A .svg, .png, .pdf, .html or .geojson file, or - for standard output. Repeatable. Default: <input>.svg here.",
    };

    public SettingOption Format { get; } = new(
        new Setting("format", ExportSettings.Format, Affects.Export, "The format of an output whose name does not tell.")
        {
            Default = "svg",
        });

    /// <summary>Whether the user has named the files, and so knows that they will be replaced.</summary>
    public bool AreNamed(ParseResult given) => given.GetValue(Outputs) is { Length: > 0 };

    /// <summary>Each file to write, with its format.</summary>
    public List<(string Path, MapFormat Format)> Targets(ParseResult given, string firstInput)
    {
        MapFormat? asked = Format.Value(given) is { } format ? ExportSettings.Format.ReadAlone(format) : null;
        if (given.GetValue(Outputs) is not { Length: > 0 } paths)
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

    /// <summary>The file for the drawn geometry, if that is wanted: as the user names it, or else beside the first map.</summary>
    public static string? GeometryPath(ExportOptions export, string firstMap, string firstInput) => !export.Geometry.IsWanted
        ? null
        : export.Geometry.Path
            ?? (firstMap == OutputFiles.StandardOutput ? Stem(firstInput) : Path.ChangeExtension(firstMap, null))
            + MapFormats.GeometryEnding;

    public static void WarnOfIdleOptions(ExportOptions export, List<MapFormat> formats, Terminal terminal)
    {
        if (export.PngSize is not null && !formats.Contains(MapFormat.Png))
        {
            terminal.Warn("--size has no effect, because no output is a PNG.");
        }
    }

    /// <summary>An input's name without its folder and extensions: "data/city.osm.pbf" gives "city".</summary>
    public static string Stem(string input)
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
