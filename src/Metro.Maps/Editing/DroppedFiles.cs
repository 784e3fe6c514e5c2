using System.Security.Cryptography;
using System.Text.RegularExpressions;
using Metro.Maps.Diagnostics;
using Metro.Maps.MapFiles;

namespace Metro.Maps.Editing;

/// <summary>Copies the files that are dropped on the page to the map file's folder, since a browser tells no path.</summary>
/// <remarks>It replaces no file, and leaves no copy of one that the folder has already or that gives no map.</remarks>
/// <param name="folder">The map file's folder.</param>
internal sealed partial class DroppedFiles(string folder)
{
    private readonly Lock gate = new();

    /// <summary>The files that are not yet imported, and whether each was written here.</summary>
    private readonly List<(string Path, bool IsCopy)> waiting = [];

    public void Receive(string name, Stream content)
    {
        var plain = NotInAName().Replace(name, "-").Trim('.', '-', ' ') is { Length: > 0 } kept ? kept : "data";
        var stem = Path.Combine(folder, Path.GetFileNameWithoutExtension(plain));
        var names = MapFileStore.Numbered(stem, Path.GetExtension(plain));
        var partial = Path.Combine(folder, $".{Path.GetRandomFileName()}");
        try
        {
            using (var copy = File.Create(partial))
            {
                content.CopyTo(copy);
            }

            lock (gate)
            {
                var path = names.First(path => !Path.Exists(path) || AreAlike(path, partial));
                var isCopy = !Path.Exists(path);
                if (isCopy)
                {
                    File.Move(partial, path);
                }

                waiting.Add((path, isCopy));
            }
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{name} cannot be copied to {folder}: {failure.Message}", failure);
        }
        finally
        {
            if (File.Exists(partial))
            {
                File.Delete(partial);
            }
        }
    }

    /// <summary>Hands the names of the files that have come to a step, and takes their copies away if it fails.</summary>
    public void HandTo(Action<IEnumerable<string>> import)
    {
        lock (gate)
        {
            try
            {
                if (waiting.Exists(file => MapFile.Among([file.Path]) is not null))
                {
                    throw new InputException("That is a saved map. To open it, start 'metro edit' with its name.");
                }

                import(waiting.ConvertAll(file => Path.GetFileName(file.Path)));
            }
            catch
            {
                waiting.FindAll(file => file.IsCopy).ForEach(file => File.Delete(file.Path));
                throw;
            }
            finally
            {
                waiting.Clear();
            }
        }
    }

    private static bool AreAlike(string one, string other) => File.Exists(one)
        && new FileInfo(one).Length == new FileInfo(other).Length && Digest(one).SequenceEqual(Digest(other));

    private static byte[] Digest(string path)
    {
        using var file = File.OpenRead(path);
        return SHA256.HashData(file);
    }

    [GeneratedRegex(@"[^\w. -]")]
    private static partial Regex NotInAName();
}
