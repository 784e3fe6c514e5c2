using Metro.Maps.Labels;
using Metro.Maps.Networks;
using Metro.Maps.Text;
using Metro.Maps.Themes;

namespace Metro.Maps.Scenes;

/// <summary>Makes the legend's entries for lines: which lines share one, and whether it says where they run.</summary>
internal sealed class LegendLines(Network network, LineStyles lineStyles, MapTexts texts, Typesetter typesetter)
{
    /// <summary>Colours that differ by less are shades of one, as those of Berlin's S41 and S42 are, by 83.</summary>
    private const double SameColour = 100;

    /// <summary>More badges than these in one row would push every row's text aside.</summary>
    private const int MostInEntry = 3;

    /// <summary>A legend of fewer lines is short enough with their ends.</summary>
    private const int FewestByName = 6;

    /// <summary>Lines are known by their names where this share of them has one, as in London.</summary>
    private const double MostlyNamed = 0.75;

    /// <summary>A shorter word is a code, as in "Metro A Line".</summary>
    private const int ShortestWord = 3;

    /// <summary>The most stations that are named where a line no longer stops. More are left to their crosses.</summary>
    private const int MostNamed = 3;

    /// <summary>The order of the groups: what riders find their way by comes first.</summary>
    private static readonly string[] Modes =
        ["subway", "train", "light_rail", "monorail", "tram", "funicular", "aerialway", "ferry", "trolleybus", "bus"];

    private readonly ILookup<string, (int Edge, ServiceState State)> tracks = network.Edges
        .SelectMany((edge, index) => edge.Lines.Select(use => (use.Line.Id, Track: (index, use.State))))
        .ToLookup(use => use.Id, use => use.Track);

    private readonly Dictionary<string, string> routes =
        lineStyles.Lines.ToDictionary(line => line.Id, line => texts.Routes.Describe(line.Id));

    private readonly MixedCase longNames = new(lineStyles.Lines.Select(line => line.LongName).OfType<string>());

    /// <summary>An entry for each line with its variants, by mode, and then one for each that misses stops for now.</summary>
    public List<LegendEntry> Entries()
    {
        var lines = lineStyles.Lines;
        var named = lines.GroupBy(lineStyles.NameOf).Where(same => same.Count() == 1 && IsProperName(same.Key))
            .Select(same => same.First().Id).ToHashSet();
        if (named.Count < Math.Max(FewestByName, MostlyNamed * lines.Count))
        {
            named.Clear();
        }

        var hasSeveralModes = lines.Select(ModeOf).OfType<string>().Distinct().Count() > 1;
        var entries = Families().OrderBy(family => hasSeveralModes ? RankOf(ModeOf(family[0])) : 0)
            .Select(family => Entry(family, named.Contains(family[0].Id)) with
            {
                Group = hasSeveralModes && ModeOf(family[0]) is { } mode ? texts.Words.Mode(mode) : null,
            });
        return [.. entries, .. lines.SelectMany(Suspension)];
    }

    /// <summary>A replacement bus says what it is in its own entry.</summary>
    private static string? ModeOf(Line line) => line.IsReplacement ? null : line.Mode;

    private static int RankOf(string? mode) => Array.IndexOf(Modes, mode) is >= 0 and var rank ? rank : Modes.Length;

    /// <summary>Whether a name is words, such as "Piccadilly". A code or a colour says less of where its line runs.</summary>
    private static bool IsProperName(string name) =>
        LineWords.In(name) is { Length: > 0 } words
        && words.All(word => word.Length >= ShortestWord && word.All(char.IsLetter) && LineWords.ShadeOf(word) is null);

    /// <summary>Whether a label is another with a letter or a word added, as "6X" and "Blue Express" are.</summary>
    private static bool Extends(string label, string stem) => label.Length > stem.Length
        && label.StartsWith(stem, StringComparison.Ordinal) && !(char.IsDigit(stem[^1]) && char.IsDigit(label[stem.Length]));

    /// <summary>The lines, with those that differ only as express or by direction put together.</summary>
    private List<List<Line>> Families()
    {
        var families = new List<List<Line>>();
        foreach (var line in lineStyles.Lines)
        {
            if (families.Find(family => family.Count < MostInEntry && IsVariant(line, family[0])) is { } own)
            {
                own.Add(line);
            }
            else
            {
                families.Add([line]);
            }
        }

        return families;
    }

    /// <summary>Whether two lines look alike, or one is named after the other, and they run between the same ends.</summary>
    private bool IsVariant(Line line, Line first)
    {
        var areComparable = line.Label.Length > 0 && first.Label.Length > 0 && line.IsReplacement == first.IsReplacement
            && line.Mode == first.Mode
            && lineStyles.PaintOf(line.Id).IsFaded == lineStyles.PaintOf(first.Id).IsFaded;
        var lookAlike = line.Colour!.Value.Difference(first.Colour!.Value) < SameColour;
        if (!areComparable || !(lookAlike || Extends(line.Label, first.Label)))
        {
            return false;
        }

        // A ring has no ends to compare, and an express may take a short cut between them.
        var haveOneRoute = routes[line.Id].Length > 0 && routes[line.Id] == routes[first.Id]
            && texts.Routes.StateOf(line.Id) == texts.Routes.StateOf(first.Id);
        return haveOneRoute || tracks[line.Id].SequenceEqual(tracks[first.Id]);
    }

    private LegendEntry Entry(List<Line> family, bool isKnownByName)
    {
        var line = family[0];
        var name = lineStyles.NameOf(line);
        var state = texts.Routes.StateOf(line.Id);

        // Where a part is closed, the ends say what still runs.
        var runsAsUsual = tracks[line.Id].All(track => track.State != ServiceState.Closed);
        if (isKnownByName && runsAsUsual && family.Count == 1 && !line.IsReplacement)
        {
            return new LegendEntry(name, [KeyOf(line) with { Badge = null }], state);
        }

        var kind = line.IsReplacement ? texts.Words["replacement-bus"] : line.Label.Length > 0 ? "" : name;
        string[] parts = [kind, (runsAsUsual ? LongNameOf(family) : null) ?? routes[line.Id]];
        return new LegendEntry(string.Join(": ", parts.Where(part => part.Length > 0)), family.ConvertAll(KeyOf), state);
    }

    /// <summary>
    /// The name that a family's routes share. Riders know a bus by it, and its last stops are often mere street corners.
    /// A railway is known by its ends, which its trains show, and needs the name only where it has none.
    /// A name such as "Line 4" only repeats the badge.
    /// </summary>
    private string? LongNameOf(List<Line> family)
    {
        var isWanted = family[0].Mode is "bus" or "trolleybus" or "ferry" || routes[family[0].Id].Length == 0;
        return isWanted && family.Select(line => line.LongName).Distinct().ToList() is [{ } name]
            && !LineWords.In(name).Except(LineWords.ForLine).SequenceEqual(LineWords.In(family[0].Label))
            ? longNames.Of(PlainText.Clean(name)).Replace(" - ", " – ", StringComparison.Ordinal)
            : null;
    }

    private IEnumerable<LegendEntry> Suspension(Line line)
    {
        var passed = network.Nodes.Where(node => node.Suspended.Contains(line.Id)).Select(node => node.Station)
            .OfType<Station>().Select(texts.PlainNameOf).Distinct().ToList();
        var text = passed.Count > MostNamed
            ? texts.Words["does-not-stop"]
            : texts.Words.With("does-not-stop-at", string.Join(" / ", passed));
        return passed.Count > 0 ? [new LegendEntry(text, [KeyOf(line)], Sign: LegendSign.Cross)] : [];
    }

    private LegendKey KeyOf(Line line) =>
        new(lineStyles.PaintOf(line.Id), line.Id, line.Label.Length > 0 ? Badge.Of(line, typesetter) : null);
}
