using Metro.Maps.Geometry;
using Metro.Maps.Layout.Planarization;
using Metro.Octilinear.Tightening;

namespace Metro.Maps.Layout.Canonical;

/// <summary>
/// Says how much room each chain of a piece needs, and spreads its stations along the course that it then gets.
/// </summary>
internal sealed class ChainSpacing(Component piece)
{
    /// <summary>
    /// A chain's bearing counts this many bends for the root of its length, and never more than a sharp turn costs.
    /// </summary>
    private const double BearingPerRoot = 1.2, MostBearing = 2.7;

    /// <summary>
    /// In layout units, what a link's end, a station and a junction need of an edge: each is half the room for its symbol.
    /// </summary>
    private const double LinkReach = 0.25, StationReach = 0.5, JunctionReach = 0.15;

    /// <summary>The least gap between two bundles, in layout units.</summary>
    private const double Clearance = 0.7;

    /// <summary>The least distance from a station inside a chain to a corner, in layout units.</summary>
    private const double CornerRoom = 0.3;

    /// <summary>A link between two nodes of one station is shortened before other edges are.</summary>
    private const double LinkPrice = 8;

    /// <summary>The hops of track that a bend must promise to save to be added.</summary>
    private const double NewBendLength = 5;

    private readonly PlaneNetwork plane = piece.Plane;

    public CompactionConstraints Constraints() =>
        new([.. piece.Chains.Select(ConstraintOf)], Clearance, Math.Sqrt(2)) { Onward = Onward(), NewBendLength = NewBendLength };

    /// <summary>Places the vertices and bends of a chain's plane edges along a course.</summary>
    public void Spread(ContractedChain chain, Vec[] course, Vec[] positions, IReadOnlyList<Vec>[] bends)
    {
        var corners = new double[course.Length];
        for (var i = 1; i < course.Length; i++)
        {
            corners[i] = corners[i - 1] + course[i].DistanceTo(course[i - 1]);
        }

        var shares = Array.ConvertAll(chain.Darts, Length);
        var scale = corners[^1] / shares.Sum();
        var wanted = 0.0;
        var start = 0.0;
        positions[plane.Tail(chain.Darts[0])] = course[0];
        foreach (var (i, dart) in chain.Darts.Index())
        {
            wanted += scale * shares[i];
            var isLast = i == shares.Length - 1;
            var end = isLast
                ? corners[^1]
                : OffCorners(wanted, corners, Math.Min(CornerRoom, scale * Math.Min(shares[i], shares[i + 1]) / 3));
            var inside = course.Where((_, k) => corners[k] > start && corners[k] < end);
            bends[dart.Edge] = [.. dart.IsForward ? inside : inside.Reverse()];
            positions[plane.Head(dart)] = isLast ? course[^1] : Polyline.At(course, end);
            start = end;
        }
    }

    private static double OffCorners(double distance, double[] corners, double room)
    {
        var nearest = corners.MinBy(corner => Math.Abs(corner - distance));
        return Math.Abs(distance - nearest) >= room ? distance : distance < nearest ? nearest - room : nearest + room;
    }

    private EdgeConstraint ConstraintOf(ContractedChain chain)
    {
        var length = chain.Darts.Sum(Length);
        var isLink = chain.Darts.All(dart => Width(dart) == 0);
        return new EdgeConstraint
        {
            Length = length,
            Width = chain.Darts.Max(Width),
            Price = isLink ? LinkPrice : 1,
            Bearing = (piece.Ground(chain.To) - piece.Ground(chain.From)).Angle / (Math.PI / 4),
            BearingWeight = isLink ? 0 : Math.Min(BearingPerRoot * Math.Sqrt(length), MostBearing),
        };
    }

    private double Width(Dart dart) => Schematic.LinePitch * Track(dart).Lines.Count;

    private Networks.Edge Track(Dart dart) => plane.Network.Edges[plane.Edges[dart.Edge].Track];

    private double Length(Dart dart) => Reach(plane.Tail(dart), dart) + Reach(plane.Head(dart), dart);

    /// <summary>
    /// The length of a dart that one of its ends needs: half a unit for a station, and more where wide bundles part.
    /// </summary>
    private double Reach(int vertex, Dart dart)
    {
        var isStation = vertex < plane.Network.Nodes.Count && plane.Network.Nodes[vertex].Station is not null;
        var around = plane.Around(vertex);
        return Width(dart) == 0 ? LinkReach
            : (isStation ? StationReach : JunctionReach)
            + (around.Count > 2 ? Math.Max(0, around.Max(Width) - Schematic.LinePitch) : 0);
    }

    private ILookup<int, int> Onward()
    {
        var ends = piece.Chains.SelectMany(chain => new[] { chain.Darts[0], chain.Darts[^1].Twin }).ToArray();
        var numbers = ends.Index().ToDictionary(pair => pair.Item.Index, pair => pair.Index);
        return ends.SelectMany(dart => plane.Around(plane.Tail(dart)).Where(other => other != dart && IsRidden(dart, other))
            .Select(other => (From: numbers[dart.Index], To: numbers[other.Index]))).ToLookup(pair => pair.From, pair => pair.To);
    }

    private bool IsRidden(Dart a, Dart b)
    {
        var vertex = plane.Tail(a);
        var one = plane.Edges[a.Edge].Track;
        var other = plane.Edges[b.Edge].Track;
        return vertex >= plane.Network.Nodes.Count
            ? one == other
            : Track(a).Lines.Any(use => plane.Network.Passes(use.Line.Id, vertex, one, other));
    }
}
