using System.CommandLine;
using Metro.Maps.Diagnostics;
using Metro.Maps.Networks;
using Metro.Maps.Themes;

namespace Metro.Cli;

/// <summary>The options that fill a <see cref="MapStyle"/>.</summary>
internal sealed class StyleArguments
{
    private readonly Option<string> theme =
        One("--theme", "name|file", $"{string.Join(", ", Theme.Names)}, or a theme file. Default: beck.");

    private readonly Option<string> title = One("--title", "text", "The map's title.");
    private readonly Option<string> credit = One("--credit", "text", "A credit, printed with the one that the data asks for.");
    private readonly Option<bool> noLegend = new("--no-legend") { Description = "Leave the legend out." };
    private readonly Option<string> language = One("--language", "code", "The language of station names, such as en.");
    private readonly Option<string> secondLanguage =
        One("--second-language", "code", "A second name underneath; 'local' is the usual name.");

    private readonly Option<bool> fullNames =
        new("--full-names") { Description = "Keep a bracketed word that most names share, such as the city." };

    private readonly Option<bool> mergeColours =
        new("--merge-colours", "--merge-colors") { Description = "Draw lines of one colour as one stroke." };

    private readonly Option<string[]> highlight = Many("--highlight", "line", "Fade all lines but this one.");
    private readonly Option<string[]> lineColours = Many("--line-colour", "line=colour", "Recolour a line.", "--line-color");
    private readonly Option<string[]> lineNames = Many("--line-name", "line=name", "Rename a line.");
    private readonly Option<string[]> stationNames =
        Many("--station-name", "station=name", @"Rename a station; \n breaks the name.");

    private readonly Option<string[]> labelSides =
        Many("--label-side", "station=side", "Put a name to the north, north-east, east, and so on.");

    public IEnumerable<Option> Options =>
    [
        theme, title, credit, noLegend, language, secondLanguage, fullNames, mergeColours,
        highlight, lineColours, lineNames, stationNames, labelSides,
    ];

    /// <summary>The files that these options read.</summary>
    public IEnumerable<string> Inputs(ParseResult given) => given.GetValue(theme) is { } path && File.Exists(path) ? [path] : [];

    public MapStyle Read(ParseResult given) => new()
    {
        Theme = given.GetValue(theme) is { } name ? Theme.Load(name) : Theme.Default,
        Title = given.GetValue(title),
        Credit = given.GetValue(credit),
        Legend = !given.GetValue(noLegend),
        Language = given.GetValue(language),
        SecondLanguage = given.GetValue(secondLanguage),
        FullNames = given.GetValue(fullNames),
        MergeColours = given.GetValue(mergeColours),
        Highlight = given.GetValue(highlight) ?? [],
        LineColours = Pairs(given, lineColours, ReadColour),
        LineNames = Pairs(given, lineNames, text => text),
        StationNames = Pairs(given, stationNames, text => text.Replace(@"\n", "\n", StringComparison.Ordinal)),
        LabelSides = Pairs(given, labelSides, ReadSide),
    };

    private static Option<string> One(string name, string helpName, string description) =>
        new(name) { HelpName = helpName, Description = description };

    private static Option<string[]> Many(string name, string helpName, string description, params string[] aliases) =>
        new(name, aliases) { HelpName = helpName, Description = description + " Repeatable." };

    private static Dictionary<string, T> Pairs<T>(ParseResult given, Option<string[]> option, Func<string, T> read)
    {
        var pairs = new Dictionary<string, T>(StringComparer.Ordinal);
        foreach (var typed in given.GetValue(option) ?? [])
        {
            var parts = typed.Split('=', 2, StringSplitOptions.TrimEntries);
            pairs[parts[0]] = parts is [not "", var value]
                ? read(value)
                : throw new InputException($"{option.Name} takes {option.HelpName!.ToUpperInvariant()}, not '{typed}'.");
        }

        return pairs;
    }

    private static Colour ReadColour(string text) => Colour.TryParse(text, out var colour)
        ? colour
        : throw new InputException($"'{text}' is not a colour: use hex digits such as e32017, or a CSS name such as crimson.");

    private static LabelSide ReadSide(string text) =>
        Enum.TryParse<LabelSide>(text.Replace("-", "", StringComparison.Ordinal), ignoreCase: true, out var side)
            && text.All(c => char.IsAsciiLetter(c) || c == '-')
            ? side
            : throw new InputException(
                $"'{text}' is not a side: use north, north-east, east, south-east, south, south-west, west or north-west.");
}
