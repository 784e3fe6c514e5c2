using Metro.Maps.Layout.Refinement;
using Metro.Maps.Layout.Refinement.Lengths;
using Metro.Maps.Layout.Validation;
using Metro.Maps.Networks;

namespace Metro.Maps.Layout;

/// <summary>A valid refined layout that competes to be the map.</summary>
/// <param name="Layout">The layout.</param>
/// <param name="Schematic">The same as a schematic.</param>
internal sealed record Candidate(RefinedLayout Layout, Schematic Schematic)
{
    /// <summary>The candidate, or null where the layout has a fault.</summary>
    public static Candidate? Of(RefinedLayout? layout, LayoutValidator validator) =>
        layout is not null && ConflictDetector.Of(layout.Skeleton, layout.Courses).Count == 0
        && layout.ToSchematic() is var schematic && validator.Check(schematic).Count == 0
            ? new Candidate(layout, schematic)
            : null;

    public double Cost(Network source, CostWeights prices) =>
        prices.Of(LayoutFigures.Measure(source, Schematic)) + Layout.NarrowCost();
}
