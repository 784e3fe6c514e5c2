using Metro.Maps.Geometry;
using Metro.Maps.Landscapes.Rasters;
using Metro.Maps.Layout.Planarization;
using Metro.Maps.Networks;

namespace Metro.Maps.Landscapes.Routing;

/// <summary>Where each point of a page lies on the ground: a rubber sheet that is fixed along the tracks.</summary>
/// <remarks>What the tracks differ by from the map's overall scale is interpolated harmonically, coarse to fine.</remarks>
internal sealed class GroundWarp
{
    /// <summary>Rounds of relaxation on each level. Each starts from the coarser level's result, so few are needed.</summary>
    private const int Rounds = 24;

    /// <summary>Over-relaxation, which speeds them up.</summary>
    private const float Overshoot = 1.6f;

    private readonly Raster cells;
    private readonly Func<Vec, Vec> overall;
    private readonly float[] east;
    private readonly float[] north;

    /// <param name="sheet">The page.</param>
    /// <param name="source">Its network on the ground.</param>
    public GroundWarp(InkedPage sheet, Network source)
    {
        cells = sheet.Cells;
        var places = Places(sheet.Network, source);
        overall = Fit([.. sheet.Network.Nodes.Select(node => node.Position)], places);
        Courses = GroundCourses(sheet.Network, source, places);
        east = cells.Map(_ => float.NaN);
        north = cells.Map(_ => float.NaN);
        foreach (var (edge, course) in sheet.Network.Edges.Zip(Courses))
        {
            var along = cells.Along(edge.Course).ToList();
            var length = Polyline.Length(course);
            foreach (var (step, cell) in along.Index())
            {
                var shift = Polyline.At(course, length * (step + 0.5) / along.Count) - overall(cells.Centre(cell));
                east[cell] = (float)shift.X;
                north[cell] = (float)shift.Y;
            }
        }

        Interpolate(east, cells.Width, cells.Height);
        Interpolate(north, cells.Width, cells.Height);
    }

    /// <summary>For each edge on the page, its course on the ground.</summary>
    public List<List<Vec>> Courses { get; }

    public Vec At(int cell) => overall(cells.Centre(cell)) + new Vec(east[cell], north[cell]);

    /// <summary>The map from some points to others that matches their means and spreads along each axis.</summary>
    public static Func<Vec, Vec> Fit(IReadOnlyList<Vec> from, IReadOnlyList<Vec> to)
    {
        var ((fromMean, fromSpread), (toMean, toSpread)) = (Moments(from), Moments(to));

        // A straight line of stations has no spread across it, so each axis borrows a little of the other's scale.
        const double borrowed = 0.1;
        var scale = new Vec(
            (toSpread.X + (borrowed * toSpread.Length)) / (fromSpread.X + (borrowed * fromSpread.Length)),
            (toSpread.Y + (borrowed * toSpread.Length)) / (fromSpread.Y + (borrowed * fromSpread.Length)));
        return point => toMean + new Vec((point.X - fromMean.X) * scale.X, (point.Y - fromMean.Y) * scale.Y);
    }

    /// <summary>
    /// Each node's place on the ground. One that the layout added lies with its station, or its nearest neighbour.
    /// </summary>
    public static Vec[] Places(Network schematic, Network source)
    {
        var byId = source.Nodes.ToLookup(node => node.Id, node => (Vec?)node.Position);
        var byStation = source.Nodes.Where(node => node.Station is not null)
            .ToLookup(node => node.Station!.Id, node => (Vec?)node.Position);
        var known = schematic.Nodes
            .Select(node => (node.Position, Place: byId[node.Id].Concat(byStation[node.Station?.Id!]).FirstOrDefault())).ToList();
        return [.. known.Select(node => node.Place
            ?? known.Where(other => other.Place is not null)
            .MinBy(other => other.Position.DistanceTo(node.Position)).Place!.Value)];
    }

    private static (Vec Mean, Vec Spread) Moments(IReadOnlyList<Vec> points)
    {
        var mean = new Vec(points.Average(point => point.X), points.Average(point => point.Y));
        return (mean, new Vec(
            Math.Sqrt(points.Average(point => Math.Pow(point.X - mean.X, 2))),
            Math.Sqrt(points.Average(point => Math.Pow(point.Y - mean.Y, 2)))));
    }

    private static List<List<Vec>> GroundCourses(Network schematic, Network source, Vec[] places)
    {
        var courses = new Dictionary<(Vec, Vec), List<Vec>>();
        foreach (var course in source.Edges.Select(edge => TrackEnds.Between(source, edge)))
        {
            courses.TryAdd((course[0], course[^1]), course);
            courses.TryAdd((course[^1], course[0]), [.. Enumerable.Reverse(course)]);
        }

        return [.. schematic.Edges.Select(edge =>
            courses.GetValueOrDefault((places[edge.From], places[edge.To])) ?? [places[edge.From], places[edge.To]])];
    }

    /// <summary>Replaces each NaN so that it is about the mean of its neighbours.</summary>
    private static void Interpolate(float[] values, int width, int height)
    {
        var isFree = Array.ConvertAll(values, float.IsNaN);
        if (!isFree.Contains(true) || values.Length == 1)
        {
            return;
        }

        var coarseWidth = (width + 1) / 2;
        var coarseHeight = (height + 1) / 2;
        var coarse = new float[coarseWidth * coarseHeight];
        var counts = new int[coarseWidth * coarseHeight];
        for (var cell = 0; cell < values.Length; cell++)
        {
            coarse[Block(cell)] += isFree[cell] ? 0 : values[cell];
            counts[Block(cell)] += isFree[cell] ? 0 : 1;
        }

        coarse = [.. coarse.Select((sum, block) => counts[block] == 0 ? float.NaN : sum / counts[block])];
        Interpolate(coarse, coarseWidth, coarseHeight);
        for (var cell = 0; cell < values.Length; cell++)
        {
            values[cell] = isFree[cell] ? coarse[Block(cell)] : values[cell];
        }

        for (var round = 0; round < Rounds; round++)
        {
            Relax(values, isFree, width, height);
        }

        int Block(int cell) => (cell / width / 2 * coarseWidth) + (cell % width / 2);
    }

    private static void Relax(float[] values, bool[] isFree, int width, int height)
    {
        for (var y = 0; y < height; y++)
        {
            var down = y > 0 ? width : 0;
            var up = y < height - 1 ? width : 0;
            for (var x = 0; x < width; x++)
            {
                var cell = (y * width) + x;
                var around = values[x > 0 ? cell - 1 : cell] + values[x < width - 1 ? cell + 1 : cell]
                    + values[cell - down] + values[cell + up];
                values[cell] += isFree[cell] ? Overshoot * ((around / 4) - values[cell]) : 0;
            }
        }
    }
}
