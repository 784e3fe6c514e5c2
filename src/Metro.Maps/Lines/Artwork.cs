using Metro.Maps.Networks;

namespace Metro.Maps.Lines;

/// <summary>The geometry of a map's lines and station symbols, in hops, as one pen draws them.</summary>
internal sealed class Artwork
{
    public Artwork(Network network, Pen pen, bool dots)
    {
        Plan = new TrackPlan(network, pen);
        Symbols = StationSymbols.Build(Plan, dots);
        Strands = Strand.Trace(Plan);
    }

    public TrackPlan Plan { get; }

    public Pen Pen => Plan.Pen;

    /// <summary>One for each station, in the order of the network's stations.</summary>
    public IReadOnlyList<StationSymbol> Symbols { get; }

    public IReadOnlyList<Strand> Strands { get; }
}
