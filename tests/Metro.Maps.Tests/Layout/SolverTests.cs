using Metro.Maps.Geometry;
using Metro.Maps.Layout.Refinement.Paging;
using Metro.Maps.Layout.Refinement.Shapes;

namespace Metro.Maps.Tests.Layout;

/// <summary>Each numerical solver against an answer that is found in another way.</summary>
public class SolverTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 5)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void MinimumCut_RandomGainsAndPrices_GainsAsMuchAsTheBestOfAllSubsets(int seed)
    {
        const int Items = 10;
        var random = new Random(seed);
        var pairs = Enumerable.Range(0, 16).Select(_ => (First: random.Next(Items), Second: random.Next(Items))).ToList();
        var cut = new MinimumCut(Items, pairs);
        for (var trial = 0; trial < 20; trial++)
        {
            long[] gains = [.. Enumerable.Range(0, Items).Select(_ => random.NextInt64(-9, 9))];
            long[] prices = [.. Enumerable.Range(0, 2 * pairs.Count).Select(_ => random.NextInt64(7))];
            long Gain(Func<int, bool> isIn) => Enumerable.Range(0, Items).Where(isIn).Sum(item => gains[item])
                - pairs.Index().Where(pair => isIn(pair.Item.First) != isIn(pair.Item.Second))
                    .Sum(pair => prices[(2 * pair.Index) + (isIn(pair.Item.First) ? 0 : 1)]);

            var best = cut.BestSet([.. gains], [.. prices]);

            var most = Enumerable.Range(0, 1 << Items).Max(subset => Gain(item => ((subset >> item) & 1) == 1));
            Assert.Equal(most, Gain(best.Contains));
            Assert.Equal(most == 0, best.Count == 0);
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void SparseCholesky_RandomSystem_GivesBackTheSolutionThatMadeIt(int seed)
    {
        var random = new Random(seed);
        var matrix = PositiveDefinite(60, random);
        double[] solution = [.. matrix.Select(_ => random.NextDouble() - 0.5)];
        double[] values = [.. matrix.Select(row => row.Sum(entry => entry.Value * solution[entry.Key]))];

        new SparseCholesky(matrix).Solve(values);

        Assert.All(solution.Zip(values), pair => Assert.Equal(pair.First, pair.Second, 1e-9));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void DenseMatrix_Inverted_TimesItselfIsTheIdentity(int seed)
    {
        const int Size = 14;
        var sparse = PositiveDefinite(Size, new Random(seed));
        var inverse = new DenseMatrix(Size, Size);
        foreach (var (row, entries) in sparse.Index())
        {
            entries.ToList().ForEach(entry => inverse[row, entry.Key] = entry.Value);
        }

        inverse.Invert(Size);

        Assert.All(sparse.Index(), row => Assert.All(Enumerable.Range(0, Size), column =>
            Assert.Equal(row.Index == column ? 1 : 0, row.Item.Sum(entry => entry.Value * inverse[entry.Key, column]), 1e-9)));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void LayoutEnergy_AnyPoints_HasTheGradientOfItsValue(int seed)
    {
        const double Nudge = 1e-6;
        var random = new Random(seed);
        Vec Point() => new(3 * random.NextDouble(), 3 * random.NextDouble());
        Separation Pair(int _) => new(random.Next(3), random.Next(3, 6), Point().Unit, random.NextDouble(), random.NextDouble());
        var energy = new LayoutEnergy(6) { Pressure = Pair(0) };
        Array.Fill(energy.AnchorWeights, 0.3);
        energy.Springs.AddRange(Enumerable.Range(0, 12).Select(Pair));
        energy.Contacts.AddRange(Enumerable.Range(0, 12).Select(Pair));
        energy.EqualSpans.Add(new EqualSpans(0, 1, 1, 2, 0.7));
        Vec[] at = [.. Enumerable.Range(0, 6).Select(_ => Point())];
        Vec[] way = [.. at.Select(_ => Point())];
        double Along(double step) => energy.Evaluate([.. at.Zip(way, (point, move) => point + (move * step))], new Vec[6]);
        var gradient = new Vec[6];

        energy.Evaluate(at, gradient);

        Assert.Equal((Along(Nudge) - Along(-Nudge)) / (2 * Nudge), gradient.Zip(way, (a, b) => a.Dot(b)).Sum(), 1e-5);
    }

    [Fact]
    public void DirectionSpace_SkewQuadrilateral_ProjectsToTheNearestRectangle()
    {
        Vec[] points = [new(0, 0.2), new(4, 0), new(4.4, 3), new(-0.2, 3.6)];
        var bars = points.Select((_, i) => new FixedDirection(i, (i + 1) % 4, Compass.Unit(2 * i), 0)).ToList();

        new DirectionSpace([1, 1, 1, 1], bars).Project(points);

        Vec[] rectangle = [new(-0.1, 0.1), new(4.2, 0.1), new(4.2, 3.3), new(-0.1, 3.3)];
        Assert.All(points.Zip(rectangle), pair => Assert.Equal(0, pair.First.DistanceTo(pair.Second), 1e-6));
    }

    [Fact]
    public void QuasiNewton_SpringsInARowUnderPressure_YieldByForceOverStiffness()
    {
        const int Springs = 20;
        const double Force = 0.8;
        var along = Compass.Unit(1);
        Vec[] points = [.. Enumerable.Range(0, Springs + 1).Select(i => along * (3 * i))];
        var energy = new LayoutEnergy(points.Length) { Pressure = new Separation(0, Springs, along, 0, Force) };
        energy.Springs.AddRange(Enumerable.Range(0, Springs).Select(i => new Separation(i, i + 1, along, 2, Weight: 1 + i)));
        var bars = energy.Springs.ConvertAll(spring => new FixedDirection(spring.Behind, spring.Ahead, along, 4));

        new QuasiNewton(new DirectionSpace([.. points.Select(_ => 0.1)], bars), points.Length).Minimize(energy, points, 200);

        Assert.All(energy.Springs, spring => Assert.Equal(
            0, (points[spring.Ahead] - points[spring.Behind]).DistanceTo(along * (2 - (Force / (2 * spring.Weight)))), 0.02));
    }

    /// <summary>The stiffness matrix of random springs between unknowns that are each held a little.</summary>
    private static Dictionary<int, double>[] PositiveDefinite(int size, Random random)
    {
        var matrix = Enumerable.Range(0, size).Select(row => new Dictionary<int, double> { [row] = 0.1 }).ToArray();
        for (var spring = 0; spring < 2 * size; spring++)
        {
            var (a, b) = (random.Next(size), random.Next(size));
            var stiffness = 5 * random.NextDouble();
            SparseCholesky.Add(matrix[a], a, stiffness);
            SparseCholesky.Add(matrix[b], b, stiffness);
            SparseCholesky.Add(matrix[a], b, -stiffness);
            SparseCholesky.Add(matrix[b], a, -stiffness);
        }

        return matrix;
    }
}
