using System.Numerics;
using Metro.Octilinear.Augmentation;
using Metro.Octilinear.Drawers;
using Metro.Octilinear.Tests.Augmentation;
using Metro.Octilinear.Tightening;

namespace Metro.Octilinear.Tests.Tightening;

public sealed class TightenerTests
{
    [Fact]
    public void Tighten_DrawersOutput_StaysPlanarWithTheSameEmbeddingAndLosesBends()
    {
        var (before, after) = (0, 0);
        foreach (var seed in Enumerable.Range(0, 80))
        {
            var drawing = Drawn(seed);

            var tight = Tightener.Tighten(drawing)!;

            AssertSameEmbedding(drawing, tight);
            Assert.All(drawing.Edges.Zip(tight.Edges), pair => Assert.True(pair.Second.Bends.Count <= pair.First.Bends.Count));
            Assert.True(Area(tight) < 5 * Area(drawing) || tight.LongerSide <= drawing.LongerSide, $"seed {seed}");
            (before, after) = (before + drawing.BendCount, after + tight.BendCount);
        }

        Assert.InRange(after, 0, before / 2);
    }

    [Fact]
    public void Tighten_CoordinatesBeyondDouble_GivesTheUnitSquare()
    {
        var (huge, tiny) = (BigInteger.Pow(10, 400), BigInteger.One);
        var square = new Drawing(
            [new(huge, 0), new(huge + tiny, 0), new(huge + tiny, huge), new(huge, huge)],
            [new(0, 1, []), new(1, 2, []), new(2, 3, [new(huge + tiny, 2 * huge), new(huge, 2 * huge)]), new(3, 0, [])]);

        var tight = Tightener.Tighten(square)!.MovedTo(default);

        Assert.Equal([new(0, 0), new(1, 0), new(1, 1), new GridPoint(0, 1)], tight.Vertices);
        Assert.Equal(0, tight.BendCount);
    }

    [Fact]
    public void Tighten_OptimumWithSmallFractions_IsNotEnlargedUntilWhole()
    {
        var plain = GraphDrawer.Draw(NestedFamily.Create(6, 24)).Drawing;

        Assert.InRange(Tightener.Tighten(plain)!.LongerSide, 1, 600);
    }

    [Fact]
    public void Redraw_DrawersOutput_IsPlanarOnALinearGrid()
    {
        foreach (var drawing in Enumerable.Range(0, 200).Select(Drawn))
        {
            var terraced = GridRounding.ToDrawing(GridRedraw.Redraw(drawing, CompactionConstraints.OnGrid(drawing.Edges.Count)));

            AssertSameEmbedding(drawing, terraced);
            var side = 8 * (drawing.Vertices.Count + drawing.Edges.Count + drawing.BendCount);
            Assert.InRange(terraced.LongerSide, 1, side);
        }
    }

    private static BigInteger Area(Drawing drawing) => (drawing.Width + 1) * (drawing.Height + 1);

    /// <summary>Triconnected for even seeds, and with the dummies dropped for odd ones.</summary>
    private static Drawing Drawn(int seed)
    {
        var augmented = Augmenter.Triconnect(Lattices.Plane(seed));
        var drawing = Drawer.Draw(augmented.Graph);
        return seed % 2 == 0 ? drawing : augmented.Restore(drawing);
    }

    private static void AssertSameEmbedding(Drawing before, Drawing after)
    {
        Assert.Null(DrawingCheck.FindFault(after));
        Assert.Equal(Lattices.Rotations(before), Lattices.Rotations(after));
        Assert.Equal(Lattices.OuterFace(before), Lattices.OuterFace(after));
    }
}
