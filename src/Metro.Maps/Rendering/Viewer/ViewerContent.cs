using Metro.Maps.Networks;
using Metro.Maps.Scenes;
using Metro.Maps.Themes;

namespace Metro.Maps.Rendering.Viewer;

/// <summary>What the viewer shows.</summary>
/// <param name="Map">The first picture.</param>
/// <param name="Geographic">The picture that its switch leads to, if any.</param>
/// <param name="Lines">With the names and colours that the map gives them, in the order of its legend.</param>
/// <param name="Stations">Those that can be found.</param>
internal sealed record ViewerContent(
    Scene Map, Scene? Geographic, IReadOnlyList<ViewerLine> Lines, IReadOnlyList<ViewerStation> Stations)
{
    /// <summary>The pairs of stations, by id, between which one may walk.</summary>
    public IReadOnlyList<(string One, string Other)> Walks { get; init; } = [];

    public IEnumerable<Scene> Pictures => new[] { Map, Geographic }.OfType<Scene>();

    /// <summary>The viewer's content for a map.</summary>
    /// <param name="map">Its picture, with its sources and the names of its stations.</param>
    /// <param name="geographic">The picture that the switch leads to, if any.</param>
    /// <param name="lines">With the names and colours of the legend, in its order.</param>
    /// <param name="theme">Its theme.</param>
    public static ViewerContent Of(Scene map, Scene? geographic, IEnumerable<Line> lines, Theme theme)
    {
        var layout = map.Sources!;
        var routes = new LineRoutes(layout, station => map.StationNames.GetValueOrDefault(station.Id, station.Name ?? ""));
        return new ViewerContent(map, geographic, ViewerLine.AllOf(lines, routes, theme), ViewerStation.AllOf(layout, map))
        {
            Walks = [.. layout.Edges.Where(layout.IsWalkingLink)
                .Select(walk => (layout.Nodes[walk.From].Station!.Id, layout.Nodes[walk.To].Station!.Id))],
        };
    }
}

/// <summary>A station as the viewer finds it, by any of its names, and as its card tells of it.</summary>
/// <param name="Id">Its id.</param>
/// <param name="Names">The first is shown.</param>
/// <param name="LineIds">The lines that stop there, or would if they were in service.</param>
internal sealed record ViewerStation(string Id, IReadOnlyList<string> Names, IReadOnlyList<string> LineIds)
{
    public ServiceState State { get; init; }

    public IReadOnlyList<string> SourceIds { get; init; } = [];

    /// <summary>Its true place, where the network remembers that.</summary>
    public GeoPoint? Ground { get; init; }

    /// <summary>Those of its lines that riders cannot board there, each with the reason.</summary>
    public IReadOnlyList<(string LineId, Absence Absence)> Absences { get; init; } = [];

    /// <summary>A network's stations, each with the name that the scene shows first.</summary>
    public static ViewerStation[] AllOf(Network network, Scene scene)
    {
        var printed = scene.Layers.Where(layer => layer.Id == Layer.StationLabels).SelectMany(layer => layer.Marks)
            .OfType<TextMark>().ToLookup(mark => mark.StationId, FirstLanguage);
        var calls = (
            from node in network.Nodes.Index()
            from edge in network.EdgesAt(node.Index)
            from use in network.Edges[edge].Lines
            where node.Item.Serves(use.Line.Id) || node.Item.Suspended.Contains(use.Line.Id)
            select (Station: node.Item.Station!.Id, Line: use.Line.Id, Absence: AbsenceOf(node.Item, use)))
            .ToLookup(call => call.Station);
        return [.. network.Stations.Select(Describe)];

        ViewerStation Describe(Station station)
        {
            var lines = calls[station.Id].GroupBy(call => call.Line, call => call.Absence).ToList();
            return new ViewerStation(station.Id, NamesOf(station, printed[station.Id]), [.. lines.Select(line => line.Key)])
            {
                State = station.State,
                SourceIds = station.SourceIds,
                Ground = station.Ground,
                Absences = [.. lines.Where(line => !line.Contains(null)).Select(line => (line.Key, line.Min()!.Value))],
            };
        }
    }

    private static Absence? AbsenceOf(Node node, EdgeLine use) => use.State switch
    {
        ServiceState.Closed => Absence.Closed,
        ServiceState.Planned => Absence.Planned,
        _ => node.Serves(use.Line.Id) ? null : Absence.Passes,
    };

    private static string FirstLanguage(TextMark name) =>
        string.Join(' ', name.Rows.Where(row => row.Size == name.Rows[0].Size).Select(row => row.Text));

    private static string[] NamesOf(Station station, IEnumerable<string> printed)
    {
        var translations = station.Translations.OrderBy(pair => pair.Key, StringComparer.Ordinal).Select(pair => pair.Value);
        var known = translations.Prepend(station.Name).OfType<string>().ToList();

        // Wrapping may have broken a name where it has no space.
        return [.. printed.Select(shown => known.Find(name => Squeezed(name) == Squeezed(shown)) ?? shown), .. known];

        static string Squeezed(string name) => name.Replace(" ", "", StringComparison.Ordinal);
    }
}

/// <summary>Why riders cannot board a line at one of its stations.</summary>
internal enum Absence
{
    Passes,
    Closed,
    Planned,
}
