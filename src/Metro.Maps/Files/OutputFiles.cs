using System.Text;
using Metro.Maps.Diagnostics;

namespace Metro.Maps.Files;

/// <summary>The files of one job, which appear together and whole, or not at all, and never replace an input.</summary>
/// <remarks>Nothing reaches the disk before <see cref="Commit"/>. Files may be written from several threads.</remarks>
/// <param name="inputs">The job's inputs, which may grow until the commit.</param>
/// <param name="standardOutput">Where "-" leads; without it, "-" is a file name like any other.</param>
internal sealed class OutputFiles(ProtectedInputs inputs, Stream? standardOutput = null)
{
    /// <summary>The path that stands for standard output.</summary>
    public const string StandardOutput = "-";

    /// <summary>The hidden folder, beside a file that Metro named, that keeps the digest of what Metro wrote there.</summary>
    private const string DigestFolder = ".metro";

    private readonly HashSet<string> targets = new(RealPath.Comparer);
    private readonly List<Output> outputs = [];

    /// <summary>What messages call an output.</summary>
    public static string NameOf(string path) => path == StandardOutput ? "standard output" : path;

    /// <summary>All that a writer writes. Its stream can seek, and the writer may close it.</summary>
    public static ReadOnlyMemory<byte> Content(Action<Stream> write)
    {
        using var stream = new MemoryStream();
        write(stream);
        stream.TryGetBuffer(out var content);
        return content;
    }

    /// <summary>Whether replacing a file would lose something: it has content, and none of these digests.</summary>
    public static bool HoldsOtherThan(string path, params IEnumerable<string> digests) =>
        HasContent(RealPath.Of(path)) && (Digest.OfFile(path) is not { Length: > 0 } digest || !digests.Contains(digest));

    /// <summary>Refuses paths that cannot be written, so that a job can fail before it does its work.</summary>
    public void Check(params IEnumerable<string> paths)
    {
        var seen = new HashSet<string>(RealPath.Comparer);
        foreach (var path in paths)
        {
            Reserve(path, seen);
        }
    }

    public void Write(string path, Action<Stream> write) => Write(path, Content(write));

    public void Write(string path, ReadOnlyMemory<byte> content)
    {
        Add(path, content);

        // A file that Metro once named stays its own when the user has it written again by name.
        if (!IsStandardOutput(path) && File.Exists(DigestPath(path)))
        {
            WriteDigest(path, content);
        }
    }

    /// <summary>Writes a file whose name the user did not give, and so replaces only what Metro itself wrote there.</summary>
    public void WriteUnnamed(string path, Action<Stream> write)
    {
        var content = Content(write);
        var digestPath = DigestPath(path);
        var earlier = "";
        FileFailure.Ignore(() => earlier = File.Exists(digestPath) ? File.ReadAllText(digestPath).Trim() : "");
        Add(path, content);
        if (HoldsOtherThan(path, Digest.Of(content.Span), earlier))
        {
            throw new InputException($"Cannot write {path}: a file of that name is there, which may hold your own work. "
                + "Move or delete it, or name another output.");
        }

        WriteDigest(path, content);
    }

    /// <summary>Puts every file in its place, making its folder if need be.</summary>
    public void Commit()
    {
        using var drafts = new Drafts();
        var streamed = outputs.FindAll(output => IsStandardOutput(output.Path) || MayBeStream(output));
        foreach (var output in outputs.Except(streamed))
        {
            drafts.Add(output.Path, output.Target, output.Content);
        }

        foreach (var output in streamed)
        {
            if (!FileFailure.Explain($"write {NameOf(output.Path)}", () => TryPour(output)))
            {
                drafts.Add(output.Path, output.Target, output.Content);
            }
        }

        drafts.Place();
    }

    private static string DigestPath(string path) =>
        Path.Combine(Path.GetDirectoryName(path) ?? "", DigestFolder, Path.GetFileName(path) + ".sha256");

    private static bool HasContent(string target) => new FileInfo(target) is { Exists: true, Length: > 0 };

    /// <summary>Devices and pipes, which must be written to and never renamed over, look like empty files.</summary>
    private static bool MayBeStream(Output output) => File.Exists(output.Path) && !HasContent(output.Target);

    private static string? Obstacle(string path, string target)
    {
        if (Directory.Exists(target) || Path.EndsInDirectorySeparator(path))
        {
            return "it is a folder";
        }

        var above = Path.GetDirectoryName(target);
        while (above is not null && !Path.Exists(above))
        {
            above = Path.GetDirectoryName(above);
        }

        return File.Exists(above) ? $"{Path.GetFileName(above)} is a file, not a folder" : null;
    }

    private void Add(string path, ReadOnlyMemory<byte> content)
    {
        lock (outputs)
        {
            outputs.Add(new Output(path, Reserve(path, targets), content));
        }
    }

    private void WriteDigest(string path, ReadOnlyMemory<byte> content) =>
        Add(DigestPath(path), Encoding.ASCII.GetBytes(Digest.Of(content.Span) + "\n"));

    private bool IsStandardOutput(string path) => path is StandardOutput or "/dev/stdout" && standardOutput is not null;

    private string Reserve(string path, HashSet<string> claimed)
    {
        if (string.IsNullOrWhiteSpace(path))
        {
            throw new InputException("An output's name is empty.");
        }

        var target = IsStandardOutput(path) ? path : FileFailure.Explain($"write {path}", () => RealPath.Of(path));
        var refusal = !claimed.Add(target) ? "two outputs have that name"
            : IsStandardOutput(path) ? null
            : inputs.Include(target) ? "it is an input, and would be lost"
            : Obstacle(path, target);
        return refusal is null ? target : throw new InputException($"Cannot write {path}: {refusal}.");
    }

    /// <summary>Writes to a stream, device or pipe. False for an ordinary file, which alone can be truncated.</summary>
    private bool TryPour(Output output)
    {
        using var file = IsStandardOutput(output.Path)
            ? null
            : new FileStream(output.Path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
        if (file is { CanSeek: true } && FileFailure.Ignore(() => file.SetLength(0)))
        {
            return false;
        }

        var sink = file ?? standardOutput!;
        sink.Write(output.Content.Span);
        sink.Flush();
        return true;
    }

    private sealed record Output(string Path, string Target, ReadOnlyMemory<byte> Content);
}
