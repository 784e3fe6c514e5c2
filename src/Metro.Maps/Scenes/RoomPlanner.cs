using Metro.Maps.Diagnostics;
using Metro.Maps.Labels;
using Metro.Maps.Layout;
using Metro.Maps.Lines;
using Metro.Maps.Networks;
using Metro.Maps.Text;
using Metro.Maps.Themes;

namespace Metro.Maps.Scenes;

/// <summary>Tells the layout of one map, round after round, what room its names lack. Paints nothing.</summary>
/// <remarks>
/// The first round picks the largest size at which only a few names lack room, so that little need change. Later rounds keep
/// it, because a size that followed the growing map would never be reached.
/// </remarks>
internal sealed class RoomPlanner(MapStyle style, Typesetter typesetter)
{
    // The size that is aimed at, as multiples of the legible one.
    private const double Least = 1.02;
    private const double Most = 1.5;

    /// <summary>The share of names that may lack room at that size. Room for more would make the hops too uneven.</summary>
    private const double Few = 0.012;

    private Network? ordered;
    private double size;

    /// <summary>The requests for this draft; none where every name has a spot, if only on a short leader.</summary>
    public IReadOnlyList<RoomRequest> Requests(Schematic draft)
    {
        // Symbols depend on the order of the lines, which is the same in every draft.
        ordered ??= LineOrder.Solve(draft).Network;
        var edges = draft.Network.Edges.Select((edge, e) => edge with { Lines = ordered.Edges[e].Lines });
        draft = draft with { Network = new Network(draft.Network.Nodes, [.. edges]) };
        var lineStyles = new LineStyles(draft.Network, style, null, new RunLog());
        var placer =
            new LabelPlacer(
                lineStyles.StrokesOf(draft), style.Theme,
                new MapTexts(draft.Network, style, lineStyles, typesetter, null).LabelOf);
        var least = Math.Min(placer.WantedSize, Least * placer.LegibleSize);
        var placement = size == 0 ? Largest(placer, least) : placer.Attempt(Math.Max(least, size));
        size = placement.Size;
        if (placer.LegibleOn(placement) is var legible && legible > size)
        {
            placement = placer.Attempt(size = Math.Min(placer.WantedSize, 1.04 * legible));
        }

        return RoomRequester.Requests(placement);
    }

    private static LabelPlacement Largest(LabelPlacer placer, double least)
    {
        var (smallest, size) = (placer.Attempt(least), Math.Min(placer.WantedSize, Most * placer.LegibleSize));
        while (size > least && Excess(smallest) <= 1)
        {
            var placement = placer.Attempt(size);
            if (Excess(placement) <= 1)
            {
                return placement;
            }

            size *= Math.Min(0.94, Math.Pow(Excess(placement), -0.2));
        }

        return smallest;
    }

    /// <summary>The names that lack room, over the few that may.</summary>
    private static double Excess(LabelPlacement placement) =>
        (placement.Homeless + placement.Led) / (1 + (Few * placement.Spots.Count));
}
