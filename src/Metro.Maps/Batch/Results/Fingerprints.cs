using System.Collections.Concurrent;
using System.Reflection;
using System.Security.Cryptography;
using System.Text;

namespace Metro.Maps.Batch.Results;

/// <summary>
/// SHA-256 digests of settings and of files' contents, which are the same on every machine. Reads each input once.
/// </summary>
internal sealed class Fingerprints
{
    private readonly ConcurrentDictionary<string, string> inputs = [];

    /// <summary>The version of Metro, with its commit where the build knew it.</summary>
    public static string ToolVersion { get; } =
        typeof(Fingerprints).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    public static string OfText(params IEnumerable<string> parts) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\n', parts))));

    /// <summary>Empty where the file cannot be read.</summary>
    public static string OfFile(string path)
    {
        try
        {
            using var file = File.OpenRead(path);
            return Convert.ToHexStringLower(SHA256.HashData(file));
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return "";
        }
    }

    /// <summary>The digest of a file, or of the files in a folder such as a GTFS feed.</summary>
    public string OfInput(string path) => inputs.GetOrAdd(path, _ => !Directory.Exists(path) ? OfFile(path) : OfText(
        Directory.EnumerateFiles(path, "*", new EnumerationOptions()).Order(StringComparer.Ordinal)
            .Select(file => $"{Path.GetFileName(file)} {OfFile(file)}")));
}
