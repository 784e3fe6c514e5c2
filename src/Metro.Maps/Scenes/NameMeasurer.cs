using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;
using Metro.Maps.Labels;
using Metro.Maps.Layout;
using Metro.Maps.Networks;
using Metro.Maps.Text;
using Metro.Maps.Themes;

namespace Metro.Maps.Scenes;

/// <summary>Measures a map's names, badges, title, legend and credit in ems, so that the layout can keep room for them.</summary>
internal static class NameMeasurer
{
    /// <summary>The constraints with the shapes of this style's labels and panels.</summary>
    /// <remarks>The theme's name scale is in the shapes: they are in ems of <see cref="Schematic.NameSize"/>.</remarks>
    public static Constraints Measure(Constraints constraints, Network network, MapStyle style, Typesetter typesetter)
    {
        var lineStyles = new LineStyles(network, style, null, new RunLog());
        var texts = new MapTexts(network, style, lineStyles, typesetter);
        var scale = style.Theme.NameScale;
        var names = new Dictionary<string, LabelShape>();
        foreach (var nodes in Enumerable.Range(0, network.Nodes.Count).GroupBy(node => network.Nodes[node].Station?.Id))
        {
            if (network.Nodes[nodes.First()].Station is { } station)
            {
                var label = texts.LabelOf(station, MayBeInterchange(network, [.. nodes]));

                // A side that the user asks for must not reshape the map. An earlier map can make room just where it is needed.
                names[station.Id] = Shape(constraints.Earlier is null ? label with { Side = null } : label, scale);
            }
        }

        var panels = PagePanels.Of(network, style, lineStyles, texts, typesetter, em: scale)
            .Select(panel => new PanelShape(panel.Id, [.. panel.Forms.Select(Shape)]));
        return constraints with { Names = names, Panels = [.. panels] };
    }

    private static LabelShape Shape(Label label, double scale)
    {
        var wrappings = label.Blocks.Select(block => new NameShape(block.Width * scale, block.Height * scale, block.Cost));
        return new LabelShape([.. wrappings], label.Badges?.Size * scale) { Side = (int?)label.Side };
    }

    private static NameShape Shape(PanelForm form) => new(form.Size.X, form.Size.Y, form.Cost);

    /// <summary>Whether a station may get a ring, and so a bold name: unless its lines all come and go by one track.</summary>
    private static bool MayBeInterchange(Network network, int[] nodes)
    {
        var edges = nodes.SelectMany(network.EdgesAt).Select(edge => network.Edges[edge]).ToList();
        var leadsToJunction =
            edges.Exists(edge => network.Nodes[edge.From].Station is null || network.Nodes[edge.To].Station is null);
        var lines = edges.SelectMany(edge => edge.Lines).DistinctBy(use => use.Line.Id).Count();
        return edges.Count > 2 || edges.Exists(edge => edge.Lines.Count != lines) || (lines > 1 && leadsToJunction);
    }

    /// <summary>The constraints with each label as large as it is there or among the others.</summary>
    public static Constraints Widen(Constraints constraints, IReadOnlyDictionary<string, LabelShape> other) => constraints with
    {
        Names = constraints.Names.ToDictionary(
            name => name.Key, name => other.TryGetValue(name.Key, out var shape) ? Larger(name.Value, shape) : name.Value),
    };

    /// <summary>Pairs the wrappings from the widest to the narrowest. The name that has fewer repeats its last.</summary>
    private static LabelShape Larger(LabelShape a, LabelShape b)
    {
        var wrappings = Enumerable.Range(0, Math.Max(a.Wrappings.Count, b.Wrappings.Count))
            .Select(i => Larger(Wrapping(a, i), Wrapping(b, i)));
        var badges = a.Badges is { } one && b.Badges is { } two
            ? new Vec(Math.Max(one.X, two.X), Math.Max(one.Y, two.Y))
            : a.Badges ?? b.Badges;
        return a with { Wrappings = [.. wrappings], Badges = badges };

        static NameShape Wrapping(LabelShape label, int i) =>
            label.Wrappings.ElementAtOrDefault(Math.Min(i, label.Wrappings.Count - 1));
    }

    private static NameShape Larger(NameShape a, NameShape b) =>
        new(Math.Max(a.Width, b.Width), Math.Max(a.Height, b.Height), Math.Max(a.Cost, b.Cost));
}
