using Metro.Maps.Geometry;
using Metro.Maps.Landscapes.Rasters;
using Metro.Maps.Networks;

namespace Metro.Maps.Landscapes.Geography;

/// <summary>Water of every kind on one raster, where overlaps, seams and invalid polygons no longer matter.</summary>
internal sealed class WaterMask
{
    /// <summary>How far from a coastline its two sides are sampled, in cells: just clear of the line's own.</summary>
    private const double Offing = 1.3;

    /// <summary>A patch between coastlines lies on one side of them if this share of its samples does. Else it leaks.</summary>
    private const double Sealed = 0.92;

    private const int Dry = 0, Wet = 1;

    /// <param name="raster">A grid on the ground.</param>
    /// <param name="features">The water and the land.</param>
    public WaterMask(Raster raster, IReadOnlyList<WaterFeature> features)
    {
        Raster = raster;
        IsTidal = Sea(features);
        Features = new WaterFeature?[raster.Count];
        foreach (var area in features.Where(feature => feature.Kind == WaterKind.Area))
        {
            raster.Fill(Features, area.Parts, area);
        }

        // Outlines keep a river in one piece where it is narrower than a cell. Lines come last, since they have the names.
        foreach (var feature in features.Where(feature => feature.Kind is WaterKind.Area or WaterKind.Canal or WaterKind.River)
            .OrderBy(feature => feature.Kind != WaterKind.Area).ThenBy(feature => feature.Kind == WaterKind.River))
        {
            foreach (var cell in feature.Parts.SelectMany(raster.Along))
            {
                Features[cell] = feature;
            }
        }

        IsWater = raster.Map(cell => IsTidal[cell] || Features[cell] is not null);
    }

    public Raster Raster { get; }

    public bool[] IsWater { get; }

    /// <summary>Whether a cell lies beyond a coastline, or outside the land that is given.</summary>
    public bool[] IsTidal { get; }

    /// <summary>The river or body of water that covers each cell, if any.</summary>
    public WaterFeature?[] Features { get; }

    private bool[] Sea(IReadOnlyList<WaterFeature> features)
    {
        var land = features.Where(feature => feature.Kind == WaterKind.Land).ToList();
        var coasts = features.Where(feature => feature.Kind == WaterKind.Coast).SelectMany(feature => feature.Parts).ToList();
        var isSea = coasts.Count > 0 ? BeyondCoasts(coasts) : Raster.Map(_ => land.Count > 0);
        land.ForEach(polygon => Raster.Fill(isSea, polygon.Parts, false));
        return isSea;
    }

    /// <summary>Each cell takes the side of the nearest coastline, so that pieces need not join or reach the edge.</summary>
    private bool[] BeyondCoasts(List<Vec[]> coasts)
    {
        var isCoast = Raster.Mask(coasts.SelectMany(Raster.Along));
        var patches = new Patches(Raster, Array.ConvertAll(isCoast, isOn => !isOn));
        var wet = new int[patches.Count];
        var all = new int[patches.Count];
        var votes = new int[Raster.Count];
        foreach (var (cell, side) in coasts.SelectMany(Samples).Where(sample => !isCoast[sample.Cell]))
        {
            votes[cell] |= 1 << side;
            wet[patches.Of[cell]] += side;
            all[patches.Of[cell]]++;
        }

        var sides = Raster.Map(cell => isCoast[cell] ? Patches.None : SideOf(patches.Of[cell], votes[cell]));
        Patches.Grow(Raster, sides);
        return Array.ConvertAll(sides, side => side != Dry);

        int SideOf(int patch, int vote) =>
            wet[patch] >= Sealed * all[patch] ? Wet
            : wet[patch] <= (1 - Sealed) * all[patch] ? Dry
            : vote switch { 1 << Dry => Dry, 1 << Wet => Wet, _ => Patches.Undecided };
    }

    /// <summary>Cells on either side of a coastline, about one to a cell of its length.</summary>
    private IEnumerable<(int Cell, int Side)> Samples(Vec[] coast)
    {
        foreach (var segment in Polyline.Segments(Polyline.Simplified(coast, Raster.CellSize / 2)))
        {
            var toLand = (segment.B - segment.A).Unit.Left * (Offing * Raster.CellSize);
            var steps = Math.Round(segment.A.DistanceTo(segment.B) / Raster.CellSize);
            for (var step = 0; step < steps; step++)
            {
                var at = segment.At((step + 0.5) / steps);
                if (Raster.Bounds.Meets(new Box(at, at)))
                {
                    yield return (Raster.CellAt(at + toLand), Dry);
                    yield return (Raster.CellAt(at - toLand), Wet);
                }
            }
        }
    }
}
