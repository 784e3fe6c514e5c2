using System.Text;
using Metro.Maps.Diagnostics;
using Metro.Maps.Import.Sources;
using Shape = NetTopologySuite.Geometries.Geometry;

namespace Metro.Maps.Import.Gis;

/// <summary>Reads a shapefile: the geometry in its .shp, with the .shx, .dbf, .prj and .cpg or .cst of the same name.</summary>
internal static class ShapefileLayer
{
    public const string Extension = ".shp";

    private static readonly string[] PartExtensions =
        [Extension, ".dbf", ".prj", ".cpg", ".cst", ".shx", ".sbn", ".sbx", ".qix", ".qpj"];

    /// <summary>The .shp that a path stands for: itself, or the one that it is a part of; null for any other file.</summary>
    public static string? MainFile(string path)
    {
        var isPart = PartExtensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase);
        string[] spellings = [Path.ChangeExtension(path, Extension), Path.ChangeExtension(path, Extension.ToUpperInvariant())];
        return isPart && File.Exists(path) ? Array.Find(spellings, File.Exists) : null;
    }

    /// <param name="bundle">The files among which it lies.</param>
    /// <param name="path">The .shp file's path among them.</param>
    /// <param name="decoder">Finds the encoding of the attributes.</param>
    /// <param name="log">Is told of missing attributes.</param>
    /// <exception cref="InputException">A part is damaged, or the parts do not belong together.</exception>
    public static SourceLayer Read(FileBundle bundle, string path, TextDecoder decoder, ImportLog log)
    {
        string? Text(string extension) =>
            bundle.Read(Path.ChangeExtension(path, extension)) is { } bytes
            && Encoding.UTF8.GetString(bytes).Trim('\ufeff', '\0', ' ', '\r', '\n') is { Length: > 0 } text ? text : null;

        var name = bundle.NameOf(path);
        var tablePath = Path.ChangeExtension(path, ".dbf");
        var index = bundle.Read(Path.ChangeExtension(path, ".shx"));
        var shapes = ShpFile.Read(name, bundle.Read(path) ?? [], index is [] ? null : index);
        if (bundle.Read(tablePath) is not { } table)
        {
            log.Warn($"{name} has no .dbf file beside it, so its features have no names.");
            return new SourceLayer(name, [.. shapes.Select((shape, i) => Feature(i, [], shape))], Text(".prj"));
        }

        var records = DbaseTable.Read(bundle.NameOf(tablePath), table, Text(".cpg") ?? Text(".cst"), decoder, log);
        if (records.Count != shapes.Count)
        {
            throw new InputException($"{name} has {Phrase.Count(shapes.Count, "shape")}, but its .dbf has "
                + $"{Phrase.Count(records.Count, "record")}: they are damaged, or not from one export.");
        }

        var features = records.Select((record, i) => record is null ? null : Feature(i, record, shapes[i]));
        return new SourceLayer(name, [.. features.OfType<SourceFeature>()], Text(".prj"));
    }

    private static SourceFeature Feature(int index, List<KeyValuePair<string, string[]>> record, Shape? shape) =>
        new($"feature {index + 1}", record, shape);
}
