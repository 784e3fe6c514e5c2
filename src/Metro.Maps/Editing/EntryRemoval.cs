using Metro.Maps.Diagnostics;
using Metro.Maps.Editing.Entries;
using Metro.Maps.Geometry;
using Metro.Maps.Import.Corrections;
using Metro.Maps.MapFiles;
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

    /// <summary>The map without an entry, and without those that would be about nothing without it.</summary>
    public static Draft Redraw(Draft present, Entry entry, Drafter drafter)
    {
        var gone = entry is not DrawnLine line ? [entry] : DrawnParts.WithDependents(
            line, [.. present.Entries.Select(listed => listed.Entry)],
            isLineInData: new NameLookup(present.Imported, Renaming.None).FindLines(line.Line).Count > 0);
        MapDocument Rest(MapDocument document) => gone.Aggregate(document, (text, lost) => text.Without(lost.Subject));

        // A colour leaves no trace in the layout.
        return entry is LineColour
            ? drafter.Follow(present.Trail, Rest(present.Document), Sketch.None)
            : Repeating(present.Trail, entry, Rest, drafter)
                ?? drafter.Draw(
                    Rest(present.Document),
                    Draft.ReadLayout(present.Layout) is { } layout ? Forgetting(entry, layout, present) : null);
    }

    /// <summary>Makes the later changes again without an entry. Null if they are too many, or need it.</summary>
    private static Draft? Repeating(IReadOnlyList<Step> trail, Entry entry, Func<MapDocument, MapDocument> rest, Drafter drafter)
    {
        var before = trail.Reverse().SkipWhile(step => step.Document.Lists(entry.Subject)).Reverse().ToList();
        var later = trail.Skip(before.Count).Select(step => step with { Document = rest(step.Document) }).ToList();
        var changes = later.Zip(later.Prepend(before.LastOrDefault()))
            .Where(steps => steps.First.Document != steps.Second?.Document).Select(steps => steps.First)
            .DefaultIfEmpty(later[^1] with { Sketch = Sketch.None }).ToList();
        if (before.Count == 0 || changes.Count > MostRepeatedChanges)
        {
            return null;
        }

        try
        {
            return changes.Aggregate(
                (Draft?)null, (draft, step) => drafter.Follow(draft?.Trail ?? before, step.Document, step.Sketch));
        }
        catch (InputException)
        {
            return null;
        }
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
