using Metro.Maps.Landscapes.Rasters;

namespace Metro.Maps.Landscapes.Geography;

/// <summary>Tells seas and lakes, which a map draws as areas, from rivers and straits, which it draws at an even width.</summary>
internal static class OpenWater
{
    /// <summary>Water is open where it is this far from land, as a share of the network's extent.</summary>
    private const double Offshore = 0.015;

    /// <summary>Open water reaches on into an inlet until that is this share as wide.</summary>
    private const double Inlet = 0.4;

    /// <summary>A lake of its own counts from this share of that width.</summary>
    private const double Lake = 0.25;

    /// <summary>A lake's area is at most this many times the square of its greatest distance from land. A disc has π.</summary>
    private const double Compact = 30;

    /// <summary>A smaller patch of land, in cells, is a pier or a rock, and no place for a station.</summary>
    private const int Speck = 12;

    /// <summary>The longest side of an islet that can be left out, as a share of the network's extent.</summary>
    private const double Islet = 0.06;

    /// <summary>Floods the islands that have no station and are smaller than the water round them.</summary>
    /// <param name="raster">A grid on the ground.</param>
    /// <param name="isWater">Changed in place.</param>
    /// <param name="stations">The stations' cells.</param>
    /// <param name="extent">The network's longer side, in cells.</param>
    public static void FloodIslets(Raster raster, bool[] isWater, IEnumerable<int> stations, double extent)
    {
        var isLand = Array.ConvertAll(isWater, wet => !wet);
        var land = new Patches(raster, isLand);
        var toLand = new DistanceField(raster, isLand);
        var waters = new int[land.Count];
        var inhabited = stations.Select(cell => land.Of[cell]).ToHashSet();
        for (var cell = 0; cell < isWater.Length && land.Count > 0; cell++)
        {
            waters[land.Of[toLand.Nearest[cell]]] += isWater[cell] ? 1 : 0;
        }

        var largest = Math.Pow(Islet * extent, 2);
        var isFlooded = land.Areas
            .Select((area, patch) => area < Speck || (!inhabited.Contains(patch) && area < Math.Min(largest, 2 * waters[patch])))
            .ToArray();
        for (var cell = 0; cell < isWater.Length; cell++)
        {
            isWater[cell] = isWater[cell] || isFlooded[land.Of[cell]];
        }
    }

    /// <summary>Whether each cell is open water: a morphological opening with two thresholds.</summary>
    /// <param name="raster">A grid on the ground.</param>
    /// <param name="depth">Each cell's distance from land, in cells.</param>
    /// <param name="extent">The network's longer side, in cells.</param>
    public static bool[] Find(Raster raster, float[] depth, double extent)
    {
        var offshore = Offshore * extent;
        var inlet = Inlet * Offshore * extent;
        if (depth.Max() < Lake * offshore)
        {
            return new bool[raster.Count];
        }

        var cores = new Patches(raster, Array.ConvertAll(depth, cells => cells >= inlet));
        var isOpen = Array.ConvertAll(cores.Peaks(depth), peak => depth[peak] >= offshore);
        var toCore = new DistanceField(raster, Array.ConvertAll(cores.Of, core => core != Patches.None && isOpen[core]));
        var bodies = new Patches(raster, Array.ConvertAll(depth, cells => cells > 0));
        var isLake = bodies.Peaks(depth)
            .Select((peak, body) => depth[peak] >= Lake * offshore && bodies.Areas[body] < Compact * depth[peak] * depth[peak])
            .ToArray();

        // The diagonal of the opening's radius reaches into the corners of a shore.
        var reach = Math.Sqrt(2) * inlet;
        return raster.Map(cell => depth[cell] > 0 && (toCore.Distance[cell] <= reach || isLake[bodies.Of[cell]]));
    }
}
