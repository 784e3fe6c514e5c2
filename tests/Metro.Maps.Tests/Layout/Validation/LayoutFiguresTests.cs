using Metro.Maps.Layout.Validation;

namespace Metro.Maps.Tests.Layout.Validation;

public sealed class LayoutFiguresTests
{
    [Fact]
    public void Measure_StraightLineFoldedBack_GivesEveryFigure()
    {
        var source = new Sketch().Node("A", 0, 0).Node("B", 500, 0).Node("C", 1000, 0).Edge("A", "B", "12").Edge("B", "C", "12");
        var map = new Sketch().Node("A", 0, 0).Node("B", 3, 0).Node("C", 2, 1).Edge("A", "B", "12").Edge("B", "C", "21");

        Assert.Equal(
            [3, 1, 3, 1, 67.5, 1, 53.9, 0.36, 2, 1],
            LayoutFigures.Measure(source.Network, map.Map).Named().Select(figure => figure.Value));
    }

    [Fact]
    public void Measure_Fork_CountsNoTurnFromBranchToBranch()
    {
        var fork = new Sketch().Node("A", -1, 0).Node("B", 0, 0).Node("C", 1, 0).Node("D", 2, 1)
            .Edge("A", "B", "1").Edge("B", "C", "1").Edge("B", "D", "1", (1, 1));

        var figures = LayoutFigures.Measure(fork.Network, fork.Map);

        Assert.Equal((2, 2, 0), (figures.Bends, figures.BendCost, figures.AcuteBends));
    }

    [Theory]
    [InlineData("12", 0)]
    [InlineData("21", 1)]
    public void Measure_LinesPart_SwapWhereEachLeavesByTheFarSide(string rightToLeft, int swaps)
    {
        var parting = new Sketch().Node("A", -1, 0).Node("B", 0, 0).Node("C", 1, -1).Node("D", 1, 1)
            .Edge("A", "B", rightToLeft).Edge("B", "C", "1").Edge("B", "D", "2");

        Assert.Equal(swaps, LayoutFigures.Measure(parting.Network, parting.Map).LineSwaps);
    }
}
