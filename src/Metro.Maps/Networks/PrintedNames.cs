namespace Metro.Maps.Networks;

/// <summary>One language's names as the picture sets them: without what it says itself, and in mixed case.</summary>
internal sealed class PrintedNames
{
    private readonly LineMentions mentions;
    private readonly Func<Station, IReadOnlyList<Line>> linesAt;
    private readonly SharedAffixes affixes;
    private readonly MixedCase mixedCase;

    /// <summary>The names that keep their lines, since two stations of one line would read the same without.</summary>
    private readonly HashSet<string> needingLines;

    /// <summary>Likewise those that keep their mode, since any two stations would.</summary>
    private readonly HashSet<string> needingMode;

    /// <param name="names">Each station that has a name in the language, with that name.</param>
    /// <param name="lines">The network's lines.</param>
    /// <param name="linesAt">Those that stop at a station.</param>
    public PrintedNames(
        IReadOnlyList<(Station Station, string Name)> names, IReadOnlyList<Line> lines,
        Func<Station, IReadOnlyList<Line>> linesAt)
    {
        this.linesAt = linesAt;
        mentions = new LineMentions(lines);
        needingLines = Colliding(
            from named in names
            let plain = mentions.WithoutLines(named.Name, linesAt(named.Station))
            from line in linesAt(named.Station)
            select (named.Name, (line.Id, plain)));
        affixes = new SharedAffixes(names.Select(named => WithoutLines(named.Station, named.Name)));
        var brief = names.Select(named => (named.Station, Name: Brief(named.Station, named.Name))).ToList();
        needingMode =
            Colliding(brief.Select(named => (named.Name, LineMentions.WithoutMode(named.Name, linesAt(named.Station)))));
        mixedCase = new MixedCase(brief.Select(named => named.Name));
    }

    public string Of(Station station, string name)
    {
        var brief = Brief(station, name);
        return mixedCase.Of(needingMode.Contains(brief) ? brief : LineMentions.WithoutMode(brief, linesAt(station)));
    }

    /// <summary>The names that have the same form as a different name.</summary>
    private static HashSet<string> Colliding<T>(IEnumerable<(string Name, T Form)> names) =>
        [.. names.Distinct().GroupBy(name => name.Form, name => name.Name)
            .Where(same => same.Count() > 1).SelectMany(same => same)];

    private string WithoutLines(Station station, string name) =>
        needingLines.Contains(name) ? name : mentions.WithoutLines(name, linesAt(station));

    private string Brief(Station station, string name) => affixes.Shorten(affixes.WithoutTown(WithoutLines(station, name)));
}
