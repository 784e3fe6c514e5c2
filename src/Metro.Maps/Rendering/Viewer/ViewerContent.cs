using Metro.Maps.Networks;
using Metro.Maps.Scenes;

namespace Metro.Maps.Rendering.Viewer;

/// <summary>What the viewer shows.</summary>
/// <param name="Map">The first picture.</param>
/// <param name="Geographic">The picture that its switch leads to, if any.</param>
/// <param name="Lines">With the names and colours that the map gives them, in the order of its legend.</param>
/// <param name="Stations">Those that can be found.</param>
internal sealed record ViewerContent(
    Scene Map, Scene? Geographic, IReadOnlyList<Line> Lines, IReadOnlyList<ViewerStation> Stations);

/// <summary>A station as the viewer finds it: by any of its names, of which the first is shown.</summary>
internal sealed record ViewerStation(string Id, IReadOnlyList<string> Names, IReadOnlyList<string> LineIds)
{
    /// <summary>
    /// A network's stations, each with the lines that stop there, and with the name that the scene shows first.
    /// </summary>
    public static ViewerStation[] AllOf(Network network, Scene scene)
    {
        var printed = scene.Layers.Where(layer => layer.Id == Layer.StationLabels).SelectMany(layer => layer.Marks)
            .OfType<TextMark>()
            .ToLookup(mark => mark.StationId,
                mark => string.Join(' ', mark.Rows.Where(row => row.Size == mark.Rows[0].Size).Select(row => row.Text)));
        var stopping = network.Edges
            .SelectMany(edge =>
                edge.Lines.SelectMany(use => new[] { edge.From, edge.To }.Select(end => (Node: network.Nodes[end], use.Line.Id))))
            .Where(call => call.Node.Serves(call.Id))
            .ToLookup(call => call.Node.Station!.Id, call => call.Id);
        return [.. network.Stations.Select(
            station => new ViewerStation(station.Id, Names(station), [.. stopping[station.Id].Distinct()]))];

        string[] Names(Station station)
        {
            var translations = station.Translations.OrderBy(pair => pair.Key, StringComparer.Ordinal).Select(pair => pair.Value);
            var known = translations.Prepend(station.Name).OfType<string>().ToList();

            // Wrapping may have broken a name where it has no space.
            return [.. printed[station.Id].Select(shown => known.Find(name => Squeezed(name) == Squeezed(shown)) ?? shown),
                .. known];
        }

        static string Squeezed(string name) => name.Replace(" ", "", StringComparison.Ordinal);
    }
}
