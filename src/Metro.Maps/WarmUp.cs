using Google.OrTools.LinearSolver;
using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;
using Metro.Maps.Layout;
using Metro.Maps.Lines;
using Metro.Maps.Networks;
using Metro.Maps.Rendering;
using Metro.Maps.Scenes;
using Metro.Maps.Text;
using Metro.Maps.Themes;

namespace Metro.Maps;

/// <summary>Runs the late stages on a toy map, on another core, while the real map is still being read and laid out.</summary>
/// <remarks>
/// Half of a small render is spent loading libraries and compiling code on first use; this does that ahead of the real run,
/// and shares no other state with it. Disposing waits for the step under way, as a process must not end inside native code.
/// </remarks>
internal sealed class WarmUp : IDisposable
{
    private readonly Thread? thread;
    private volatile bool isOver;

    /// <param name="layout">The layout that the real map will have.</param>
    /// <param name="formats">The formats that it will be written in.</param>
    public WarmUp(LayoutKind layout, IReadOnlyList<MapFormat> formats)
    {
        if (Environment.ProcessorCount > 1)
        {
            thread = new Thread(() => Run(Steps(layout, formats))) { IsBackground = true };
            thread.Start();
        }
    }

    /// <summary>The steps, in the order in which the real run will need them.</summary>
    public static IEnumerable<Action> Steps(LayoutKind layout, IReadOnlyList<MapFormat> formats)
    {
        if (layout == LayoutKind.Canonical)
        {
            yield return LoadSolver;
        }

        var toy = new Schematic(Toy(), layout);
        var style = new MapStyle();
        var typesetter = new Typesetter();
        MetroMap? map = null;
        yield return () => toy = LineOrder.Solve(toy);
        yield return () => map = MetroMap.Draw(toy.Network, toy, style, typesetter, new RunLog());
        foreach (var format in formats.Distinct())
        {
            yield return () => map!.Write(Stream.Null, format, new ExportOptions { PngSize = PngWriter.Smallest });
        }
    }

    public void Dispose()
    {
        isOver = true;
        thread?.Join();
    }

    private static void LoadSolver()
    {
        using var solver = Solver.CreateSolver("GLOP");
        solver.Objective().SetCoefficient(solver.MakeNumVar(0, 1, ""), 1);
        solver.Solve();
    }

    /// <summary>Two lines that share a bend and part at a junction, and one that crosses them at an interchange.</summary>
    private static Network Toy()
    {
        Vec[] places = [new(0, 0), new(1, 0), new(3, 1), new(4, 2), new(5, 2), new(4, 3), new(1, 1), new(1, -1)];
        var red = Line("1", new(200, 0, 0));
        var blue = Line("2", new(0, 0, 200));
        var green = Line("3", new(0, 150, 0));
        return new Network(
            [.. places.Select(
                (place, i) => new Node($"{i}", place, i == 3 ? null : new Station($"{i}", $"Long Station Name {i}")))],
            [
                Track(0, 1, red, blue), Track(1, 2, red, blue) with { Course = [places[1], new(2, 0), places[2]] },
                Track(2, 3, red, blue), Track(3, 4, red), Track(3, 5, blue), Track(6, 1, green), Track(1, 7, green),
            ]);

        static EdgeLine Line(string name, Colour colour) => new(new Line(name, name, colour));

        Edge Track(int from, int to, params EdgeLine[] lines) => new(from, to, lines, [places[from], places[to]]);
    }

    private void Run(IEnumerable<Action> steps)
    {
        try
        {
            foreach (var step in steps.TakeWhile(_ => !isOver))
            {
                step();
            }
        }
        catch (Exception)
        {
            // What fails here, such as a missing library, fails again in the real run, which reports it.
        }
    }
}
