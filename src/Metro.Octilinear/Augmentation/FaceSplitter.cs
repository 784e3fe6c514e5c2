namespace Metro.Octilinear.Augmentation;

/// <summary>Splits faces until no two share more than a vertex or an edge, which makes a plane graph triconnected.</summary>
/// <remarks>
/// Needs every face to be a cycle. Between two places where a face meets the same other face, its boundary must be cut.
/// The cuts are placed greedily, each as late as it can be, and joined by a tree inside the face. Each part of the face
/// then meets every other face properly, and goes on doing so when those are split, so one pass is enough.
/// Places on a face are numbered 2i for its vertex i, and 2i + 1 for the edge after it.
/// </remarks>
internal sealed class FaceSplitter(GrowingGraph graph)
{
    private readonly Dictionary<Corner, int> faceOf = [];
    private int faceCount;

    /// <summary>
    /// Splits the faces from the longest down, as one tree in a long face spares many of its neighbours their own.
    /// </summary>
    public void SplitAll()
    {
        var faces = graph.Faces();
        faces.ForEach(Name);
        foreach (var start in faces.OrderByDescending(face => face.Count).Select(face => face[0]))
        {
            var face = graph.Face(graph.Current(start));
            if (Gaps(face) is { Count: > 0 } gaps)
            {
                Split(face, Cuts(face, gaps));
            }
        }
    }

    private void Name(List<Corner> face)
    {
        face.ForEach(corner => faceOf[corner] = faceCount);
        faceCount++;
    }

    /// <summary>The runs of places of which each must hold a cut. The last may lie beyond one turn round the face.</summary>
    private List<(int First, int Last)> Gaps(List<Corner> face)
    {
        var gaps = Enumerable.Range(0, face.Count).Where(i => graph.Around(face[i].Vertex).Count == 2)
            .Select(i => (2 * i, 2 * i)).ToList();
        var meetings = face.SelectMany((corner, i) => graph.Around(corner.Vertex).Where(next => next != corner.Next)
            .Select(next => (Face: faceOf[corner with { Next = next }], At: i)));
        foreach (var meeting in meetings.GroupBy(meeting => meeting.Face, meeting => meeting.At))
        {
            var at = meeting.ToList();
            var apart = at.Zip([.. at.Skip(1), at[0] + face.Count])
                .Where(pair => faceOf[new Corner(face[pair.First].Next, face[pair.First].Vertex)] != meeting.Key).ToList();
            if (at.Count > 2 || apart.Count > 1)
            {
                gaps.AddRange(apart.Select(pair => ((2 * pair.First) + 1, (2 * pair.Second) - 1)));
            }
        }

        return gaps;
    }

    private List<int> Cuts(List<Corner> face, List<(int First, int Last)> gaps)
    {
        var turn = 2 * face.Count;
        var start = LatestIn(gaps.MinBy(gap => gap.Last - gap.First)) % turn;
        List<int> cuts = [start];
        var ahead = gaps.Select(gap => gap.First > start ? gap : (First: gap.First + turn, Last: gap.Last + turn))
            .Where(gap => gap.Last < start + turn).OrderBy(gap => gap.Last);
        foreach (var gap in ahead)
        {
            if (cuts[^1] < gap.First)
            {
                cuts.Add(LatestIn(gap));
            }
        }

        return cuts.ConvertAll(cut => cut % turn);

        // A vertex with room for an edge saves a subdivision.
        int LatestIn((int First, int Last) gap) =>
            gap.Last > gap.First && graph.HasRoom(face[gap.Last / 2 % face.Count].Vertex) ? gap.Last - 1 : gap.Last;
    }

    private void Split(List<Corner> face, List<int> cuts)
    {
        var anchors = cuts.ConvertAll(cut => cut % 2 == 0 ? face[cut / 2] : Subdivide(face[cut / 2])).ConvertAll(graph.Current);
        var open = anchors[0];
        for (var joined = 1; joined < anchors.Count;)
        {
            if (joined < anchors.Count - 1 && (joined == 1 || graph.Around(open.Vertex).Count == graph.DegreeLimit - 1))
            {
                var hub = graph.AddVertex();
                graph.Join(open, hub);
                open = hub with { Next = open.Vertex };
            }

            graph.Join(open, anchors[joined]);
            open = open with { Next = anchors[joined++].Vertex };
        }

        anchors.ForEach(anchor => Name(graph.Face(anchor)));
    }

    private Corner Subdivide(Corner corner)
    {
        var beyond = faceOf[new Corner(corner.Next, corner.Vertex)];
        var middle = graph.Subdivide(corner);
        faceOf[new Corner(corner.Next, middle.Vertex)] = faceOf[middle with { Next = corner.Vertex }] = beyond;
        return middle;
    }
}
