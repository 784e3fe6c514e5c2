using Metro.Maps.Editing.Entries;
using Metro.Maps.Geometry;
using Metro.Maps.Import.Corrections;
using Metro.Maps.Networks;

namespace Metro.Maps.Editing;

/// <summary>Draws a map as if one of its entries had never been made.</summary>
/// <remarks>
/// A layout remembers what a hint did to it, so leaving the hint out is not enough. A recent entry is undone by making the later
/// changes again without it. For any other, the layout forgets the places that the entry chose, and finds them anew.
/// </remarks>
internal static class EntryRemoval
{
    /// <summary>Each later change that is made again takes as long as a gesture.</summary>
    private const int MostRepeatedChanges = 8;

    /// <param name="history">The drafts up to the present one.</param>
    /// <param name="subject">That of the entry.</param>
    /// <param name="drafter">Draws a text.</param>
    public static Draft Redraw(List<Draft> history, string subject, Drafter drafter)
    {
        var present = history[^1];
        var before = history.FindLastIndex(draft => !draft.Has(subject));
        var texts = history[(before + 1)..].Select(draft => draft.Document.Without(subject)).ToList();
        var entry = present.Entries.First(listed => listed.Entry.Subject == subject).Entry;

        // Later changes may build on a drawn line or a correction, and cannot be made again without it.
        var leavesTraces = entry is Placement or Stretch or Row or NameSide or HiddenLine or ClosedStation or ClosedStretch;
        var changes = texts.Where((text, i) => i == texts.Count - 1 || (i > 0 && text != texts[i - 1])).ToList();
        var inputs = present.Settings.Describe(["input"]);
        var hasSameData = before >= 0 && history[before..].TrueForAll(draft => draft.Settings.Describe(["input"]) == inputs);
        return leavesTraces && hasSameData && changes.Count <= MostRepeatedChanges
            ? changes.Aggregate(history[before], (draft, text) => drafter.Draw(text, draft.AsEarlier()))
            : drafter.Draw(texts[^1], present.AsEarlier() is { } layout ? Forgetting(entry, layout, present) : null);
    }

    private static Network? Forgetting(Entry entry, Network layout, Draft draft)
    {
        var names = new NameLookup(draft.Network, draft.Settings.Renaming());
        HashSet<string> Ids(params IEnumerable<string> keys) =>
            [.. keys.SelectMany(names.FindStations).Select(found => found.Id)];
        return entry switch
        {
            NameSide side => WithoutNames(layout, Ids(side.Name)),
            Placement place => WithoutTracks(layout, Ids(place.Station), endsAmongThem: 1),
            Row row => WithoutTracks(layout, Ids(row.Stations), endsAmongThem: 1),
            Stretch stretch => WithoutTracks(
                layout, StationsAlong(draft.Network, names.FindLines(stretch.Line), Ids(stretch.From), Ids(stretch.To)),
                endsAmongThem: 2),
            _ => layout,
        };
    }

    private static HashSet<string> StationsAlong(Network network, List<Line> lines, HashSet<string> starts, HashSet<string> ends)
    {
        var hops = network.Hops().Where(hop => lines.Exists(line => line.Id == hop.Line)).ToList();
        var next = hops.Select(hop => (From: hop.StationA, To: hop.StationB))
            .Concat(hops.Select(hop => (From: hop.StationB, To: hop.StationA))).ToLookup(hop => hop.From, hop => (hop.To, 1.0));
        var ways = starts.SelectMany(_ => ends, (start, end) => ShortestWays.Between(start, end, id => next[id]));
        return [.. ways.SelectMany(way => way?.Places() ?? [])];
    }

    /// <summary>A layout that does not know where some stations' names stood.</summary>
    private static Network WithoutNames(Network layout, HashSet<string> ids) => new(layout.Nodes, layout.Edges, layout.Credit)
    {
        Record = layout.Record! with
        {
            Picture = layout.Record.Picture.Where(entry => entry.Key.Split(' ', 2) is not [_, var id] || !ids.Contains(id))
                .ToDictionary(),
        },
    };

    /// <summary>
    /// A layout that lacks the tracks with one or both ends among some stations, and the stations that then have no track. Null
    /// if too little is left to start from.
    /// </summary>
    private static Network? WithoutTracks(Network layout, HashSet<string> stations, int endsAmongThem)
    {
        int Count(int node) => layout.Nodes[node].Station is { } station && stations.Contains(station.Id) ? 1 : 0;
        var tracks = layout.Edges.Where(edge => Count(edge.From) + Count(edge.To) < endsAmongThem);
        var rest = new Network(layout.Nodes, [.. tracks]).WithoutLoneNodes();
        var kept = new Network(rest.Nodes, rest.Edges, layout.Credit) { Record = layout.Record };
        return rest.Stations.Count >= 2 ? WithoutNames(kept, stations) : null;
    }
}
