using Metro.Maps.Diagnostics;
using Metro.Maps.Import;
using Metro.Maps.Import.Corrections;
using Metro.Maps.Import.Raw;
using Metro.Maps.Layout;
using Metro.Maps.MapFiles;
using Metro.Maps.Networks;
using Metro.Maps.Scenes;
using Metro.Maps.Themes;

namespace Metro.Maps;

/// <summary>Derives the map for one stop: the lines that call there or nearby, with the stop in the middle.</summary>
/// <remarks>
/// Afterwards each line is whole, and calls at the stop or at one that a track or a walking link joins to it.
/// </remarks>
internal static class SpiderMap
{
    /// <summary>In metres, about three minutes on foot. A rider would cross the square for another route.</summary>
    private const double ShortWalk = 250;

    /// <summary>The network and the options for the stop that the options name; the same where they name none.</summary>
    /// <exception cref="InputException">No station has that name, or several that lie apart have.</exception>
    public static (Network Network, MapOptions Options) Derive(Network whole, MapOptions options)
    {
        if (options.Layout.From is not { } name)
        {
            return (whole, options);
        }

        var style = options.Style;
        var stop = Find(whole, name, new Renaming(style.LineNames, style.StationNames));

        // The user's own hints come later, and so prevail.
        ShapeHint[] middle = options.Layout.Kind == LayoutKind.Refined ? [new PlacedStation(stop.Id, 0.5, 0.5)] : [];
        var spider = Round(stop, whole);
        options = DormantEntries.LeftOut(options, whole, spider);
        return (spider, options with
        {
            Layout = options.Layout with { Hints = [.. middle, .. options.Layout.Hints] },
            Style = Marking(stop, whole, options.Style),
        });
    }

    /// <summary>The station of some name. Namesakes within a short walk of each other are the stops of one place.</summary>
    /// <exception cref="InputException">No station has that name, or several that lie apart have.</exception>
    public static Station Find(Network network, string name, Renaming renaming)
    {
        var names = new NameLookup(network, renaming);
        var found = names.Stations(name);
        var first = network.PositionOf(found[0].Id);
        return found.TrueForAll(station => GroundMetric.Metres(first, network.PositionOf(station.Id)) <= ShortWalk)
            ? found.MaxBy(station => network.Lines.Count(line => names.IsOn(station, line)))!
            : names.Single(name, found);
    }

    /// <summary>A style that marks the stop, names all places to board, and colours each line as at any other stop.</summary>
    private static MapStyle Marking(Station stop, Network whole, MapStyle style) => style with
    {
        Here = stop.Id,
        IsSpider = true,
        Named = Boarding(stop, whole).Values.Select(station => KeyValuePair.Create(station.Id, true))
            .Concat(style.Named).DistinctBy(wish => wish.Key).ToDictionary(),
        KnownLines = new LineStyles(whole, style, null, new RunLog()).Known,
    };

    /// <summary>The lines that can be boarded at a stop or near it.</summary>
    private static Network Round(Station stop, Network whole)
    {
        var boarding = Boarding(stop, whole);
        var cut = NetworkCut.Keep(whole, [.. boarding.Keys]);
        var draft = new NetworkDraft(cut);
        foreach (var other in boarding.Values.Distinct().Where(other => other.Id != stop.Id))
        {
            // Connecting two nodes that a track joins already changes nothing.
            draft.Connect(draft.NodesOf(stop)[0], draft.NodesOf(other)[0], []);
        }

        var spider = draft.Build();
        return new Network(spider.Nodes, spider.Edges, spider.Credit) { Names = whole.Names, Water = whole.Water };
    }

    /// <summary>For each line within reach, the nearest station at which it calls.</summary>
    private static Dictionary<Line, Station> Boarding(Station stop, Network network)
    {
        var nodes = Enumerable.Range(0, network.Nodes.Count).Where(node => network.Nodes[node].Station is not null).ToList();
        var own = nodes.FindAll(node => network.Nodes[node].Station!.Id == stop.Id);
        var linked = own.SelectMany(node => network.EdgesAt(node).Select(edge => network.Edges[edge])
            .Where(network.IsWalkingLink).Select(walk => network.Nodes[walk.Other(node)].Station!.Id)).ToHashSet();
        var calls =
            from node in nodes
            let at = network.Nodes[node]
            let metres = own.Min(start => GroundMetric.Metres(network.Nodes[start].Position, at.Position))
            where metres <= ShortWalk || linked.Contains(at.Station!.Id)
            orderby at.Station!.Id != stop.Id, metres
            from edge in network.EdgesAt(node)
            from use in network.Edges[edge].Lines
            where at.Serves(use.Line.Id)
            select (use.Line, Station: at.Station!);
        return calls.DistinctBy(call => call.Line).ToDictionary();
    }
}
