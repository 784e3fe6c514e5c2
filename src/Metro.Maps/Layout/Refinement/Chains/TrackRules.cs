using Metro.Maps.Layout.Planarization;

namespace Metro.Maps.Layout.Refinement.Chains;

/// <summary>How the refinement treats a track. All that differs between the kinds of track is here.</summary>
/// <param name="HalfWidth">From its middle to its side, in layout units.</param>
/// <param name="BendPrice">The price of a bend by 45°.</param>
/// <param name="Hops">How much of a hop it stands for, and so how much its direction counts.</param>
/// <param name="SpacesNames">Whether it must be long enough for the names at its ends, or only for their symbols.</param>
internal readonly record struct TrackRules(double HalfWidth, double BendPrice, double Hops, bool SpacesNames)
{
    // A loop has three sides, a link is inside a station, and a stub joins two junctions.
    private const double LoopHops = 3, LinkHops = 0.2, StubHops = 0.3;

    /// <summary>A bend in a wide bundle is a little worse than one in a single line: by this for each further line.</summary>
    private const double BendPerLine = 0.02;

    /// <summary>A walk resists being stretched this many times as much as a track, since a long one reads as a journey.</summary>
    private const double WalkStiffness = 4;

    /// <summary>A row of dots is hard to follow round a corner, so its bends cost double.</summary>
    private const double WalkBend = 2;

    /// <summary>How hard it is to stretch, against a usual track.</summary>
    public double Stiffness { get; private init; } = 1;

    public static TrackRules Of(PlaneNetwork plane, PlaneEdge edge)
    {
        var track = plane.Network.Edges[edge.Track];
        var lines = Math.Max(1, track.Lines.Count);
        var stationEnds = new[] { track.From, track.To }.Count(node => plane.Network.Nodes[node].Station is not null);
        var hops = track.From == track.To ? LoopHops : Math.Max(StubHops, stationEnds / 2.0);
        var bundle = new TrackRules(Spacing.HalfWidth(lines), 1 + (BendPerLine * (lines - 1)), hops, SpacesNames: true);
        return edge.Kind switch
        {
            TrackKind.Walk => bundle with { SpacesNames = false, Stiffness = WalkStiffness, BendPrice = WalkBend },
            TrackKind.Link => bundle with { Hops = LinkHops, SpacesNames = track.Lines.Count > 0 },
            _ => bundle,
        };
    }
}
