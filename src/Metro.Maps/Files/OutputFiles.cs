using Metro.Maps.Diagnostics;

namespace Metro.Maps.Files;

/// <summary>The files of one job, which appear together and whole, or not at all, and never replace an input.</summary>
/// <remarks>
/// <see cref="Write"/> fills a hidden draft beside each target, and <see cref="Commit"/> renames the drafts. Disposing
/// without a commit removes them, and the folders made for them. Safe to share between threads.
/// </remarks>
internal sealed class OutputFiles : IDisposable
{
    /// <summary>The path that stands for standard output.</summary>
    public const string StandardOutput = "-";

    private static readonly Lock Gate = new();
    private static readonly HashSet<OutputFiles> Open = [];
    private static bool abandoned;

    private readonly string[] inputs;
    private readonly Stream? standardOutput;
    private readonly HashSet<string> targets = new(RealPath.Comparer);
    private readonly List<(string Path, string Target, string Draft)> drafts = [];
    private readonly List<(string Path, MemoryStream Content)> streamed = [];
    private readonly List<string> newFolders = [];

    /// <param name="inputs">The files and folders that the job reads.</param>
    /// <param name="standardOutput">Where "-" leads; without it, "-" is a file name like any other.</param>
    public OutputFiles(IEnumerable<string> inputs, Stream? standardOutput = null)
    {
        this.inputs = [.. inputs.Where(Path.Exists).Select(input => Explained(input, "read", () => RealPath.Of(input)))];
        this.standardOutput = standardOutput;
        lock (Gate)
        {
            Open.Add(this);
        }
    }

    /// <summary>For a process about to end: lets a commit finish, removes every draft, and allows no new one.</summary>
    public static void AbandonAll()
    {
        lock (Gate)
        {
            abandoned = true;
            Open.ToList().ForEach(files => files.Dispose());
        }
    }

    /// <summary>Refuses paths that cannot be written, so that a job can fail before it does its work.</summary>
    public void Check(params IEnumerable<string> paths)
    {
        var seen = new HashSet<string>(RealPath.Comparer);
        foreach (var path in paths)
        {
            Reserve(path, seen);
        }
    }

    /// <summary>Drafts a file, making its folder if need be. The stream can seek, and may be closed by the writer.</summary>
    public void Write(string path, Action<Stream> write)
    {
        using var stream = Explained(path, "write", () => Begin(path));
        Explained(path, "write", () =>
        {
            write(stream);
            stream.Close();
            return true;
        });
    }

    /// <summary>Puts every file in its place. Where one cannot be, those before it are put back as they were.</summary>
    public void Commit()
    {
        // A pipe may block, so this happens outside the lock that Ctrl-C waits for.
        foreach (var (path, content) in streamed)
        {
            Explained(path, "write", () => Pour(content, path));
        }

        streamed.Clear();
        lock (Gate)
        {
            var placed = new List<(string Target, string? Old)>();
            try
            {
                drafts.ForEach(
                    file => placed.Add((file.Target, Explained(file.Path, "write", () => Place(file.Draft, file.Target)))));
            }
            catch (InputException)
            {
                placed.ForEach(file => Tidy(() => Restore(file.Target, file.Old)));
                throw;
            }

            placed.Select(file => file.Old).OfType<string>().ToList().ForEach(old => Tidy(() => File.Delete(old)));
            drafts.Clear();
            newFolders.Clear();
        }
    }

    public void Dispose()
    {
        lock (Gate)
        {
            drafts.ForEach(file => Tidy(() => File.Delete(file.Draft)));
            Enumerable.Reverse(newFolders).ToList().ForEach(folder => Tidy(() => Directory.Delete(folder)));
            drafts.Clear();
            newFolders.Clear();
            Open.Remove(this);
        }
    }

    private bool IsStandardOutput(string path) => path is StandardOutput or "/dev/stdout" && standardOutput is not null;

    private string Reserve(string path, HashSet<string> claimed)
    {
        if (string.IsNullOrWhiteSpace(path))
        {
            throw new InputException("An output's name is empty.");
        }

        var target = IsStandardOutput(path) ? path : Explained(path, "write", () => RealPath.Of(path));
        var refusal = !claimed.Add(target) ? "two outputs have that name" : IsStandardOutput(path) ? null : Refusal(path, target);
        return refusal is null ? target : throw new InputException($"Cannot write {path}: {refusal}.");
    }

    private string? Refusal(string path, string target)
    {
        // Any file in an input folder may be data, unless it is a picture.
        var mayBeData = File.Exists(target)
            && Path.GetExtension(target).ToLowerInvariant() is not (".svg" or ".png" or ".pdf" or ".html");
        if (inputs.Contains(target, RealPath.Comparer)
            || (mayBeData && inputs.Contains(Path.GetDirectoryName(target), RealPath.Comparer)))
        {
            return "it is an input, and would be lost";
        }

        if (Directory.Exists(target) || Path.EndsInDirectorySeparator(path))
        {
            return "it is a folder";
        }

        var above = Path.GetDirectoryName(target);
        while (above is not null && !Path.Exists(above))
        {
            above = Path.GetDirectoryName(above);
        }

        return File.Exists(above) ? $"{above} is a file, not a folder" : null;
    }

    private Stream Begin(string path)
    {
        lock (Gate)
        {
            if (abandoned)
            {
                throw new OperationCanceledException();
            }

            // Devices and pipes, which have no length, must be written to and never renamed over.
            var target = Reserve(path, targets);
            if (IsStandardOutput(path) || (File.Exists(path) && new FileInfo(target) is not { Exists: true, Length: > 0 }))
            {
                streamed.Add((path, new MemoryStream()));
                return streamed[^1].Content;
            }

            var folder = Path.GetDirectoryName(target)!;
            MakeFolder(folder);
            drafts.Add((path, target, Path.Combine(folder, $".metro-{Path.GetRandomFileName()}.tmp")));
            return new FileStream(drafts[^1].Draft, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.Delete);
        }
    }

    private void MakeFolder(string folder)
    {
        if (!Directory.Exists(folder) && Path.GetDirectoryName(folder) is { } parent)
        {
            MakeFolder(parent);
            Directory.CreateDirectory(folder);
            newFolders.Add(folder);
        }
    }

    private bool Pour(MemoryStream content, string path)
    {
        using var file = IsStandardOutput(path)
            ? null
            : new FileStream(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.ReadWrite);
        var sink = file ?? standardOutput!;
        sink.Write(content.ToArray());
        sink.Flush();
        return true;
    }

    /// <returns>Where the file that was replaced is kept, if there was one.</returns>
    private static string? Place(string draft, string target)
    {
        if (!File.Exists(target))
        {
            File.Move(draft, target);
            return null;
        }

        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(draft, File.GetUnixFileMode(target));
        }

        File.Replace(draft, target, draft + ".old");
        return draft + ".old";
    }

    private static void Restore(string target, string? old)
    {
        if (old is null)
        {
            File.Delete(target);
        }
        else
        {
            File.Move(old, target, overwrite: true);
        }
    }

    private static void Tidy(Action step)
    {
        try
        {
            step();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // What cannot be tidied must not hide the failure that led here.
        }
    }

    private static T Explained<T>(string path, string verb, Func<T> step)
    {
        try
        {
            return step();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            var cause = failure switch
            {
                UnauthorizedAccessException => "permission is denied",
                PathTooLongException => "the name is too long",
                FileNotFoundException or DirectoryNotFoundException => "no file can be made there",
                _ => failure.Message.Split(" : ")[0].TrimEnd('.'),
            };
            throw new InputException($"Cannot {verb} {path}: {cause}.", failure);
        }
    }
}
