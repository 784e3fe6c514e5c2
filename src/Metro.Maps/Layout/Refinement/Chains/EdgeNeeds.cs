using Metro.Maps.Geometry;
using Metro.Maps.Labels;
using Metro.Maps.Layout.Planarization;
using Metro.Maps.Networks;

namespace Metro.Maps.Layout.Refinement.Chains;

/// <summary>The length that each plane edge must have for its symbols, and the length that it wants for its names.</summary>
internal sealed class EdgeNeeds
{
    private const double Em = Schematic.NameSize;

    // From one plain stop to the next, in ems. Names stack on a vertical; on a diagonal the same step down takes √2 as long.
    private const double VerticalStep = 2.0;
    private const double DiagonalStep = 2.4;

    /// <summary>From one stop without a name to the next, in ems: a few widths of their ticks.</summary>
    private const double TickStep = 1.1;

    /// <summary>What each edge at an interchange wants more, in ems, so that the name finds room between the tracks.</summary>
    private const double InterchangeRoom = 1.2;

    /// <summary>
    /// What an edge wants for a bare junction at its end, in ems, so that lines part clear of the next station.
    /// </summary>
    private const double JunctionRoom = 0.6;

    /// <summary>
    /// In layout units, what an edge gains for each track that branches off at its ends, once the faces between them hold names.
    /// Without it a centre is searched at half the size that it ends with, and the page is foreseen wrongly.
    /// </summary>
    private const double BranchRoom = 0.55;

    /// <summary>The width, in ems, that is assumed for a name that was not measured.</summary>
    private const double UsualNameWidth = 5;

    /// <summary>A wrapping is taken where it saves this many ems of width for each unit of its cost.</summary>
    private const double WidthPerCost = 1.5;

    // The straight that a vertex needs along an edge, in layout units, besides the width of what crosses there.
    private const double StopReach = 0.28;
    private const double TickReach = 0.16;
    private const double InterchangeReach = 0.38;
    private const double CrossingReach = 0.1;
    private const double JunctionReach = 0.05;

    /// <summary>Lines that part at a junction take this share of the other bundle's half width to get clear.</summary>
    private const double PartingShare = 0.6;

    /// <summary>No edge is shorter than this, in layout units, so that two junctions can be told apart.</summary>
    private const double ShortestEdge = 0.4;

    /// <summary>A loop has three edges or more, and each wants this much, in layout units, to enclose something.</summary>
    private const double LoopEdge = 1.2;

    private readonly PlaneNetwork plane;
    private readonly TrackRules[] rules;
    private readonly bool[] isInterchange;
    private readonly Vec[] names;

    /// <summary>For each plane edge, by its direction from 0 to 3.</summary>
    private readonly double[][] wanted;

    public EdgeNeeds(PlaneNetwork plane, TrackRules[] rules, Constraints constraints)
    {
        this.rules = rules;
        this.plane = plane;
        var network = plane.Network;
        isInterchange = [.. network.Nodes.Select((_, node) => HasRing(node))];
        names = [.. network.Nodes.Select(node => node.Station is null ? default : NameOf(node, constraints))];
        var parts = plane.Edges.CountBy(edge => edge.Track).ToDictionary();
        wanted = new double[plane.Edges.Count][];
        foreach (var (e, edge) in plane.Edges.Index())
        {
            var track = network.Edges[edge.Track];
            var least = edge.IsWater ? Math.Max(Least(e), rules[e].Length)
                : track.From == track.To ? LoopEdge
                : Least(e);
            wanted[e] = [.. Enumerable.Range(0, 4).Select(axis => Math.Max(least, rules[e].SpacesNames ? Between(axis) : 0))];

            double Between(int axis) => (HalfStep(track.From, axis) + HalfStep(track.To, axis)) / parts[edge.Track];
        }
    }

    /// <summary>Whether a vertex is a station that will have a ring rather than ticks.</summary>
    public bool IsInterchange(int vertex) => vertex < isInterchange.Length && isInterchange[vertex];

    /// <summary>The length of a plane edge at which its stations' names have room, in a direction.</summary>
    public double Wanted(int edge, int direction) => wanted[edge][direction & 3];

    /// <summary>The length that a plane edge is likely to end with, which the sketch and the search go by.</summary>
    public double Expected(int edge, int direction)
    {
        var (from, to, _, _) = plane.Edges[edge];
        var branches = Math.Max(0, plane.Around(from).Count - 2) + Math.Max(0, plane.Around(to).Count - 2);
        return Wanted(edge, direction) + (rules[edge].SpacesNames ? BranchRoom * branches : 0);
    }

    /// <summary>The width and height that the name of a vertex is likely to have; none where it is no station.</summary>
    public Vec Name(int vertex) => vertex < names.Length ? names[vertex] : default;

    public double Least(int edge) =>
        Math.Max(ShortestEdge, Reach(plane.Edges[edge].From, edge) + Reach(plane.Edges[edge].To, edge));

    /// <summary>The stretch of an edge that the vertex at its end needs free of stations, bends and other vertices.</summary>
    public double Reach(int vertex, int edge)
    {
        // The widest bundle may be the edge's own, so the second widest is what crosses it at least.
        var around = plane.Around(vertex);
        var widest = 0.0;
        var second = 0.0;
        var crossed = 0.0;
        for (var i = 0; i < around.Count && around.Count > 2; i++)
        {
            var track = plane.Edges[around[i].Edge].Track;
            var halfWidth = rules[around[i].Edge].HalfWidth;
            second = Math.Max(second, Math.Min(widest, halfWidth));
            widest = Math.Max(widest, halfWidth);
            crossed = track == plane.Edges[edge].Track ? crossed : halfWidth;
        }

        if (vertex >= plane.Network.Nodes.Count)
        {
            return around.Count == 4 ? CrossingReach + crossed : JunctionReach;
        }

        return plane.Network.Nodes[vertex].Station is null ? JunctionReach + (PartingShare * second)
            : isInterchange[vertex] ? InterchangeReach + second
            : plane.Network.Nodes[vertex].IsMinor ? TickReach
            : StopReach;
    }

    private static Vec NameOf(Node node, Constraints constraints)
    {
        var label = constraints.Names.GetValueOrDefault(node.Station!.Id);
        if (node.IsMinor)
        {
            return (label?.Badges?.Size ?? default) * (Em * constraints.NameScale);
        }

        if (label is null)
        {
            return new Vec(UsualNameWidth, 1) * Em;
        }

        var likely = label.Wrappings.MinBy(wrapping => wrapping.Width + (WidthPerCost * wrapping.Cost))!;
        return likely.Size * (Em * constraints.NameScale);
    }

    /// <summary>A station has a ring where lines meet, end or fork, and at the last stop before they part.</summary>
    private bool HasRing(int node)
    {
        var network = plane.Network;
        var edges = network.EdgesAt(node).Select(e => network.Edges[e]).Where(edge => edge.Water is null).ToList();
        var lines = edges.SelectMany(edge => edge.Lines).DistinctBy(use => use.Line.Id).Count();
        var leadsToJunction = edges.Exists(edge => network.Nodes[edge.Other(node)].Station is null);
        return network.Nodes[node].Station is not null
            && (edges.Count > 2 || edges.Exists(edge => edge.Lines.Count != lines) || (lines > 1 && leadsToJunction));
    }

    /// <summary>The part of a hop that the node at one of its ends asks for.</summary>
    private double HalfStep(int node, int axis)
    {
        if (plane.Network.Nodes[node].Station is null)
        {
            return JunctionRoom * Em;
        }

        if (plane.Network.Nodes[node].IsMinor && names[node] == default)
        {
            return TickStep * Em / 2;
        }

        // Along a horizontal, names take turns above and below, so each takes half its width.
        var step = axis switch
        {
            0 => Math.Max(DiagonalStep, ((names[node].X / Em) + LabelSpacing.NameGapAcross) / 2),
            2 => VerticalStep,
            _ => DiagonalStep,
        };
        return Em * ((step / 2) + (plane.Around(node).Count > 2 ? InterchangeRoom : 0));
    }
}
