using System.IO.Compression;
using Metro.Maps.Diagnostics;
using Metro.Maps.Files;
using Metro.Maps.Geometry;
using Metro.Maps.Networks;
using SkiaSharp;

namespace Metro.Maps.Pictures;

/// <summary>A logo or a sign, read from an SVG, PNG or JPEG file. Immutable.</summary>
/// <remarks>Only its shapes and pixels are kept, so no script, link or other text of the file can reach a map.</remarks>
public sealed class Picture
{
    private const int MostMegabytes = 20;

    private Picture(IReadOnlyList<PicturePart> parts, IReadOnlyList<string> warnings)
    {
        Parts = parts;
        Warnings = warnings;
        var ink = new PictureGroup(parts).Extent;
        Bounds = new Box(new Vec(ink.Left, ink.Top), new Vec(ink.Right, ink.Bottom));
    }

    /// <summary>In the order of painting.</summary>
    internal IReadOnlyList<PicturePart> Parts { get; }

    /// <summary>The box round its ink, with y down.</summary>
    internal Box Bounds { get; }

    /// <summary>What of the file it lacks, one sentence each.</summary>
    internal IReadOnlyList<string> Warnings { get; }

    /// <summary>Reads a picture, whose format is told from its content.</summary>
    /// <param name="path">An SVG, PNG or JPEG file of up to 20 MB.</param>
    /// <returns>The picture, without the blank round its shapes.</returns>
    /// <exception cref="InputException">The file cannot be read, is no picture, or shows nothing.</exception>
    public static Picture Load(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        if (!File.Exists(path))
        {
            throw new InputException($"The picture '{path}' does not exist.");
        }

        try
        {
            return new FileInfo(path).Length <= MostMegabytes << 20
                ? Read(UsedFiles.ReadAllBytes(path), path)
                : throw TooLarge(path);
        }
        catch (Exception error) when (error is IOException or InvalidDataException or UnauthorizedAccessException)
        {
            throw new InputException($"{path} cannot be read: {error.Message}", error);
        }
    }

    /// <param name="content">The bytes of a file.</param>
    /// <param name="name">The file's name, for messages.</param>
    internal static Picture Read(byte[] content, string name)
    {
        if (PictureBitmap.Decode(content, name) is { } bitmap)
        {
            return new Picture([bitmap], []);
        }

        var (parts, warnings) = SvgPictureReader.Read(content is [0x1f, 0x8b, ..] ? Unpacked(content, name) : content, name);
        return parts.Count > 0
            ? new Picture(parts, warnings)
            : throw new InputException(warnings.FirstOrDefault($"{name} shows nothing."));
    }

    /// <summary>The same picture with each colour changed, but for those of bitmaps.</summary>
    internal Picture Recoloured(Func<Colour, Colour> change)
    {
        return new Picture([.. Parts.Select(part => part.Recoloured(New))], Warnings);

        SKColor New(SKColor old)
        {
            var (red, green, blue) = change(new Colour(old.Red, old.Green, old.Blue));
            return new SKColor(red, green, blue, old.Alpha);
        }
    }

    /// <summary>The SVG in what Inkscape and Illustrator save as ".svgz".</summary>
    private static byte[] Unpacked(byte[] content, string name)
    {
        using var reader = new BinaryReader(new GZipStream(new MemoryStream(content), CompressionMode.Decompress));
        var unpacked = reader.ReadBytes(MostMegabytes << 20);
        return reader.BaseStream.ReadByte() < 0 ? unpacked : throw TooLarge(name);
    }

    private static InputException TooLarge(string name) =>
        new($"{name} is larger than the {MostMegabytes} MB that a picture may have.");
}
