using Metro.Maps.Diagnostics;
using Metro.Maps.Layout.Planarization;
using Metro.Maps.Layout.Refinement.Chains;
using Metro.Maps.Layout.Refinement.Lengths;
using Metro.Maps.Layout.Refinement.Shapes;
using Metro.Maps.Layout.Refinement.Sketching;

namespace Metro.Maps.Layout.Refinement;

internal static class Refiner
{
    public static Schematic? LastSketch;
    public static double[] LastCosts = [];
    public static RefinedLayout? Refine(PlaneNetwork plane, LayoutOptions options, Journal journal)
    {
        var prices = new Prices(options.Fidelity);
        var skeleton = journal.Time("skeleton", () => new Skeleton(plane));
        var guide = new Guide(plane.Positions, journal.Time("sketch", () => Sketch.Relax(skeleton, plane.Positions, prices)));
        LastSketch = new Schematic(plane.Redrawn(guide.Sketch, [.. plane.Edges.Select(_ => Array.Empty<Geometry.Vec>())]), LayoutKind.Refined);
        var shape = new Shape(skeleton, guide, prices, new int[skeleton.Chains.Length]);
        journal.Time("shape", () => { ShapeProgram.Solve(shape, [.. skeleton.Chains.Select(_ => Prices.Knob("stray", 0.3))]); return 0; });
        var box = Geometry.Box.Around(guide.Sketch);
        var crowding = new Crowding(skeleton, [.. skeleton.Chains.Select(_ => 1.0)], new Geometry.Box(box.Centre, box.Centre).Grown(Prices.Knob("page", 0.95) * Math.Max(box.Width, box.Height) / 2));
        var search = new ShapeSearch(shape, guide, prices, crowding, (int)Prices.Knob("seed", 1));
        var courses = journal.Time("search", () => search.Anneal((int)Prices.Knob("trials", 1200), Prices.Knob("hot", 0.8), Prices.Knob("cold", 0.03)));
        LastCosts = search.Costs();
        var fitted = journal.Time("lengths", () => CourseFitter.Fit(skeleton, courses));
        journal.Count("jogs", (fitted!.Sum(c => c.Count) - courses.Sum(c => c.Count)) / 2);
        return journal.Time("spread", () => RefinedLayout.Spread(skeleton, fitted!));
    }
}
