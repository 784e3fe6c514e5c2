using Metro.Maps.Geometry;
using Metro.Maps.Landscapes.Rasters;
using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.OverlayNG;
using NetTopologySuite.Operation.Polygonize;

namespace Metro.Maps.Landscapes.Routing;

/// <summary>Makes polygons of the faces between a partition's borders.</summary>
/// <remarks>A border that ends on the edge of the grid goes on far beyond it, for a variant whose page is larger.</remarks>
internal static class Faces
{
    /// <summary>Each face, with the label of its cells and one of those cells.</summary>
    public static List<(int Label, int Cell, List<Vec[]> Rings)> Of(Raster cells, IEnumerable<Vec[]> borders, int[] labels)
    {
        // In whole cells the arithmetic is exact, so a border that ends on another meets it.
        var far = 2 * (cells.Width + cells.Height);
        Vec[] frame = [new(-far, -far), new(far, -far), new(far, far), new(-far, far), new(-far, -far)];
        var lines = borders.Select(border => Array.ConvertAll(border, InCells))
            .SelectMany(border => (Vec[][])[border, Outwards(border[0]), Outwards(border[^1])])
            .Append(frame).Where(line => line.Length > 1)
            .Select(line => GeometryFactory.Default.CreateLineString(Clipping.Coordinates(line)));
        var polygonizer = new Polygonizer();
        polygonizer.Add(OverlayNGRobust.Union(lines));
        var faces = new List<(int, int, List<Vec[]>)>();
        foreach (var face in polygonizer.GetPolygons().Cast<Polygon>())
        {
            var rings = face.InteriorRings.Prepend(face.ExteriorRing)
                .Select(ring => Array.ConvertAll(Clipping.Points(ring.Coordinates), InEms)).ToList();
            var isInside = new bool[cells.Count];
            cells.Fill(isInside, rings, true);
            var own = Enumerable.Range(0, cells.Count).Where(cell => isInside[cell]).ToList();
            if (own.Count > 0)
            {
                var label = own.CountBy(cell => labels[cell]).MaxBy(count => count.Value).Key;
                faces.Add((label, own[own.Count / 2], rings));
            }
        }

        return faces;

        Vec InCells(Vec at) =>
            new(Math.Round((at.X - cells.Origin.X) / cells.CellSize), Math.Round((at.Y - cells.Origin.Y) / cells.CellSize));

        Vec InEms(Vec at) => cells.Origin + (at * cells.CellSize);

        Vec[] Outwards(Vec end) =>
            end.X == 0 || end.X == cells.Width ? [end, end with { X = end.X == 0 ? -far : far }]
            : end.Y == 0 || end.Y == cells.Height ? [end, end with { Y = end.Y == 0 ? -far : far }]
            : [];
    }
}
