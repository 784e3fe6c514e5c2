using System.Collections.Concurrent;
using HarfBuzzSharp;
using Metro.Maps.Diagnostics;
using Metro.Maps.Files;

namespace Metro.Maps.Text;

/// <summary>The font files in some folders. Nothing is listed or opened until a character or a name asks for it.</summary>
/// <remarks>Answers depend on the files alone, never on what was asked before. Safe to share between threads.</remarks>
internal sealed class FontLibrary(IEnumerable<string> folders)
{
    private readonly Lazy<string[]> files = new(() => List(folders));
    private readonly ConcurrentDictionary<string, Lazy<FontFace[]>> opened = new(StringComparer.Ordinal);
    private readonly ConcurrentDictionary<(Script, HanForms), string[]> ranked = new();

    /// <summary>The fonts of this machine.</summary>
    public static FontLibrary Installed { get; } = new(InstalledFolders());

    /// <summary>A digest of the files' names and sizes, which changes when a font is installed, removed or replaced.</summary>
    public string Inventory => field ??= Digest.OfText(files.Value.Select(file => new FileInfo(file)).Where(file => file.Exists)
        .Select(file => FormattableString.Invariant($"{file.Name} {file.Length}")));

    /// <summary>The upright face that is nearest to the regular or the bold weight.</summary>
    public static FontFace Nearest(IEnumerable<FontFace> faces, bool bold) =>
        faces.MinBy(face => (face.IsItalic, Math.Abs(face.Weight - (bold ? FontFace.BoldWeight : FontFace.RegularWeight))))!;

    /// <summary>The faces of a font file, or of an installed family.</summary>
    /// <exception cref="InputException">It is neither.</exception>
    public FontFace[] Named(string fileOrFamily)
    {
        if (File.Exists(fileOrFamily))
        {
            UsedFiles.Note(fileOrFamily);
            return Open(Path.GetFullPath(fileOrFamily)) is { Length: > 0 } faces
                ? faces
                : throw new InputException($"{fileOrFamily} is not a readable TrueType or OpenType font with outlines.");
        }

        var all = files.Value.SelectMany(Open).ToList();
        var family = all.Where(face => face.Family.Equals(fileOrFamily, StringComparison.OrdinalIgnoreCase)).ToArray();
        if (family.Length > 0)
        {
            return family;
        }

        var near = Spelling.Nearest(fileOrFamily, all.Select(face => face.Family));
        var hint = near is not null ? $"; did you mean '{near}'?" : ".";
        throw new InputException($"The font '{fileOrFamily}' is neither a file nor an installed family{hint}");
    }

    /// <summary>The best face that has all these characters, if any has.</summary>
    public FontFace? Find(string characters, Script script, HanForms forms, bool bold)
    {
        foreach (var file in ranked.GetOrAdd((script, forms), _ => Rank(Scripts.PreferredFiles(script, forms))))
        {
            var able = Open(file).Where(face => face.Covers(characters)).ToList();
            if (able.Count > 0)
            {
                var family = (able.Find(face => face.HasForms(forms)) ?? able[0]).Family;
                var stem = FamilyStem(file);
                var relatives = files.Value.Where(other => other.StartsWith(stem, StringComparison.Ordinal)).SelectMany(Open);
                return Nearest(able.Concat(relatives).Where(face => face.Family == family && face.Covers(characters)), bold);
            }
        }

        return null;
    }

    /// <summary>The start of the paths of a family's other weights: "NotoSans" of NotoSans-Bold, "aria" of arialbd.</summary>
    private static string FamilyStem(string file)
    {
        const int SharedLetters = 4;
        var name = Path.GetFileName(file);
        var dash = name.IndexOf('-');
        return file[..^name.Length] + name[..(dash > 0 ? dash : SharedLetters)];
    }

    private static IEnumerable<string> InstalledFolders()
    {
        var home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
        var local = Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData);
        if (OperatingSystem.IsWindows())
        {
            return [Environment.GetFolderPath(Environment.SpecialFolder.Fonts), $"{local}/Microsoft/Windows/Fonts"];
        }

        if (OperatingSystem.IsMacOS())
        {
            return ["/System/Library/Fonts", "/Library/Fonts", $"{home}/Library/Fonts"];
        }

        var more = Environment.GetEnvironmentVariable("XDG_DATA_DIRS")?.Split(':') ?? [];
        string[] shared = ["/usr/share", "/usr/local/share", local, .. more];
        return shared.Where(Path.IsPathRooted).Select(folder => Path.Combine(folder, "fonts")).Append($"{home}/.fonts");
    }

    private static string[] List(IEnumerable<string> folders) =>
    [
        .. folders.Where(Directory.Exists)
            .SelectMany(folder => Directory.EnumerateFiles(
                folder, "*", new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = 6 }))
            .Where(file => Path.GetExtension(file).ToLowerInvariant() is ".ttf" or ".otf" or ".ttc" or ".otc")
            .Where(file => !Path.GetFileName(file).StartsWith("LastResort", StringComparison.Ordinal))
            .Distinct()
            .Order(StringComparer.Ordinal),
    ];

    private string[] Rank(string[] preferred) => [.. files.Value.OrderBy(file =>
    {
        var name = Path.GetFileName(file);
        var place = Array.FindIndex(preferred, start => name.StartsWith(start, StringComparison.OrdinalIgnoreCase));
        return place >= 0 ? place : preferred.Length + (name.Contains("Sans", StringComparison.OrdinalIgnoreCase) ? 0 : 1);
    })];

    private FontFace[] Open(string file) => opened.GetOrAdd(file, _ => new(() => FontFace.Open(file))).Value;
}
