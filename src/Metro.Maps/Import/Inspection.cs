using Metro.Maps.Diagnostics;
using Metro.Maps.Networks;

namespace Metro.Maps.Import;

/// <summary>
/// Describes an import for a reader: the lines with their stations, and what was merged, mended or left out, and why.
/// </summary>
internal static class Inspection
{
    public static void Write(Network network, ImportLog log, TextWriter text)
    {
        // Names come from the data, and must not be able to steer a terminal.
        void Print(string line) => text.WriteLine(string.Concat(line.Select(letter => char.IsControl(letter) ? ' ' : letter)));

        void Section(string title, IReadOnlyList<string> items)
        {
            foreach (var line in items.Count == 0 ? [] : items.Select(item => "  " + item).Prepend(title).Prepend(""))
            {
                Print(line);
            }
        }

        Print($"{Phrase.Count(network.Lines.Count, "line")}, {Phrase.Count(network.Stations.Count, "station")}");
        Section("Read", log.Notes(NoteCategory.Read));
        Section("Service periods", [.. log.ServicePeriods]);
        var hops = network.Hops().ToLookup(hop => hop.Line);
        var names = network.Stations.ToDictionary(station => station.Id, station => station.Name ?? $"(no name: {station.Id})");
        foreach (var line in network.Lines.OrderBy(line => line.Label, Raw.Names.Natural))
        {
            var runs = Runs(hops[line.Id], names);
            string?[] facts = [line.Id == line.Label ? null : $"id {line.Id}", line.Mode, line.Colour?.ToString(),
                Phrase.Count(runs.SelectMany(run => run).Distinct().Count(), "station")];
            Section($"Line {line.Label} ({string.Join(", ", facts.OfType<string>())})",
                [.. runs.Select(run => string.Join(" · ", run.Select(id => names[id]))).DefaultIfEmpty("no hops")]);
        }

        Section("Merged", log.Notes(NoteCategory.Merged));
        Section("Mended", log.Notes(NoteCategory.Mended));
        Section("Left out", log.Notes(NoteCategory.LeftOut));
        Section("Warnings", [.. log.RunLog.Warnings.SkipLast(log.RunLog.Doubts.Count > 0 ? 1 : 0)]);
        Section("Doubts, worst first", [.. log.RunLog.Doubts.SelectMany(Describe)]);
    }

    private static IEnumerable<string> Describe(Doubt doubt)
    {
        string?[] lines =
        [
            doubt.Message,
            doubt.Place is null ? null : $"  in {doubt.Place}",
            doubt.Option is null ? null : $"  to settle it: {doubt.Option}",
            doubt.Fix is null ? null : $"  to correct it, add under 'fix:' in a map file:  - {doubt.Fix}",
            doubt.Confirmation is null ? null : $"  if the map is right, add instead:               - {doubt.Confirmation}",
        ];
        return lines.OfType<string>();
    }

    /// <summary>A line's stations in order: one run from a terminus, and one more for each branch or loop.</summary>
    private static List<List<string>> Runs(IEnumerable<Hop> hops, Dictionary<string, string> names)
    {
        var open =
            hops.SelectMany(hop => new[] { (From: hop.StationA, To: hop.StationB), (From: hop.StationB, To: hop.StationA) })
            .GroupBy(hop => hop.From, hop => hop.To)
            .ToDictionary(station => station.Key, station => station.Order(StringComparer.Ordinal).ToList());
        var starts = open.Keys.OrderBy(id => names[id], StringComparer.Ordinal).ThenBy(id => id, StringComparer.Ordinal).ToList();
        var runs = new List<List<string>>();
        while (open.Values.Any(onward => onward.Count > 0))
        {
            var station = starts.Find(id => open[id].Count == 1) ?? starts.First(id => open[id].Count > 0);
            runs.Add([station]);
            while (open[station].Count > 0)
            {
                var next = open[station][0];
                open[station].Remove(next);
                open[next].Remove(station);
                runs[^1].Add(next);
                station = next;
            }
        }

        return runs;
    }
}
