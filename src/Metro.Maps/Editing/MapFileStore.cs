using System.Security.Cryptography;
using System.Text;
using Metro.Maps.Configuration;
using Metro.Maps.Diagnostics;
using Metro.Maps.Files;
using Metro.Maps.Import.Sources;
using Metro.Maps.MapFiles;

namespace Metro.Maps.Editing;

/// <summary>
/// The two files that the editor writes: the map file, and its layout beside it. It never replaces another's change.
/// </summary>
internal sealed class MapFileStore
{
    private const string LayoutEnding = ".layout.geojson";

    /// <summary>Windows allows none of these in a file's name, and a map may be sent there.</summary>
    private const string NotInNames = "/\\:*?\"<>|";

    private readonly string layoutPath;

    /// <summary>What each file held when it was last read or written; null where there was none.</summary>
    private byte[]? knownText;
    private byte[]? knownLayout;

    /// <param name="path">The map file, which need not exist yet.</param>
    public MapFileStore(string path)
    {
        Path = path;
        knownText = Read(path);
        Document = new MapDocument(knownText is null ? $"version: {MapFile.Version}\n" : YamlReader.Text(path));

        // A file of that name is this map's own only if the map file says so.
        var own = knownText is null ? null : MapFile.Parse(path, Document.Text).Settings["like"]?.Path;
        layoutPath = Numbered(System.IO.Path.ChangeExtension(path, null), LayoutEnding)
            .First(name => !System.IO.Path.Exists(name) || (own is not null && RealPath.Of(own) == RealPath.Of(name)));
        knownLayout = Read(layoutPath);
    }

    public string Path { get; }

    /// <summary>The text that it started with.</summary>
    public MapDocument Document { get; }

    /// <summary>Tells one content of the map file from another, as it was last read or written.</summary>
    public string Fingerprint => Convert.ToHexString(SHA256.HashData(knownText ?? []));

    /// <summary>Whether the edits were made on an earlier content than the one that was read, so must not replace it.</summary>
    public bool IsOutdated { get; set; }

    public string LayoutName => System.IO.Path.GetFileName(layoutPath);

    /// <summary>A name that no file beside it has, without its ending.</summary>
    public string CopyName => System.IO.Path.GetFileNameWithoutExtension(
        Numbered(System.IO.Path.ChangeExtension(Path, null), ".yaml").Skip(1).First(name => !System.IO.Path.Exists(name)));

    /// <summary>A store for a new map file, under a name that no file has.</summary>
    public static MapFileStore New(string stem) => new(Numbered(stem, ".yaml").First(name => !System.IO.Path.Exists(name)));

    /// <summary>The names with a stem and an ending: the plain one, and then those with a number.</summary>
    public static IEnumerable<string> Numbered(string stem, string ending) =>
        Enumerable.Range(1, int.MaxValue - 1)
            .Select(n => n == 1 ? stem + ending : FormattableString.Invariant($"{stem}-{n}{ending}"));

    /// <summary>The store for a name in the same folder: this one for its own name, and else a new one.</summary>
    /// <exception cref="InputException">It is no plain file name, or another file has it.</exception>
    public MapFileStore Named(string name)
    {
        if (name.Trim('.', ' ').Length == 0 || name.Any(letter => char.IsControl(letter) || NotInNames.Contains(letter)))
        {
            throw new InputException($"Type a name with no folder, and with none of {string.Join(' ', NotInNames.ToArray())}");
        }

        var file = System.IO.Path.GetExtension(name).ToLowerInvariant() is ".yaml" or ".yml" ? name : name + ".yaml";
        var path = System.IO.Path.Join(System.IO.Path.GetDirectoryName(Path), file);
        return file == System.IO.Path.GetFileName(Path) ? this
            : !System.IO.Path.Exists(path) ? new MapFileStore(path)
            : throw new InputException($"There is a file called {file} already. Choose another name.");
    }

    /// <summary>Whether a text is on disk already.</summary>
    public bool Holds(MapDocument document) => knownText is not null && document == Document;

    /// <summary>Writes both files or neither, and returns false if one has changed on disk.</summary>
    /// <param name="document">The map file's text.</param>
    /// <param name="layout">The layout's file, if the map has one.</param>
    /// <param name="inputs">The data, which must not be replaced.</param>
    public bool Write(MapDocument document, byte[]? layout, IEnumerable<string> inputs)
    {
        if (IsOutdated || HasChanged(Path, knownText) || HasChanged(layoutPath, knownLayout))
        {
            return false;
        }

        var text = Encoding.UTF8.GetBytes(document.Text);
        var files = new OutputFiles(new ProtectedInputs(inputs.Where(File.Exists)));
        files.Write(Path, text);
        if (layout is not null)
        {
            files.Write(layoutPath, layout);
        }

        files.Commit();
        knownText = text;
        knownLayout = layout ?? knownLayout;
        return true;
    }

    private static byte[]? Read(string path)
    {
        byte[]? content = null;
        InputFile.Guard(path, () => content = File.Exists(path) ? File.ReadAllBytes(path) : null);
        return content;
    }

    private static bool HasChanged(string path, byte[]? known) =>
        Read(path) is { } now && (known is null || !now.AsSpan().SequenceEqual(known));
}
