using System.Runtime.InteropServices;
using Metro.Maps.Geometry;
using Metro.Maps.Layout.Refinement.Chains;

namespace Metro.Maps.Layout.Refinement.Sketching;

/// <summary>Pushes the vertices of a sketch away from the edges that they come near.</summary>
/// <remarks>Each contact remembers its side, so a vertex that was pressed through an edge is pushed back, not onwards.</remarks>
internal sealed class EdgeRepulsion(Skeleton skeleton, Vec[] at)
{
    /// <summary>In layout units: about how far a vertex moves towards an edge between two searches for contacts.</summary>
    private const double Margin = 0.7;

    /// <summary>Crowding counts this many times as much as in the search, so that the search starts with room to spare.</summary>
    private const double Firmness = 3;

    /// <summary>The share of an edge's least length that counts as the way along it to the nearest point.</summary>
    private const double WayAlongEdge = 0.7;

    /// <summary>Discomfort counts this share, since a sketch cannot tell on which side the names will stand.</summary>
    private const double Softness = 0.15;

    private readonly List<Contact> contacts = [];
    private readonly HashSet<long> known = [];

    /// <summary>Forgets the contacts that have parted, and finds those that may soon meet.</summary>
    public void Refresh()
    {
        var edges = skeleton.Plane.Edges;
        contacts.RemoveAll(contact => contact.Gap > contact.Comfort + Margin && known.Remove(Key(contact.Vertex, contact.Edge)));
        var reach = (Spacing.Comfort + Margin) / 2;
        var boxes = edges.Select((edge, e) =>
            Box.Around(at[edge.From], at[edge.To]).Grown((2 * reach) + skeleton.HalfWidth(e)));
        var fromLeft = Enumerable.Range(0, at.Length).ToArray();
        var xs = Array.ConvertAll(at, point => point.X);
        Array.Sort(xs, fromLeft);
        foreach (var (e, box) in boxes.Index())
        {
            var found = Array.BinarySearch(xs, box.Min.X);
            for (var i = found < 0 ? ~found : found; i < xs.Length && xs[i] <= box.Max.X; i++)
            {
                if (at[fromLeft[i]].Y >= box.Min.Y && at[fromLeft[i]].Y <= box.Max.Y)
                {
                    Consider(fromLeft[i], e);
                }
            }
        }
    }

    public void Push(Vec[] force, double[] stiffness)
    {
        foreach (ref var contact in CollectionsMarshal.AsSpan(contacts))
        {
            var edge = new Segment(at[contact.From], at[contact.To]);
            var share = edge.ShareNearest(at[contact.Vertex]);
            var away = at[contact.Vertex] - edge.At(share);
            contact.Gap = away.Dot(contact.Side) < 0 ? -away.Length : away.Length;
            contact.Side = contact.Gap == 0 ? contact.Side : away / contact.Gap;
            if (contact.Gap >= contact.Comfort)
            {
                continue;
            }

            var hard = contact.Gap < contact.Least ? Firmness * CostWeights.Crowding : 0;
            var soft = CostWeights.Discomfort * Softness;
            var push = contact.Side * (2 * ((hard * (contact.Least - contact.Gap)) + (soft * (contact.Comfort - contact.Gap))));
            force[contact.Vertex] += push;
            force[contact.From] -= push * (1 - share);
            force[contact.To] -= push * share;
            stiffness[contact.Vertex] += 2 * (hard + soft);
            stiffness[contact.From] += 2 * (hard + soft) * (1 - share);
            stiffness[contact.To] += 2 * (hard + soft) * share;
        }
    }

    private static long Key(int vertex, int edge) => ((long)vertex << 32) + (vertex * 7919L) + edge;

    private void Consider(int vertex, int e)
    {
        var plane = skeleton.Plane;
        var edge = skeleton.Plane.Edges[e];
        var widths = skeleton.HalfWidth(e) + skeleton.HalfWidth(plane.Around(vertex)[0].Edge);
        var wanted = widths + (skeleton.IsStation(vertex) ? Spacing.Comfort : Spacing.Clearance);
        var away = at[vertex] - at[vertex].NearestOn(at[edge.From], at[edge.To]);
        if (away.Length >= wanted + Margin || vertex == edge.From || vertex == edge.To || known.Contains(Key(vertex, e)))
        {
            return;
        }

        var way = Math.Min(skeleton.Distances.Between(vertex, edge.From), skeleton.Distances.Between(vertex, edge.To))
            + (WayAlongEdge * skeleton.Least[e]);
        var least = Math.Min(Spacing.Parting * way, widths + Spacing.Clearance);
        var comfort = Math.Min(Spacing.Parting * way, wanted);
        if (away.Length < comfort + Margin)
        {
            known.Add(Key(vertex, e));
            contacts.Add(new Contact(vertex, e, edge.From, edge.To, least, comfort) { Side = away.Unit });
        }
    }

    private record struct Contact(int Vertex, int Edge, int From, int To, double Least, double Comfort)
    {
        public Vec Side { get; set; }

        /// <summary>The distance from the edge; negative on the wrong side.</summary>
        public double Gap { get; set; }
    }
}
