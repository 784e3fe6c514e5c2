using Metro.Octilinear.Embedding;

namespace Metro.Octilinear.Bounds;

/// <summary>A spanning tree of the faces, which tells from a cycle's own darts what lies on its left.</summary>
internal sealed class DualTree
{
    private readonly Darts darts;

    // For each face but the root, the dart that has it on the left and its parent on the right.
    private readonly int[] gates;
    private readonly int[] sizes;

    public DualTree(Darts darts, int root)
    {
        this.darts = darts;
        gates = [.. Enumerable.Repeat(-1, darts.FaceCount)];
        List<int> faces = [root];
        for (var index = 0; index < faces.Count; index++)
        {
            foreach (var dart in darts.Around(faces[index]).Select(darts.Twin))
            {
                if (darts.LeftFace(dart) != root && gates[darts.LeftFace(dart)] < 0)
                {
                    gates[darts.LeftFace(dart)] = dart;
                    faces.Add(darts.LeftFace(dart));
                }
            }
        }

        sizes = [.. faces.Select(_ => 1)];
        foreach (var face in faces.Skip(1).Reverse())
        {
            sizes[darts.RightFace(gates[face])] += sizes[face];
        }
    }

    /// <summary>The subtrees, by their top faces, that a cycle cuts off: +1 if that face is on its left, and −1 if not.</summary>
    /// <remarks>
    /// Their signed sum is the faces on the left; or, where the root is among those, minus the faces on the right.
    /// </remarks>
    public IEnumerable<(int Face, int Sign)> Crossed(IEnumerable<int> cycle) =>
        from dart in cycle
        from side in new[] { (Dart: dart, Sign: 1), (Dart: darts.Twin(dart), Sign: -1) }
        where gates[darts.LeftFace(side.Dart)] == side.Dart
        select (darts.LeftFace(side.Dart), side.Sign);

    public bool HasRootOnLeft(IEnumerable<int> cycle) => Crossed(cycle).Sum(crossed => crossed.Sign * sizes[crossed.Face]) < 0;
}
