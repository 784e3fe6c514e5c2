using Metro.Maps.Networks;

namespace Metro.Maps.Themes;

/// <summary>Colours lines as a graph, in which a bus route must differ from each line that it meets.</summary>
/// <remarks>
/// A line keeps the colour that the data gives it, unless it is a bus route and a route that it meets has that colour already.
/// Rail lines may share one by design, as those of a trunk do.
/// </remarks>
internal sealed class RouteColours(Network network, MapStyle style)
{
    private readonly ILookup<string, string> met = Companions(Places(network));

    /// <summary>The lines that are drawn side by side, and not as one trunk.</summary>
    private readonly ILookup<string, string> abreast =
        Companions(network.Edges.Select(edge => edge.Lines.Except(network.Trunks.On(edge))));

    /// <summary>The colours that are decided so far, as they are drawn, by line id.</summary>
    private readonly Dictionary<string, Colour> drawn = [];

    /// <summary>The colour of each line, by id, before the style's own colours are applied.</summary>
    /// <param name="lines">Those to colour. Of two that clash, rail keeps its colour, or else the first.</param>
    /// <param name="known">The colours of the other lines of the map's family, by id.</param>
    public Dictionary<string, Colour> Choose(List<Line> lines, IReadOnlyDictionary<string, Colour> known)
    {
        var inUse = known.Values.Concat(network.Lines.Select(line => line.Colour).OfType<Colour>());
        var spare = new DistinctColours(style.Theme, inUse.Concat(style.LineColours.Values));
        foreach (var line in network.Lines)
        {
            if ((style.ColourOf(line) ?? (known.TryGetValue(line.Id, out var colour) ? colour : null)) is { } settled)
            {
                drawn[line.Id] = settled;
            }
        }

        var chosen = new Dictionary<string, Colour>();
        lines = [.. lines.OrderBy(line => line.IsBus)];
        foreach (var line in lines.Where(MayKeepItsColour))
        {
            Settle(line, line.Colour!.Value);
        }

        foreach (var line in lines.Where(line => !chosen.ContainsKey(line.Id)))
        {
            Settle(line, spare.Next(ColoursOf(met[line.Id]), ColoursOf(abreast[line.Id])));
        }

        return chosen;

        void Settle(Line line, Colour colour)
        {
            chosen[line.Id] = colour;
            drawn.TryAdd(line.Id, colour);
        }
    }

    /// <summary>The lines at each station or junction.</summary>
    private static IEnumerable<IEnumerable<EdgeLine>> Places(Network network) => Enumerable.Range(0, network.Nodes.Count)
        .GroupBy(node => network.Nodes[node].Station?.Id ?? network.Nodes[node].Id)
        .Select(place => place.SelectMany(network.EdgesAt).SelectMany(edge => network.Edges[edge].Lines));

    /// <summary>By the id of each bus route, the other lines that it is in some group with.</summary>
    private static ILookup<string, string> Companions(IEnumerable<IEnumerable<EdgeLine>> groups) => (
        from lines in groups.Select(uses => uses.Select(use => use.Line).ToHashSet()).Distinct(HashSet<Line>.CreateSetComparer())
        from bus in lines
        where bus.IsBus
        from other in lines
        where other != bus
        select (Bus: bus.Id, Other: other.Id)).Distinct().ToLookup(pair => pair.Bus, pair => pair.Other);

    private List<Colour> ColoursOf(IEnumerable<string> lines) => [.. lines.Where(drawn.ContainsKey).Select(line => drawn[line])];

    /// <summary>Routes of one colour are meant to be one stroke where the style merges colours.</summary>
    private bool MayKeepItsColour(Line line) => line.Colour is { } own
        && (style.MergeColours || style.ColourOf(line) is not null || DistinctColours.StandsOut(own, ColoursOf(met[line.Id])));
}
