using System.Collections.Concurrent;
using Metro.Maps.Diagnostics;
using Metro.Maps.Text;

namespace Metro.Maps.Themes;

/// <summary>The words that a map says of its own, such as "Interchange", in the map's language.</summary>
/// <remarks>
/// A word is the style's, or else the theme's, or that of the language's file in the folder Words, or English. Each file has a
/// row "key = words" for each word, and en.txt has every key.
/// </remarks>
internal sealed class MapWords(MapStyle style)
{
    /// <summary>Stands for a name or a number, as in "formerly {}".</summary>
    private const string Blank = "{}";

    private const string English = "en";

    private static readonly ConcurrentDictionary<string, Dictionary<string, string>> Tables = new();

    private readonly IReadOnlyDictionary<string, string>[] sources =
        [style.Words, style.Theme.Words, .. Codes(style.Language ?? English).Append(English).Select(Table)];

    public static IReadOnlyCollection<string> Keys => Table(English).Keys;

    /// <summary>The words for one of <see cref="Keys"/>. They are empty where the user wants none.</summary>
    public string this[string key] => PlainText.Clean(sources.First(source => source.ContainsKey(key))[key]);

    /// <summary>Whether there are words in a language.</summary>
    public static bool Speaks(string language) => Codes(language).Any(code => Table(code).Count > 0);

    /// <summary>The complaint about a key that is not one of <see cref="Keys"/>.</summary>
    public static string Unknown(string key) => $"'{key}' is not one of the map's words{Spelling.Hint(key, Keys)}";

    /// <summary>The same words, if all their keys are known.</summary>
    /// <exception cref="InputException">One is not.</exception>
    public static Dictionary<string, string> Checked(IReadOnlyDictionary<string, string> words) =>
        words.Keys.Except(Keys).FirstOrDefault() is { } key ? throw new InputException(Unknown(key)) : new(words);

    /// <summary>The words with a name or a number in their blank, or after them if they have none.</summary>
    public string With(string key, string value) => this[key] is var words && words.Contains(Blank, StringComparison.Ordinal)
        ? words.Replace(Blank, value, StringComparison.Ordinal)
        : $"{words} {value}".TrimStart();

    /// <summary>The name of a line's mode, such as "light_rail". A mode that is not known is its own name.</summary>
    public string Mode(string mode) => mode.Replace('_', '-') is var key && Keys.Contains(key) ? this[key] : mode;

    /// <summary>The files that may have words for a language, the closest first: "pt-br" and "pt" for "pt_BR".</summary>
    private static IEnumerable<string> Codes(string language)
    {
        var parts = language.Trim().ToLowerInvariant().Split('-', '_');
        var isTraditional = parts is ["zh", "tw" or "hk" or "mo", ..] or ["yue", ..];
        return isTraditional ? ["zh-hant"] : [string.Join('-', parts.Take(2)), parts[0]];
    }

    private static Dictionary<string, string> Table(string code) => Tables.GetOrAdd(code, Read);

    private static Dictionary<string, string> Read(string code)
    {
        using var reader = new StreamReader(typeof(Theme).Assembly.GetManifestResourceStream($"words/{code}.txt") ?? Stream.Null);
        var table = new Dictionary<string, string>();
        while (reader.ReadLine()?.Split('=', 2, StringSplitOptions.TrimEntries) is [var key, var words])
        {
            table[key] = words;
        }

        return table;
    }
}
