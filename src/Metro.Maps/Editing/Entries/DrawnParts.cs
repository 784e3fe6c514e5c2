namespace Metro.Maps.Editing.Entries;

/// <summary>Finds the entries that build on a drawn line.</summary>
internal static class DrawnParts
{
    /// <summary>A drawn line, and the stations that were put on its track afterwards.</summary>
    public static List<DrawnLine> WithInsertions(DrawnLine line, IEnumerable<Entry> entries)
    {
        List<DrawnLine> parts = [line];
        foreach (var later in entries.OfType<DrawnLine>().SkipWhile(other => other.Subject != line.Subject).Skip(1))
        {
            var stops = parts.SelectMany(part => part.Stops).Select(stop => stop.Name).ToHashSet();
            if (later is { IsInsertion: true, Stops: [var from, _, var to] } && later.Line == line.Line
                && stops.IsSupersetOf([from.Name, to.Name]))
            {
                parts.Add(later);
            }
        }

        return parts;
    }

    /// <summary>A drawn line, and the entries that would be about nothing without it.</summary>
    /// <param name="line">The line.</param>
    /// <param name="entries">All of the file's entries.</param>
    /// <param name="isLineInData">Whether it only extends a line that the data has.</param>
    public static List<Entry> WithDependents(DrawnLine line, IReadOnlyList<Entry> entries, bool isLineInData)
    {
        var parts = WithInsertions(line, entries);
        var others = entries.OfType<DrawnLine>().ExceptBy(parts.Select(part => part.Subject), other => other.Subject).ToList();
        var kept = others.SelectMany(other => other.Stops).Where(stop => stop.IsNew).Select(stop => stop.Name);
        var stations = parts.SelectMany(part => part.Stops).Where(stop => stop.IsNew).Select(stop => stop.Name).Except(kept)
            .ToHashSet();
        var lostLine = isLineInData || others.Exists(other => other.Line == line.Line) ? null : line.Line;
        return [.. parts, .. entries.Where(entry =>
            StationsOf(entry).Any(stations.Contains) || (lostLine is not null && LineOf(entry) == lostLine))];
    }

    private static IReadOnlyList<string> StationsOf(Entry entry) => entry switch
    {
        Placement place => [place.Station],
        Stretch stretch => [stretch.From, stretch.To],
        Row row => row.Stations,
        Merge merge => merge.Stations,
        ClosedStretch closed => [closed.From, closed.To],
        ClosedStation closed => [closed.Station],
        NameSide side => [side.Name],
        StationName name => [name.Name],
        _ => [],
    };

    private static string? LineOf(Entry entry) => entry switch
    {
        Stretch stretch => stretch.Line,
        ClosedStretch closed => closed.Line,
        HiddenLine hidden => hidden.Line,
        LineName name => name.Name,
        LineColour colour => colour.Name,
        _ => null,
    };
}
