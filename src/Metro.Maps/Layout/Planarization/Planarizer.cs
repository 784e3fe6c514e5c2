using Metro.Maps.Geometry;
using Metro.Maps.Layout.Validation;
using Metro.Maps.Networks;

namespace Metro.Maps.Layout.Planarization;

/// <summary>Turns a network into a plane graph whose embedding is the geography's.</summary>
/// <remarks>
/// Takes any network with an edge. Afterwards no vertex has more than the given degree, the stations and hops are the
/// network's, and tracks cross no more often than straight chords between their nodes would.
/// </remarks>
internal static class Planarizer
{
    private const int Attempts = 24;

    public static PlaneNetwork Planarize(Network network, int maxDegree, IReadOnlyList<Watercourse>? water = null)
    {
        // Near the origin, numbers are fine enough for the nudges that break ties.
        var centre = Box.Around(network.Nodes.Select(node => node.Position)).Centre;
        var tracks = network.WithoutLoneNodes().Moved(point => point - centre);
        var ofChords = new Lazy<int>(() => Crossings.OfChords(network));
        var best = (PlaneNetwork?)null;
        var fewest = int.MaxValue;
        for (var seed = 0; seed < Attempts && fewest > 0; seed++)
        {
            var routed = StationLinks.Add(TrackFollower.Follow(Chords.Draw(tracks, seed), tracks));
            var plane = CutAtCrossings(NodeSplitter.Split(routed, maxDegree, Chords.Scale(tracks)));

            // Where chords lie on each other, one set of nudges may tangle them and the next not.
            var tangles = IsPlanar(plane) ? CountTangles(plane, routed, ofChords) : int.MaxValue;
            if (tangles < fewest)
            {
                best = plane;
                fewest = tangles;
            }
        }

        return best is null
            ? throw new InvalidOperationException("The network's tracks could not be brought into general position.")
            : water is { Count: > 0 } ? WithWater(best, water, centre) : best;
    }

    /// <summary>The same plane graph with coarse watercourses in it, unless they lie just on its tracks.</summary>
    private static PlaneNetwork WithWater(PlaneNetwork dry, IReadOnlyList<Watercourse> water, Vec centre)
    {
        var centred = water.Select(course => course with { Points = [.. course.Points.Select(point => point - centre)] });
        var coarse = WaterCoarsener.Coarsen(dry.Network, [.. centred]);
        var plane = CutAtCrossings(WaterTracks.Add(dry.Network, Tethers.Add(dry.Network, coarse)));
        return IsPlanar(plane) ? plane : dry;
    }

    /// <summary>
    /// The crossings that chords would not have: of tracks with a common node, of a link, of one pair twice, or too many.
    /// </summary>
    private static int CountTangles(PlaneNetwork plane, Network unsplit, Lazy<int> ofChords)
    {
        var tangles = 0;
        var pairs = new HashSet<long>();
        for (var vertex = plane.Network.Nodes.Count; vertex < plane.Positions.Count; vertex++)
        {
            if (plane.Around(vertex) is [var one, var across, _, _])
            {
                var e = plane.Edges[one.Edge].Track;
                var f = plane.Edges[across.Edge].Track;
                (e, f) = (Math.Min(e, f), Math.Max(e, f));
                if (f < unsplit.Edges.Count && unsplit.Edges[e].Meets(unsplit.Edges[f])
                    && !plane.Network.Edges[e].Meets(plane.Network.Edges[f]))
                {
                    // The parts of a hub that was split between its lines.
                    continue;
                }

                var isTangle = f >= unsplit.Edges.Count || unsplit.Edges[e].Meets(unsplit.Edges[f])
                    || !pairs.Add(((long)e * unsplit.Edges.Count) + f);
                tangles += isTangle ? 1 : 0;
            }
        }

        return tangles + (pairs.Count == 0 ? 0 : Math.Max(0, pairs.Count - ofChords.Value));
    }

    /// <summary>Whether the order of edges round the vertices satisfies Euler's formula in every piece.</summary>
    private static bool IsPlanar(PlaneNetwork plane)
    {
        var pieces = new UnionFind<int>();
        var faces = new UnionFind<int>();
        for (var vertex = 0; vertex < plane.Positions.Count; vertex++)
        {
            var around = plane.Around(vertex);
            for (var i = 0; i < around.Count; i++)
            {
                pieces.Join(vertex, plane.Head(around[i]));
                faces.Join(around[i].Index, around[(i + 1) % around.Count].Twin.Index);
            }
        }

        var faceCount = (2 * plane.Edges.Count) - faces.Joins;
        var pieceCount = plane.Positions.Count - pieces.Joins;
        return plane.Positions.Count - plane.Edges.Count + faceCount == 2 * pieceCount;
    }

    private static TrackKind KindOf(Network network, Edge edge)
    {
        var station = network.Nodes[edge.From].Station;
        var isInsideStation = edge.From != edge.To && station is not null && station.Id == network.Nodes[edge.To].Station?.Id;
        return edge.Water is not null ? TrackKind.Water
            : isInsideStation ? TrackKind.Link
            : edge.Lines.Count > 0 ? TrackKind.Line : TrackKind.Walk;
    }

    /// <summary>Puts a dummy vertex at each crossing and each corner of a course.</summary>
    private static PlaneNetwork CutAtCrossings(Network network)
    {
        var positions = network.Nodes.Select(node => node.Position).ToList();
        var pieces = new List<(int From, int To, int Track)>();
        foreach (var (track, edge) in network.Edges.Index())
        {
            var from = edge.From;
            foreach (var corner in edge.Course.Skip(1).SkipLast(1))
            {
                pieces.Add((from, positions.Count, track));
                from = positions.Count;
                positions.Add(corner);
            }

            pieces.Add((from, edge.To, track));
        }

        var segments = pieces.ConvertAll(piece => new Segment(positions[piece.From], positions[piece.To]));
        var cuts = new List<(int Piece, double Share, int Vertex)>();
        foreach (var (a, b) in BoxSweep.Pairs(segments.ConvertAll(segment => segment.Bounds)))
        {
            if (segments[a].Crosses(segments[b]))
            {
                cuts.Add((a, segments[a].ShareAt(segments[b]), positions.Count));
                cuts.Add((b, segments[b].ShareAt(segments[a]), positions.Count));
                positions.Add(segments[a].At(cuts[^2].Share));
            }
        }

        var cutsOf = cuts.OrderBy(cut => cut.Share).ToLookup(cut => cut.Piece, cut => cut.Vertex);
        var edges = new List<PlaneEdge>();
        foreach (var (index, piece) in pieces.Index())
        {
            var from = piece.From;
            foreach (var to in cutsOf[index].Append(piece.To))
            {
                edges.Add(new PlaneEdge(from, to, piece.Track, KindOf(network, network.Edges[piece.Track])));
                from = to;
            }
        }

        return new PlaneNetwork(network, positions, edges);
    }
}
