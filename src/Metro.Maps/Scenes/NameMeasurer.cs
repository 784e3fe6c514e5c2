using Metro.Maps.Diagnostics;
using Metro.Maps.Labels;
using Metro.Maps.Layout;
using Metro.Maps.Networks;
using Metro.Maps.Text;
using Metro.Maps.Themes;

namespace Metro.Maps.Scenes;

/// <summary>Measures a map's names, badges and panels in ems, so that the layout can keep room for them.</summary>
internal static class NameMeasurer
{
    /// <summary>The constraints with this style's labels and panels.</summary>
    /// <param name="constraints">All else that the layout must heed.</param>
    /// <param name="network">The network on the ground.</param>
    /// <param name="style">Its look and wording.</param>
    /// <param name="typesetter">Measures text.</param>
    /// <param name="earlier">The plan of an earlier edition, if any.</param>
    public static Constraints Measure(
        Constraints constraints, Network network, MapStyle style, Typesetter typesetter, PicturePlan? earlier = null)
    {
        var lineStyles = new LineStyles(network, style, null, new RunLog());
        var texts = new MapTexts(network, style, lineStyles, typesetter);
        var names = new Dictionary<string, Label>();
        foreach (var nodes in Enumerable.Range(0, network.Nodes.Count).GroupBy(node => network.Nodes[node].Station?.Id))
        {
            if (network.Nodes[nodes.First()].Station is { } station)
            {
                var label = texts.LabelOf(station, MayBeInterchange(network, [.. nodes]));
                names[station.Id] = label with
                {
                    Earlier = earlier?.Positions.GetValueOrDefault(station.Id),
                    NeedsRoom = earlier?.IsNewlyAsked(station.Id, label.Side) == true,
                };
            }
        }

        var panels = PagePanels.Of(network, style, lineStyles, texts, typesetter, em: 1).Select(panel => panel.Shape);
        var named = network.Stations.Where(station => names[station.Id].Wrappings[0].Rows.Count > 0);
        var index = StationIndex.Of(network, named, style, lineStyles, texts, typesetter);
        var page = PageFrame.Of(style.Poster, constraints.Paper, index).Inside(constraints.Page);
        return constraints with { Names = names, Panels = [.. panels], Page = page, NameScale = style.Theme.NameScale };
    }

    /// <summary>The constraints with each label as large as it is in them or in a variant's.</summary>
    public static Constraints WithRoomFor(Constraints constraints, Constraints variant)
    {
        var scale = variant.NameScale / constraints.NameScale;
        return constraints with
        {
            Names = constraints.Names.ToDictionary(
                name => name.Key,
                name => variant.Names.TryGetValue(name.Key, out var other) ? name.Value.Including(other, scale) : name.Value),
        };
    }

    /// <summary>Whether a station may get a ring, and so a bold name: unless its lines all come and go by one track.</summary>
    private static bool MayBeInterchange(Network network, int[] nodes)
    {
        var edges = nodes.SelectMany(network.EdgesAt).Select(edge => network.Edges[edge]).ToList();
        var leadsToJunction =
            edges.Exists(edge => network.Nodes[edge.From].Station is null || network.Nodes[edge.To].Station is null);
        var lines = edges.SelectMany(edge => edge.Lines).DistinctBy(use => use.Line.Id).Count();
        return edges.Count > 2 || edges.Exists(edge => edge.Lines.Count != lines) || (lines > 1 && leadsToJunction);
    }
}
