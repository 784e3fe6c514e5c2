namespace Metro.Octilinear.Embedding;

/// <summary>
/// The darts (directed edges) of an embedded graph, numbered counter-clockwise round each vertex, and its faces.
/// </summary>
internal sealed class Darts
{
    private readonly int[] first;
    private readonly int[] heads;
    private readonly int[] twins;
    private readonly int[] leftFaces;
    private readonly List<int> faceStarts = [];

    /// <param name="neighbours">Each vertex's neighbours, counter-clockwise.</param>
    public Darts(IReadOnlyList<int[]> neighbours)
    {
        first = new int[neighbours.Count + 1];
        for (var vertex = 0; vertex < neighbours.Count; vertex++)
        {
            first[vertex + 1] = first[vertex] + neighbours[vertex].Length;
        }

        heads = [.. neighbours.SelectMany(around => around)];
        twins = new int[Count];
        for (var vertex = 0; vertex < neighbours.Count; vertex++)
        {
            for (var dart = first[vertex]; dart < first[vertex + 1]; dart++)
            {
                twins[dart] = Between(heads[dart], vertex);
            }
        }

        leftFaces = new int[Count];
        Array.Fill(leftFaces, -1);
        for (var start = 0; start < Count; start++)
        {
            if (leftFaces[start] < 0)
            {
                for (var dart = start; leftFaces[dart] < 0; dart = Next(dart))
                {
                    leftFaces[dart] = faceStarts.Count;
                }

                faceStarts.Add(start);
            }
        }
    }

    public int Count => heads.Length;

    public int FaceCount => faceStarts.Count;

    public int Head(int dart) => heads[dart];

    public int Tail(int dart) => heads[twins[dart]];

    public int Twin(int dart) => twins[dart];

    public int LeftFace(int dart) => leftFaces[dart];

    public int RightFace(int dart) => leftFaces[twins[dart]];

    /// <summary>The dart that follows this one round the face on its left.</summary>
    public int Next(int dart) => Clockwise(twins[dart]);

    public int Clockwise(int dart) => dart == first[Tail(dart)] ? first[Tail(dart) + 1] - 1 : dart - 1;

    public int CounterClockwise(int dart) => dart + 1 == first[Tail(dart) + 1] ? first[Tail(dart)] : dart + 1;

    public int Between(int from, int to)
    {
        var dart = Array.IndexOf(heads, to, first[from], first[from + 1] - first[from]);
        return dart >= 0 ? dart : throw new ArgumentException($"There is no edge from {from} to {to}.");
    }

    /// <summary>The darts that leave a vertex, counter-clockwise.</summary>
    public IEnumerable<int> From(int vertex) => Enumerable.Range(first[vertex], first[vertex + 1] - first[vertex]);

    /// <summary>The darts that have this face on their left, in order.</summary>
    public IEnumerable<int> Around(int face)
    {
        var dart = faceStarts[face];
        do
        {
            yield return dart;
            dart = Next(dart);
        }
        while (dart != faceStarts[face]);
    }
}
