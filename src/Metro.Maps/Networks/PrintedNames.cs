namespace Metro.Maps.Networks;

/// <summary>One language's names as the picture sets them: without what it says itself, and in mixed case.</summary>
internal sealed class PrintedNames
{
    private readonly LineMentions mentions;
    private readonly Func<Station, IReadOnlyList<Line>> linesAt;
    private readonly SharedAffixes town;
    private readonly SharedAffixes affixes;
    private readonly MixedCase mixedCase;
    private readonly PrintedNames? local;

    /// <summary>The names that keep their lines, since two stations of one line would read the same without.</summary>
    private readonly HashSet<string> needingLines;

    /// <summary>Likewise those that keep their mode, since any two stations would.</summary>
    private readonly HashSet<string> needingMode;

    /// <summary>The translations that would read the same as another if they followed the local names' custom.</summary>
    private readonly HashSet<string> needingOwnForm = [];

    /// <param name="names">Each station that has a name in the language, with that name.</param>
    /// <param name="lines">The network's lines.</param>
    /// <param name="linesAt">Those that stop at a station.</param>
    /// <param name="local">
    /// For translations, the local names. A few translations are too few to show their own custom, but may repeat that one.
    /// </param>
    public PrintedNames(
        IReadOnlyList<(Station Station, string Name)> names, IReadOnlyList<Line> lines,
        Func<Station, IReadOnlyList<Line>> linesAt, PrintedNames? local)
    {
        this.linesAt = linesAt;
        this.local = local;
        mentions = new LineMentions(lines);
        needingLines = Colliding(
            from named in names
            let plain = mentions.WithoutLines(named.Name, linesAt(named.Station))
            from line in linesAt(named.Station)
            select (named.Name, (line.Id, plain)));
        var withoutLines = names.Select(named => WithoutLines(named.Station, named.Name)).ToList();
        town = new SharedAffixes(withoutLines);
        affixes = new SharedAffixes(withoutLines.Select(town.WithoutTown));
        var brief = names.Select(named => (named.Station, Name: Brief(named.Station, named.Name))).ToList();
        needingMode =
            Colliding(brief.Select(named => (named.Name, LineMentions.WithoutMode(named.Name, linesAt(named.Station)))));
        mixedCase = new MixedCase(brief.Select(named => named.Name));
        if (local is not null)
        {
            needingOwnForm = Colliding(names.Select(named => (named.Name, Of(named.Station, named.Name))));
        }
    }

    public string Of(Station station, string name)
    {
        var brief = Brief(station, name);
        var own = mixedCase.Of(needingMode.Contains(brief) ? brief : LineMentions.WithoutMode(brief, linesAt(station)));
        return own == name && local is not null && !needingOwnForm.Contains(name) ? local.Of(station, name) : own;
    }

    /// <summary>The names that have the same form as a different name.</summary>
    private static HashSet<string> Colliding<T>(IEnumerable<(string Name, T Form)> names) =>
        [.. names.Distinct().GroupBy(name => name.Form, name => name.Name)
            .Where(same => same.Count() > 1).SelectMany(same => same)];

    private string WithoutLines(Station station, string name) =>
        needingLines.Contains(name) ? name : mentions.WithoutLines(name, linesAt(station));

    private string Brief(Station station, string name) => affixes.Shorten(town.WithoutTown(WithoutLines(station, name)));
}
