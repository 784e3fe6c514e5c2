using System.Text.RegularExpressions;
using Metro.Maps.Configuration;
using Metro.Maps.Diagnostics;
using Metro.Maps.Import.Sources;

namespace Metro.Maps.MapFiles;

/// <summary>Reads a map file: one map's inputs and settings, under a pipeline's keys.</summary>
internal static partial class MapFile
{
    public const int Version = 1;

    /// <summary>The key that gives a map file away is looked for in this many bytes.</summary>
    private const int HeadLength = 1 << 16;

    private static readonly string[] Keys = ["version", .. Settings.OfOneMap.Select(setting => setting.Key)];

    /// <summary>The map file among a command's inputs, if there is one.</summary>
    /// <exception cref="InputException">It is not the only input.</exception>
    public static string? Among(IReadOnlyList<string> inputs) => inputs.FirstOrDefault(Recognises) is not { } path ? null
        : inputs.Count == 1 ? path
        : throw new InputException($"{path} is a map file, which lists its own inputs: add the others under its 'input'.");

    /// <summary>The settings in a map file's text, and a warning for each likely slip in it.</summary>
    /// <exception cref="InputException">It is no map file.</exception>
    /// <exception cref="AggregateException">It has unknown keys.</exception>
    public static (Settings Settings, List<string> Slips) Parse(string path, string text)
    {
        var (root, slips) = Read(path, text);
        return (new Settings().With(root.Entries), slips);
    }

    /// <summary>The same, with the settings as they are written.</summary>
    public static (YamlValue Root, List<string> Slips) Read(string path, string text)
    {
        var root = string.IsNullOrWhiteSpace(text) ? new YamlValue(path, 1, "") : YamlReader.Read(path, text);
        if (root.Mapping is null || root["networks"] is not null)
        {
            throw root.Fault(root.Mapping is null
                ? "this is not a map file, which is a YAML mapping with a list of files under 'input'."
                : "this is a pipeline, not a map file: run it with 'metro batch'.");
        }

        if (root["version"] is { WholeNumber: not Version } version)
        {
            throw version.Fault($"this Metro reads map files of version {Version}, not {version.Text}.");
        }

        var problems = new ProblemList();
        problems.Add(root.UnknownKeys(Keys));
        var hasLines = (root["input"] ?? root["add"]) is { Items.Count: > 0 };
        problems.Add(hasLines ? [] : [root.Fault("'input' is missing: name the files to read.")]);
        problems.ThrowIfAny();
        return (root, root.Slips());
    }

    /// <summary>
    /// Its text starts a line with one of its first keys. Failing that, its name tells, so that a slip is explained.
    /// </summary>
    private static bool Recognises(string path)
    {
        // A pipe has no length, and can be read only once.
        if (!File.Exists(path) || new FileInfo(path).Length == 0)
        {
            return File.Exists(path) && Path.GetExtension(path).ToLowerInvariant() is ".yaml" or ".yml";
        }

        var head = new byte[HeadLength];
        InputFile.Guard(path, () =>
        {
            using var stream = File.OpenRead(path);
            head = head[..stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
        });
        var text = (TextDecoder.Marked(head) ?? System.Text.Encoding.UTF8).GetString(head).TrimStart('\ufeff').TrimStart();
        var isData = text is ['{' or '[' or '<', ..] || text.Contains('\0');
        return !isData && (FirstKey().IsMatch(text) || Path.GetExtension(path).ToLowerInvariant() is ".yaml" or ".yml");
    }

    [GeneratedRegex("^(input|add|networks) *:", RegexOptions.Multiline)]
    private static partial Regex FirstKey();
}
