using Metro.Maps.Geometry;
using Metro.Maps.Layout.Planarization;
using Metro.Maps.Networks;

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

    /// <summary>Among buses, the bends and bearings of other modes count this many times, so that they shape the map.</summary>
    private const double RailRank = 3;

    /// <summary>A walk resists being stretched this many times as much as a track, since a long one reads as a journey.</summary>
    private const double WalkStiffness = 4;

    /// <summary>A row of dots is hard to follow round a corner, so its bends cost double.</summary>
    private const double WalkBend = 2;

    /// <summary>Water bends more readily than a line, but not so cheaply that it would wriggle round every name.</summary>
    private const double WaterBendPrice = 0.6;

    /// <summary>
    /// The hops that a layout unit of water stands for. Only its direction in the sketch counts, which is little.
    /// </summary>
    private const double WaterHops = 1.2;

    /// <summary>Water wants only this share of its likely length, so that a coast lies close round the network.</summary>
    private const double Tautness = 0.6;

    /// <summary>A straight of water counts as no longer than this, in layout units, or it would steer the tracks.</summary>
    private const double LongestCounted = 10;

    /// <summary>The straight by which water leaves the page, over the root of the stations' number: half a page.</summary>
    private const double TailLength = 1.4;

    /// <summary>Nobody minds the length of water, so it hardly pulls at the tracks that it crosses.</summary>
    private const double WaterStiffness = 0.015;

    /// <summary>How hard it is to stretch, where a line's track has 1.</summary>
    public double Stiffness { get; private init; } = 1;

    /// <summary>How many times as much as another line's its direction counts.</summary>
    public double Rank { get; private init; } = 1;

    /// <summary>For water, the length that the plane edge wants, in layout units.</summary>
    public double Length { get; private init; }

    /// <summary>Whether it is water so near to stations that the page should show it.</summary>
    public bool IsNearWater { get; private init; }

    /// <summary>Whether it is such water and a shore, beyond which the page should show the sea.</summary>
    public bool ShowsSea { get; private init; }

    public static TrackRules Of(PlaneNetwork plane, PlaneEdge edge)
    {
        var track = plane.Network.Edges[edge.Track];
        if (track.Water is { } water)
        {
            return OfWater(plane, edge, water);
        }

        var lines = Math.Max(1, track.Lines.Count);
        var stationEnds = new[] { track.From, track.To }.Count(node => plane.Network.Nodes[node].Station is not null);
        var hops = track.From == track.To ? LoopHops : Math.Max(StubHops, stationEnds / 2.0);
        var isRailAmongBuses = track.Lines.Any(use => !use.Line.IsBus) && plane.Network.Lines.Any(line => line.IsBus);
        var rank = isRailAmongBuses ? RailRank : 1;
        var bendPrice = rank * (1 + (BendPerLine * (lines - 1)));
        var halfWidth = Spacing.HalfWidth(plane.Network.Trunks.Lanes(track));
        var bundle = new TrackRules(halfWidth, bendPrice, hops, SpacesNames: true) { Rank = rank };
        return edge.Kind switch
        {
            TrackKind.Walk => bundle with { SpacesNames = false, Stiffness = WalkStiffness, BendPrice = WalkBend },
            TrackKind.Link => bundle with { Hops = LinkHops, SpacesNames = track.Lines.Count > 0 },
            _ => bundle,
        };
    }

    private static TrackRules OfWater(PlaneNetwork plane, PlaneEdge edge, Watercourse water)
    {
        var track = plane.Network.Edges[edge.Track];
        var scale = new LocalScale(plane.Network);
        var straight = new Segment(plane.Positions[edge.From], plane.Positions[edge.To]);
        var length = Math.Min(scale.Length(straight), LongestCounted);
        var isTail = (water.StartsOffPage && edge.From == track.From) || (water.EndsOffPage && edge.To == track.To);
        var hops = water.Width == 0 ? 0 : WaterHops * length * plane.Edges.Count(other => other.Track == edge.Track);
        var isNear = !scale.IsRemote(straight);
        return new TrackRules(water.Width * Schematic.NameSize / 2, WaterBendPrice, hops, SpacesNames: false)
        {
            Stiffness = WaterStiffness,
            Length = (Tautness * length) + (isTail ? TailLength * Math.Sqrt(plane.Network.Stations.Count) : 0),
            IsNearWater = isNear,
            ShowsSea = water.IsShore && isNear,
        };
    }
}
