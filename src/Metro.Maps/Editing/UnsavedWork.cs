using System.Security.Cryptography;
using System.Text;
using Metro.Maps.MapFiles;

namespace Metro.Maps.Editing;

/// <summary>A draft that was never saved.</summary>
/// <param name="Document">The map file's text.</param>
/// <param name="Layout">The layout's file, if it has one.</param>
/// <param name="Fingerprint">That of the map file on which the changes were made.</param>
internal sealed record UnsavedDraft(MapDocument Document, byte[]? Layout, string Fingerprint);

/// <summary>Keeps one map's latest unsaved draft on disk, so that it outlives the editor.</summary>
/// <remarks>It is a second line of defence, so a folder that cannot be written stops no edit.</remarks>
/// <param name="folder">Holds a file for each map that has such a draft.</param>
/// <param name="mapFile">Where the map is or would be saved.</param>
internal sealed class UnsavedWork(string folder, string mapFile)
{
    private string path = PathFor(folder, mapFile);

    public static string UsersFolder => Path.Combine(
        Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify),
        "metro", "unsaved");

    public UnsavedDraft? Read()
    {
        UnsavedDraft? draft = null;
        Try(() =>
        {
            using var file = new BinaryReader(File.OpenRead(path));
            var fingerprint = file.ReadString();
            var document = new MapDocument(file.ReadString());
            var layout = file.ReadString();
            draft = new UnsavedDraft(document, layout.Length == 0 ? null : Encoding.UTF8.GetBytes(layout), fingerprint);
        });
        return draft;
    }

    public void Write(UnsavedDraft draft) => Try(() =>
    {
        Directory.CreateDirectory(folder);
        var partial = path + ".part";
        using (var file = new BinaryWriter(File.Create(partial)))
        {
            file.Write(draft.Fingerprint);
            file.Write(draft.Document.Text);
            file.Write(Encoding.UTF8.GetString(draft.Layout ?? []));
        }

        File.Move(partial, path, overwrite: true);
    });

    public void Clear() => Try(() => File.Delete(path));

    /// <summary>Forgets the draft, which is now saved, and goes on for the file that it was saved to.</summary>
    public void MoveTo(string savedFile)
    {
        Clear();
        path = PathFor(folder, savedFile);
    }

    private static string PathFor(string folder, string mapFile) =>
        Path.Combine(folder, Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(Path.GetFullPath(mapFile)))));

    private static void Try(Action step)
    {
        try
        {
            step();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // There is no draft, or none can be kept.
        }
    }
}
