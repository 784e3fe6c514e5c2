using Metro.Maps.Diagnostics;

namespace Metro.Maps.Rendering;

/// <summary>A kind of file that a map can be written as.</summary>
public enum MapFormat
{
    /// <summary>A vector picture with named groups and real text.</summary>
    Svg,

    /// <summary>A bitmap.</summary>
    Png,

    /// <summary>One vector page with selectable text.</summary>
    Pdf,

    /// <summary>One self-contained page with a viewer.</summary>
    Html,

    /// <summary>The layout as a line graph, in longitude and latitude.</summary>
    GeoJson,
}

/// <summary>The formats' file extensions.</summary>
internal static class MapFormats
{
    /// <summary>The ending of a map's drawn geometry, where the user gives that file no name.</summary>
    public const string GeometryEnding = ".geometry.json";

    /// <summary>The extension, with its dot.</summary>
    public static string Extension(this MapFormat format) => "." + format.ToString().ToLowerInvariant();

    /// <summary>The format that a file's extension stands for, if any.</summary>
    public static MapFormat? Of(string path) => Path.GetExtension(path).ToLowerInvariant() switch
    {
        ".svg" => MapFormat.Svg,
        ".png" => MapFormat.Png,
        ".pdf" => MapFormat.Pdf,
        ".html" or ".htm" => MapFormat.Html,
        ".geojson" or ".json" => MapFormat.GeoJson,
        _ => null,
    };

    public static InputException Unknown(string path) =>
        new($"Cannot tell the format of {path}: its name must end in .svg, .png, .pdf, .html or .geojson.");
}
