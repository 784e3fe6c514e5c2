using Metro.Maps.Diagnostics;
using Metro.Maps.Layout;
using Metro.Maps.Layout.Canonical;
using Metro.Maps.Layout.Planarization;
using Metro.Maps.Layout.Refinement;
using Metro.Maps.Layout.Refinement.Chains;
using Metro.Maps.Layout.Refinement.Hints;
using Metro.Maps.Layout.Refinement.Repair;
using Metro.Maps.Layout.Refinement.Shapes;
using Metro.Maps.Networks;

namespace Metro.Maps.Tests.Layout;

/// <summary>The refinement's stages for one network, to be run one at a time.</summary>
internal sealed class Stages
{
    private readonly CanonicalLayout drawing;
    private readonly HintSet hints;

    public Stages(Network network)
    {
        drawing = CanonicalLayout.Draw(Planarizer.Planarize(network, LayoutEngine.RefinedDegree), new RunLog());
        hints = new HintSet(drawing.Plane, [], null);
        Skeleton = new Skeleton(drawing.Plane);
        Targets = TargetBuilder.For(Skeleton, new CostWeights(0.5), PageShape.ASheet, hints, null);
    }

    public Skeleton Skeleton { get; }

    public LayoutTargets Targets { get; }

    public int[] Joints => [.. Enumerable.Range(0, Skeleton.Joints.Length)];

    public Shape AsDrawn() => DrawerShape.AsDrawn(drawing.Pieces, Skeleton, Targets);

    public Shape MappedBack() => DrawerShape.MapBack(drawing.Pieces, Skeleton, Targets, default);

    public ShapeSearch Search(Shape shape) => new(shape, Targets, Anchoring.For(shape, Targets, hints, null, 0).Anchors, seed: 1);

    public LengthSolver Solver(RunLog log = null) => new(Skeleton, Targets, [], log ?? new RunLog(), default);
}
