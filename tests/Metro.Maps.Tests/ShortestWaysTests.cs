using Metro.Maps.Geometry;

namespace Metro.Maps.Tests;

public class ShortestWaysTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void From_RandomGraph_FindsTheLengthsThatRelaxingEveryArcDoes(int seed)
    {
        const int Places = 40;
        var random = new Random(seed);
        var arcs = Enumerable.Range(0, 3 * Places)
            .Select(_ => (From: random.Next(Places), To: random.Next(Places), Length: (double)random.Next(9))).ToList();
        var expected = Enumerable.Range(0, Places).Select(place => place < 2 ? 0 : double.PositiveInfinity).ToArray();
        foreach (var arc in Enumerable.Repeat(arcs, Places).SelectMany(pass => pass))
        {
            expected[arc.To] = Math.Min(expected[arc.To], expected[arc.From] + arc.Length);
        }

        var ways = ShortestWays.From([0, 1], way => arcs.Where(arc => arc.From == way.End).Select(arc => (arc.To, arc.Length)))
            .ToList();

        Assert.Equal(expected.Where(double.IsFinite).Order(), ways.Select(way => way.Length));
        Assert.All(ways, way => Assert.Equal(expected[way.End], way.Length));
    }

    [Fact]
    public void Between_EndlessGraph_StopsAtTheGoalOrTheLimit()
    {
        static IEnumerable<(int, double)> Steps(int number) => [(number + 1, 1), (2 * number, 1.5)];

        Assert.Equal([1, 2, 3, 6, 12], ShortestWays.Between(1, 12, Steps).Places());
        Assert.Null(ShortestWays.Between(1, 12, Steps, limit: 4.9));
    }
}
