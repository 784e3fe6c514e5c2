using System.Security.Cryptography;
using System.Text;

namespace Metro.Maps.Files;

/// <summary>SHA-256 digests, in hexadecimal.</summary>
internal static class Digest
{
    public static string Of(ReadOnlySpan<byte> content) => Convert.ToHexStringLower(SHA256.HashData(content));

    public static string OfText(params IEnumerable<string> rows) => Of(Encoding.UTF8.GetBytes(string.Join('\n', rows)));

    /// <summary>Empty where there is no file that can be read.</summary>
    public static string OfFile(string path)
    {
        try
        {
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            return Convert.ToHexStringLower(SHA256.HashData(file));
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return "";
        }
    }
}
