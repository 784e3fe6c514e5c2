using Metro.Maps.Geometry;
using Metro.Maps.Layout.Refinement.Lengths;
using Metro.Maps.Layout.Refinement.Shapes;

namespace Metro.Maps.Layout.Refinement.Repair;

/// <summary>Gives each run that is askew a jog: a piece in its middle that may turn off to the side where the run ends.</summary>
/// <remarks>The new corners lie on the run, so the drawing stays as it is until the lengths are fitted again.</remarks>
internal static class Jogs
{
    /// <summary>The share of the run before the jog, and after it.</summary>
    private const double Approach = 0.38;

    /// <summary>A run that is more askew than this, in steps of 45°, would need a longer 45° jog than it has room for.</summary>
    private const double SteepSkew = 0.8;

    /// <summary>Gives some runs a jog in their middle that takes up just their offset, so that they are exact at once.</summary>
    public static Course Exact(Course course, Func<int, bool> isJogged)
    {
        List<Vec> points = [course.Points[0]];
        List<int> directions = [];
        for (var run = 0; run < course.Count; run++)
        {
            var direction = course.Directions[run];
            var offset = course.Sideways(run);
            if (isJogged(run))
            {
                var along = Compass.Unit(direction);
                var middle = course.Run(run).At(0.5);
                var isSteep = Math.Abs(course.Skew(run)) > SteepSkew;
                var half = ((along.Left * offset) + (isSteep ? default : along * Math.Abs(offset))) / 2;
                points.AddRange([middle - half, middle + half]);
                directions.AddRange([direction, direction + (Math.Sign(offset) * (isSteep ? 2 : 1))]);
            }

            points.Add(course.Points[run + 1]);
            directions.Add(direction);
        }

        return Course.Through(points, directions);
    }

    /// <summary>Gives some runs the corners of a jog, which still lie on the run.</summary>
    public static Course AddTo(Course course, Func<int, bool> isJogged)
    {
        List<Vec> points = [course.Points[0]];
        List<int> directions = [];
        for (var run = 0; run < course.Count; run++)
        {
            var direction = course.Directions[run];
            if (isJogged(run))
            {
                var skew = course.Skew(run);
                var turn = (skew < 0 ? -1 : 1) * (Math.Abs(skew) > SteepSkew ? 2 : 1);
                points.AddRange([course.Run(run).At(Approach), course.Run(run).At(1 - Approach)]);
                directions.AddRange([direction, direction + turn]);
            }

            points.Add(course.Points[run + 1]);
            directions.Add(direction);
        }

        return Course.Through(points, directions);
    }
}
