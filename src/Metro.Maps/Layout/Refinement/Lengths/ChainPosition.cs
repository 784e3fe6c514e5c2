using Metro.Maps.Geometry;
using Metro.Maps.Layout.Refinement.Shapes;

namespace Metro.Maps.Layout.Refinement.Lengths;

/// <summary>A point of a course that moves with it: a share of the way along one of its runs.</summary>
internal readonly record struct ChainPosition(int Chain, int Run, double Share)
{
    public Vec In(IReadOnlyList<Course> courses) => courses[Chain].Run(Run).At(Share);
}
