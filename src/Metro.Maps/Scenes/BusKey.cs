using Metro.Maps.Labels;
using Metro.Maps.Networks;
using Metro.Maps.Text;
using Metro.Maps.Themes;

namespace Metro.Maps.Scenes;

/// <summary>The legend's entries for the signs that only bus maps have.</summary>
internal static class BusKey
{
    public static IEnumerable<LegendEntry> Entries(
        Network network, LineStyles lineStyles, LinePaint plain, MapWords words, Typesetter typesetter)
    {
        var entries = new List<LegendEntry>();
        var numbered = lineStyles.Lines.Where(line => line.IsBus && line.Label.Length > 0);
        if (numbered.MinBy(line => line.Label.Length) is { } route)
        {
            var key = new LegendKey(plain, Badge: Badge.Of(route, typesetter));
            entries.Add(new LegendEntry(words["route-ends"], [key]));
            entries.Add(new LegendEntry(words["route-runs-on"], [key with { Badge = key.Badge!.Value with { RunsOn = true } }]));
        }

        var trunks = network.Edges.Where(edge => network.Trunks.On(edge).Count > 0).ToList();
        LegendKey[] trunk = [new(lineStyles.Trunk)];
        if (trunks.Count > 0)
        {
            entries.Add(new LegendEntry(words["trunk"], trunk));
        }

        if (trunks.Exists(edge => SomePass(edge, edge.From) || SomePass(edge, edge.To)))
        {
            entries.Add(new LegendEntry(words["trunk-passing"], trunk, Sign: LegendSign.TrunkPassing));
        }

        if (Enumerable.Range(0, network.Nodes.Count).Any(node => network.OnlyWayOn(node) is not null))
        {
            entries.Add(new LegendEntry(words["one-way-stop"], [new LegendKey(plain)], Sign: LegendSign.Barb));
        }

        return entries.Where(entry => entry.Text.Length > 0);

        bool SomePass(Edge edge, int node) =>
            network.Trunks.On(edge).DistinctBy(use => network.Nodes[node].Serves(use.Line.Id)).Count() > 1;
    }
}
