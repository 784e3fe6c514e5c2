using System.Text.RegularExpressions;
using Metro.Maps.Themes;
using static Metro.Maps.Configuration.SettingTypes;

namespace Metro.Maps.Configuration;

/// <summary>The entries of "highlight": a line, or a stretch of one as a mapping or as "LINE:FROM..TO".</summary>
internal static partial class HighlightSettings
{
    private static readonly EntryForm Stretch = new(
        ("line", WordSchema, "The stretch's line."), ("from", WordSchema, "Where it starts."),
        ("via", WordSchema, "A station on the way, where there are two ways."), ("to", WordSchema, "Where it ends."))
    {
        Required = ["line", "from", "to"],
        TakesName = true,
    };

    /// <summary>The ids of the whole lines, and the stretches.</summary>
    public static SettingType<(IReadOnlyList<string> Lines, IReadOnlyList<LineStretch> Stretches)> List { get; } =
        new(OptionForm.List, "line|line:from..to", OneOrMore(Stretch.Schema), Read);

    /// <summary>Whether an entry is a stretch.</summary>
    public static bool IsStretch(YamlValue entry) => entry.Mapping is not null || OneWord().IsMatch(entry.Word ?? "");

    private static (IReadOnlyList<string>, IReadOnlyList<LineStretch>) Read(YamlValue value, SettingContext context)
    {
        var entries = value.Listed(text => context.IsLine(text) || IsOneStretch(text))
            .ToLookup(entry => IsStretch(entry) && !context.IsLine(entry.Word ?? ""));
        return (
            [.. context.Problems.Each(entries[false], context.Lines).SelectMany(ids => ids)],
            context.Problems.Each(entries[true], ReadStretch));
    }

    /// <summary>A station's name may hold a comma. After a stretch, a comma therefore separates only another stretch.</summary>
    private static bool IsOneStretch(string typed) =>
        OneWord().Match(typed) is { Success: true } match && !match.Groups["line"].Value.Contains(',')
        && !typed.Split(',').All(OneWord().IsMatch);

    private static LineStretch ReadStretch(YamlValue entry)
    {
        if (entry.Mapping is not null)
        {
            entry.With(Stretch.Keys);
            return new LineStretch(entry.Required("line").Text, entry.Required("from").Text, entry.Required("to").Text)
            {
                Via = entry["via"]?.Text,
            };
        }

        var match = OneWord().Match(entry.Text);
        var line = match.Groups["line"].Value.Trim();
        var stations = Array.ConvertAll(BetweenStations().Split(match.Groups["stations"].Value), name => name.Trim());
        return stations switch
        {
            [var from, var to] when !stations.Contains("") => new LineStretch(line, from, to),
            [var from, var via, var to] when !stations.Contains("") => new LineStretch(line, from, to) { Via = via },
            _ => throw entry.Fault($"'{entry.Text}' is no stretch: write LINE:FROM..TO, or LINE:FROM..VIA..TO."),
        };
    }

    [GeneratedRegex(@"^(?<line>[^:]+):(?<stations>.*\.\..*)$")]
    private static partial Regex OneWord();

    /// <summary>Of three dots, the first ends a name such as "Hauptstr.".</summary>
    [GeneratedRegex(@"\.\.(?!\.)")]
    private static partial Regex BetweenStations();
}
