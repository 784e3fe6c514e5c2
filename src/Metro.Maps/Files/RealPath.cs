namespace Metro.Maps.Files;

/// <summary>The one spelling of a path: absolute, with every symbolic link followed.</summary>
internal static class RealPath
{
    private const int MostLinks = 40;

    /// <summary>Ignores case where the usual file system does.</summary>
    public static StringComparer Comparer { get; } =
        OperatingSystem.IsWindows() || OperatingSystem.IsMacOS() ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal;

    /// <summary>Resolves a path, which need not exist.</summary>
    /// <exception cref="IOException">The links form a loop.</exception>
    public static string Of(string path)
    {
        var links = 0;
        return Follow(Path.GetFullPath(path), ref links);
    }

    private static string Follow(string path, ref int links)
    {
        var resolved = Path.GetPathRoot(path)!;
        foreach (var part in path[resolved.Length..].Split([Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar]))
        {
            if (part is "" or ".")
            {
                continue;
            }

            var next = part == ".." ? Path.GetDirectoryName(resolved) ?? resolved : Path.Combine(resolved, part);
            if (new FileInfo(next).LinkTarget is { } target)
            {
                next = ++links <= MostLinks
                    ? Follow(Path.Combine(resolved, target), ref links)
                    : throw new IOException("its symbolic links form a loop");
            }

            resolved = next;
        }

        return resolved;
    }
}
