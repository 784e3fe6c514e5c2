using System.Globalization;
using System.Text.RegularExpressions;
using Metro.Maps.Configuration;

namespace Metro.Maps.Editing;

/// <summary>Rewrites messages that cite a line of the map file or a path, which the editor's user has never seen.</summary>
internal static class FilePlaces
{
    /// <summary>A message with words in place of each line that it cites, where there are words for that line.</summary>
    public static string Replaced(string message, string path, Func<int, string?> wordsFor) => Regex.Replace(
        message, $@"(?:[Tt]he hint in )?{Regex.Escape(path)}, line (\d+)",
        citation => wordsFor(int.Parse(citation.Groups[1].Value, CultureInfo.InvariantCulture)) ?? citation.Value);

    /// <summary>A place in the data, with each input by its name alone.</summary>
    public static string WithoutFolders(string place, Settings settings) => settings.Items("input")
        .Where(input => Path.GetFileName(input.Path).Length > 0)
        .Aggregate(place, (text, input) => text.Replace(input.Path, Path.GetFileName(input.Path), StringComparison.Ordinal));

    /// <summary>A message about the change that was just tried, which needs no place.</summary>
    public static string Removed(string message, string path) =>
        Regex.Replace(message, $@"{Regex.Escape(path)}, line \d+: (.)", citation => citation.Groups[1].Value.ToUpperInvariant());
}
