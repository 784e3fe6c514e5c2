using System.Diagnostics;
using System.Numerics;
using Metro.Octilinear;
using Metro.Octilinear.Tests.Generated;

namespace Metro.Benchmarks;

/// <summary>The drawers' time and coordinates from 1,000 to 10,000 vertices, and the paper's table of bounds.</summary>
internal static class GraphsBenchmark
{
    public static Section Section { get; } = new("graphs", "Graph drawing", cases =>
    {
        if (cases.Count == 0 || cases.Contains("growth"))
        {
            Growth();
        }

        if (cases.Count == 0 || cases.Contains("families"))
        {
            Families();
        }
    });

    private static void Growth()
    {
        var table = new Table(
            "graphs", "degree", "1,000: s", "10,000: s", "growth", "1,000: bits", "10,000: bits", "bends", "at most");
        foreach (var degree in (int[])[4, 5, 6, 8])
        {
            Row("random", degree, n => new Graph(Polyhedra.Random(n, degree, seed: 1).Edges));
        }

        foreach (var degree in (int[])[4, 5, 6])
        {
            Row("nested", degree, n => NestedFamily.Create(degree, n));
        }

        Console.WriteLine($"\nNested, degree 4, at 100,000 vertices: {Time(NestedFamily.Create(4, 100_000)).Seconds:F2} s.\n");

        void Row(string name, int degree, Func<int, Graph> create)
        {
            // The large graph goes first, so that the small one is not timed while the code is still being compiled.
            var (large, small) = (Time(create(10_000)), Time(create(1_000)));
            table.Row(name, degree, $"{small.Seconds:F3}", large.Seconds, $"{large.Seconds / small.Seconds:F0}×",
                Bits(small.Drawn), Bits(large.Drawn), large.Drawn.Drawing.BendCount, large.Drawn.BendLimit);
        }
    }

    private static (double Seconds, DrawnGraph Drawn) Time(Graph graph) => Enumerable.Range(0, 3).Select(_ =>
    {
        GC.Collect();
        var clock = Stopwatch.StartNew();
        var drawn = GraphDrawer.Draw(graph);
        return (clock.Elapsed.TotalSeconds, drawn);
    }).MinBy(run => run.TotalSeconds);

    private static long Bits(DrawnGraph drawn) => BigInteger.Max(drawn.Drawing.Width, drawn.Drawing.Height).GetBitLength();

    private static void Families()
    {
        var table = new Table(
            "degree", "n", "paper's lower", "proven here", "tightened", "plain", "upper", "area, tightened", "area, plain");
        foreach (var (degree, n) in from degree in (int[])[4, 5, 6] from n in (int[])[12, 24, 60] select (degree, n))
        {
            var graph = NestedFamily.Create(degree, n);
            var bound = LowerBound.Find(graph);
            var (plain, tight) = (GraphDrawer.Draw(graph), GraphDrawer.Draw(graph, new() { Tighten = true }));
            var lower = degree switch { 4 => (n / 3) - 1, 5 => (2 * n / 3) - 2, _ => (4 * n / 3) - 6 };
            table.Row(degree, n, lower, $"{(bound.IsProven ? "" : "≥ ")}{bound.Bends}",
                tight.Drawing.BendCount, plain.Drawing.BendCount,
                plain.BendLimit, Area(tight.Drawing), Area(plain.Drawing));
        }

        static string Area(Drawing drawing) => $"{Short(drawing.Width)} × {Short(drawing.Height)}";

        static string Short(BigInteger length) => length < 100_000 ? $"{length}" : $"{(double)length:0.0e0}";
    }
}
