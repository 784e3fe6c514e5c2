using Metro.Maps.Geometry;

namespace Metro.Maps.Layout.Refinement.Chains;

/// <summary>The distances along the tracks between vertices that are near each other, by the edges' least lengths.</summary>
/// <remarks>They tell points that are close because a short track joins them from points that crowd each other.</remarks>
internal sealed class TrackDistances
{
    /// <summary>The steps to a layout unit in the table of joints, so that any nearness fits a byte.</summary>
    private const double TableSteps = 25;

    /// <summary>Any way at least this long counts as this long.</summary>
    public const double Far = 8;

    private readonly int[][] vertices;
    private readonly double[][] distances;

    /// <summary>
    /// The search asks about joints so often that they have a table: how much nearer than far, in steps.
    /// </summary>
    private readonly byte[][] jointNearness;

    public TrackDistances(Skeleton skeleton)
    {
        var plane = skeleton.Plane;
        vertices = new int[plane.Positions.Count][];
        distances = new double[plane.Positions.Count][];
        var steps = plane.Positions
            .Select((_, vertex) => plane.Around(vertex).Select(dart => (plane.Head(dart), skeleton.Least[dart.Edge])).ToArray())
            .ToArray();
        for (var start = 0; start < vertices.Length; start++)
        {
            var ways = ShortestWays.From([start], way => steps[way.End], Far).ToArray();
            vertices[start] = Array.ConvertAll(ways, way => way.End);
            distances[start] = Array.ConvertAll(ways, way => way.Length);
            Array.Sort(vertices[start], distances[start]);
        }

        var jointAt = skeleton.Joints.Index().ToDictionary(pair => pair.Item.Vertex, pair => pair.Index);
        jointNearness = [.. skeleton.Joints.Select(_ => new byte[jointAt.Count])];
        foreach (var (start, a) in jointAt)
        {
            for (var i = 0; i < vertices[start].Length; i++)
            {
                if (jointAt.TryGetValue(vertices[start][i], out var b))
                {
                    jointNearness[a][b] = (byte)Math.Ceiling((Far - distances[start][i]) * TableSteps);
                }
            }
        }
    }

    public double BetweenJoints(int a, int b) => Far - (jointNearness[a][b] * (1 / TableSteps));

    public double Between(int a, int b) => vertices[a].AsSpan().BinarySearch(b) is var i and >= 0 ? distances[a][i] : Far;
}
