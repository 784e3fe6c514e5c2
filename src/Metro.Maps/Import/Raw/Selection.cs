using Metro.Maps.Diagnostics;

namespace Metro.Maps.Import.Raw;

/// <summary>Decides which routes the options ask for, and remembers the others, to say what the input does hold.</summary>
internal sealed class Selection(ImportOptions options)
{
    private readonly HashSet<string> modes =
        [.. (options.Modes.Count == 0 ? ["rail"] : options.Modes).SelectMany(TransitModes.Chosen)];
    private readonly List<(RouteName Name, Verdict Verdict)> seen = [];

    private enum Verdict
    {
        Taken,
        OtherLine,
        OtherNetwork,
        Planned,
        OtherMode,
    }

    public bool TookAny => seen.Exists(route => route.Verdict == Verdict.Taken);

    public bool TakesMode(string? mode) => mode is null || modes.Contains(mode);

    /// <summary>Judges a route. With <paramref name="anyMode"/>, its mode counts only if the options name some.</summary>
    public bool Takes(RouteName route, bool planned = false, bool anyMode = false)
    {
        var verdict =
            !TakesMode(route.Mode) && !(anyMode && options.Modes.Count == 0) ? Verdict.OtherMode
            : options.Network is { } network && !route.Networks.Any(name => Contains(name, network)) ? Verdict.OtherNetwork
            : options.Lines.Count > 0 && !options.Lines.Any(line => IsCalled(route, line)) ? Verdict.OtherLine
            : options.ExcludeLines.Any(line => IsCalled(route, line)) ? Verdict.OtherLine
            : planned && !options.Planned ? Verdict.Planned
            : Verdict.Taken;
        seen.Add((route, verdict));
        return verdict == Verdict.Taken;
    }

    /// <summary>Takes every mode from now on, if the options name none and the routes so far have no rail.</summary>
    /// <returns>Whether routes were left out that are now wanted, so that the input must be read again.</returns>
    public bool WidenIfNoRail()
    {
        var hasRail = seen.Exists(route => route.Verdict != Verdict.Planned && TakesMode(route.Name.Mode));
        if (options.Modes.Count > 0 || hasRail)
        {
            return false;
        }

        modes.UnionWith(TransitModes.All);
        return seen.RemoveAll(route => route.Verdict == Verdict.OtherMode) > 0;
    }

    /// <summary>Refuses options that name what is not there or leave nothing, and notes what was left out.</summary>
    public void Conclude(string files, ImportLog log)
    {
        var missing = options.Lines.Concat(options.ExcludeLines)
            .FirstOrDefault(line => !seen.Exists(route => IsCalled(route.Name, line)));
        if (missing is not null && seen.Count > 0)
        {
            var labels = Labels(seen.Where(route => route.Verdict != Verdict.OtherMode) is var near && near.Any() ? near : seen);
            var hint = Spelling.Nearest(missing, labels) is { } nearest && missing.Length > 2
                ? $" (did you mean '{nearest}'?)"
                : "";
            throw new InputException($"{files} has no line '{missing}'{hint}: its lines are {Phrase.List(labels, 30)}.");
        }

        var reasons = seen.Where(route => route.Verdict != Verdict.Taken).GroupBy(route => route.Verdict)
            .OrderBy(group => group.Key)
            .Select(group => Explain(group.Key, [.. group])).ToList();
        if (!TookAny && reasons.Count > 0)
        {
            throw new InputException($"Nothing is selected from {files}, which holds {string.Join("; and ", reasons)}.");
        }

        reasons.ForEach(reason => log.Note(NoteCategory.LeftOut, reason));

        // The user has not asked for these to go, and a publisher may give a railway the type of a bus.
        var otherModes = seen.FindAll(route => route.Verdict == Verdict.OtherMode);
        if (otherModes.Count > 0 && options.Modes.Count == 0 && !options.IsNarrowed)
        {
            log.Advise($"Left out {Explain(Verdict.OtherMode, otherModes)}.");
        }

        foreach (var line in options.Lines.Where(line => !seen.Exists(r => r.Verdict == Verdict.Taken && IsCalled(r.Name, line))))
        {
            var refused = seen.Find(route => IsCalled(route.Name, line));
            log.Warn($"Left out {Explain(refused.Verdict, [refused])}.");
        }
    }

    private static bool Contains(string text, string part) => Names.Key(text).Contains(Names.Key(part), StringComparison.Ordinal);

    private static bool IsCalled(RouteName route, string name) =>
        route.Aliases.Concat([route.Label, Names.WithoutDirection(route.Label), $"{route.Mode}-{route.Label}"])
            .Contains(name.Trim(), StringComparer.OrdinalIgnoreCase);

    private static List<string> Labels(IEnumerable<(RouteName Name, Verdict Verdict)> routes) =>
        [.. routes.Select(route => route.Name.Label.Length > 0 ? route.Name.Label : route.Name.Aliases.FirstOrDefault(""))
            .Distinct().Order(Names.Natural)];

    private static string Explain(Verdict verdict, List<(RouteName Name, Verdict Verdict)> routes)
    {
        var lines = $"{Phrase.Count(Labels(routes).Count, "line")} ({Phrase.List(Labels(routes))})";
        var otherModes = string.Join(',', routes.Select(route => route.Name.Mode).Distinct().Order(StringComparer.Ordinal));
        var networks = routes.SelectMany(route => route.Name.Networks).Distinct().Order(Names.Natural)
            .Select(name => $"'{name}'").ToList();
        return verdict switch
        {
            Verdict.OtherMode => $"{lines} that --modes {otherModes} would select",
            Verdict.Planned => $"{lines} proposed or under construction, which --planned would select",
            Verdict.OtherNetwork when networks.Count == 0 => $"{lines} with no network, which --network cannot select",
            Verdict.OtherNetwork => $"{lines} that --network would select as {Phrase.List(networks)}",
            _ => $"{lines} ruled out by --lines or --exclude-lines",
        };
    }
}
