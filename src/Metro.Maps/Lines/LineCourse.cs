using Metro.Maps.Geometry;

namespace Metro.Maps.Lines;

/// <summary>Where a line runs near a node.</summary>
/// <param name="Points">Its course.</param>
/// <param name="Ending">Its lane's end, if it ends at the node. It may then be lengthened or shortened to meet a ring.</param>
internal sealed record LineCourse(Vec[] Points, LaneEnd? Ending = null)
{
    /// <summary>Of two points that are equally near to a core, this much of the distance to its centre decides.</summary>
    private const double CentreWeight = 1e-3;

    /// <summary>The courses through some lanes' ends, as far as a distance from the node.</summary>
    public static List<LineCourse> Through(List<LaneEnd> ends, double reach)
    {
        var ending = ends.Where(end => end.Connectors.Count == 0)
            .Select(end => new LineCourse([end.At(-reach), end.At(Math.Clamp(Straight(end), 0, reach))], end));
        var running = ends.SelectMany(end => end.Connectors).Distinct().Select(connector => new LineCourse(
            [Beyond(connector, connector.A), .. connector.CurveFrom(connector.A).Flattened(), Beyond(connector, connector.B)]));
        return [.. ending, .. running];

        Vec Beyond(LaneConnector connector, LaneEnd end) =>
            end.At(Math.Max(connector.Depth(end), Math.Min(reach, Straight(end))));

        static double Straight(LaneEnd end) => end.Lane.Bundle.Length - end.Far.Clear;
    }

    /// <summary>The point that is nearest to a ring's core and, among those, to its centre.</summary>
    public Vec NearestTo(OrientedBox core)
    {
        var best = Points[0];
        var least = double.MaxValue;
        for (var i = 1; i < Points.Length; i++)
        {
            var a = Points[i - 1];
            var b = Points[i];
            var sideOfA = core.Local(a).Y;
            var sideOfB = core.Local(b).Y;
            var abreast = core.Centre.NearestOn(a, b);
            Try(abreast);
            Try(sideOfA * sideOfB < 0 ? Vec.Lerp(a, b, sideOfA / (sideOfA - sideOfB)) : core.NearestTo(abreast).NearestOn(a, b));
        }

        return best;

        void Try(Vec point)
        {
            var distance = core.DistanceTo(point) + (CentreWeight * point.DistanceTo(core.Centre));
            if (distance < least)
            {
                best = point;
                least = distance;
            }
        }
    }

    public double DistanceTo(OrientedBox core) => core.DistanceTo(NearestTo(core));
}
