using Metro.Maps.Geometry;
using Metro.Maps.Networks;

namespace Metro.Maps.Lines;

/// <summary>The geometry of a map's lines and station symbols, in layout units, as one pen draws them.</summary>
internal sealed class LineGeometry
{
    public LineGeometry(Network network, StrokeMetrics pen, bool dots, IReadOnlyDictionary<string, Box>? names = null)
    {
        Plan = new TrackPlan(network, pen);

        // The symbols come first, since a line that ends at an interchange ends under its ring.
        Symbols = StationSymbols.Build(Plan, dots, names);
        Paths = LinePath.Trace(Plan);
        var interchanges = Symbols.OfType<InterchangeSymbol>().ToDictionary(symbol => symbol.Station.Id);
        Walks = [.. network.Edges.Where(network.IsWalkingLink)
            .Select(edge => Necks.Docked(edge.Course, Rings(edge.From), Rings(edge.To), pen))];

        IReadOnlyList<OrientedBox> Rings(int node) =>
            interchanges.GetValueOrDefault(network.Nodes[node].Station!.Id)?.Rings ?? [];
    }

    public TrackPlan Plan { get; }

    public StrokeMetrics Pen => Plan.Pen;

    /// <summary>One for each station, in the order of the network's stations.</summary>
    public IReadOnlyList<StationSymbol> Symbols { get; }

    public IReadOnlyList<LinePath> Paths { get; }

    /// <summary>The courses of the walking links between stations.</summary>
    public IReadOnlyList<IReadOnlyList<Vec>> Walks { get; }
}
