using Metro.Maps.Networks;

namespace Metro.Maps.Lines;

/// <summary>The geometry of a map's lines and station symbols, in hops, as one pen draws them.</summary>
internal sealed class LineGeometry
{
    public LineGeometry(Network network, StrokeMetrics pen, bool dots)
    {
        Plan = new TrackPlan(network, pen);
        Symbols = StationSymbols.Build(Plan, dots);
        Strands = LinePath.Trace(Plan);
    }

    public TrackPlan Plan { get; }

    public StrokeMetrics Pen => Plan.Pen;

    /// <summary>One for each station, in the order of the network's stations.</summary>
    public IReadOnlyList<StationSymbol> Symbols { get; }

    public IReadOnlyList<LinePath> Strands { get; }
}
