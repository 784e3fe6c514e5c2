using System.Globalization;
using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;
using Metro.Maps.Import.Coordinates;
using NetTopologySuite.Geometries;

namespace Metro.Maps.Import.Gis;

/// <summary>Brings the layers of a job into Web Mercator metres, each from the coordinate system that fits it.</summary>
internal static class Reprojection
{
    /// <summary>No transit runs beyond these latitudes.</summary>
    private const double Southernmost = -60, Northernmost = 72;

    /// <summary>How many degrees outside its area a system is still used, as when one UTM zone serves a whole country.</summary>
    private const double AreaMargin = 20;

    /// <summary>How many degrees outside its area a datum shift still holds to a few metres.</summary>
    private const double ShiftMargin = 1;

    /// <summary>Converts the layers.</summary>
    /// <param name="layers">The layers, in their own coordinates.</param>
    /// <param name="chosenCrs">
    /// The system that the user names. It overrides a layer's own, unless that puts the layer nearer to those that name none.
    /// </param>
    /// <param name="log">Is told of doubtful systems.</param>
    /// <exception cref="InputException">A system is unknown or missing, or the coordinates do not fit it.</exception>
    public static List<SourceLayer> ToWebMercator(IReadOnlyList<SourceLayer> layers, string? chosenCrs, ImportLog log)
    {
        var extents = layers.Select(Extent).ToList();
        var converted = new List<SourceLayer>();
        foreach (var (layer, extent) in layers.Zip(extents))
        {
            if (extent is null)
            {
                converted.Add(layer);
                continue;
            }

            var crs = chosenCrs ?? layer.Crs;
            if (chosenCrs is not null && layer.Crs is not null)
            {
                var others = layers.Zip(extents).Where(other => other.First.Crs is null && other.Second is not null)
                    .Select(other => Centre(other.Second!.Value, chosenCrs)).OfType<Vec>().ToList();
                crs = FitsOwnBetter(extent.Value, layer.Crs, chosenCrs, others) ? layer.Crs : chosenCrs;
            }

            converted.Add(Convert(layer, extent.Value, crs, log));
        }

        return converted;
    }

    /// <summary>Exports put a feature with no position at 0, 0.</summary>
    private static bool HasPosition(SourceFeature feature) => feature.Shape is { IsEmpty: false } and not Point { X: 0, Y: 0 };

    /// <summary>The box round a layer's coordinates; null where it has none.</summary>
    private static Box? Extent(SourceLayer layer)
    {
        var extent = new Envelope();
        foreach (var feature in layer.Features.Where(HasPosition))
        {
            if (!Array.TrueForAll(feature.Shape!.Coordinates, at => double.IsFinite(at.X) && double.IsFinite(at.Y)))
            {
                throw new InputException($"{layer.Name}, {feature.Place}, has a position that is not a pair of numbers.");
            }

            extent.ExpandToInclude(feature.Shape.EnvelopeInternal);
        }

        return extent.IsNull ? null : new Box(new Vec(extent.MinX, extent.MinY), new Vec(extent.MaxX, extent.MaxY));
    }

    private static bool FitsOwnBetter(Box extent, string own, string chosen, List<Vec> others)
    {
        double DistanceToOthers(string crs) =>
            Centre(extent, crs) is { } centre ? others.Min(centre.DistanceTo) : double.PositiveInfinity;
        return others.Count > 0 && DistanceToOthers(own) < DistanceToOthers(chosen);
    }

    /// <summary>Where a system would put the middle of a layer, in degrees; null where it would put it nowhere.</summary>
    private static Vec? Centre(Box extent, string crs)
    {
        try
        {
            var centre = SystemOf(crs, extent, "").ToWgs84(extent.Centre, "")(extent.Centre);
            return IsOnEarth(centre) ? centre : null;
        }
        catch (Exception failure) when (failure is InputException || IsProjNets(failure))
        {
            return null;
        }
    }

    /// <summary>Converters often leave the old system's name on coordinates that they have turned into degrees.</summary>
    private static SpatialReference SystemOf(string? crs, Box extent, string file)
    {
        var inDegrees = Math.Max(Math.Max(-extent.Min.X, extent.Max.X), Math.Max(-extent.Min.Y, extent.Max.Y)) <= 180;
        try
        {
            var system = crs is null ? SpatialReference.Wgs84 : SpatialReference.Parse(crs, file);
            return inDegrees && system.Projection is not null ? SpatialReference.Wgs84 : system;
        }
        catch (InputException) when (inDegrees)
        {
            return SpatialReference.Wgs84;
        }
    }

    private static SourceLayer Convert(SourceLayer layer, Box extent, string? crs, ImportLog log)
    {
        var system = SystemOf(crs, extent, layer.Name);
        try
        {
            var toDegrees = system.Projection is null
                ? FromGeographic(layer, system, extent, log)
                : FromProjected(layer, system, extent.Centre, log);
            var features = layer.Features.ConvertAll(feature => HasPosition(feature) ? Moved(feature, toDegrees) : feature);
            return layer with { Features = features };
        }
        catch (Exception failure) when (IsProjNets(failure))
        {
            throw new InputException(
                $"{layer.Name} cannot be converted from its coordinate system, {system.Name}: {failure.Message.TrimEnd('.')}.",
                failure);
        }
    }

    private static SourceFeature Moved(SourceFeature feature, Func<Vec, Vec> toDegrees)
    {
        var shape = feature.Shape!.Copy();
        foreach (var coordinate in shape.Coordinates)
        {
            var degrees = toDegrees(new Vec(coordinate.X, coordinate.Y));
            var latitude = Math.Clamp(degrees.Y, -WebMercator.MaxLatitude, WebMercator.MaxLatitude);
            (coordinate.X, coordinate.Y) = WebMercator.Project(degrees with { Y = latitude });
        }

        shape.GeometryChanged();
        return feature with { Shape = shape };
    }

    private static Func<Vec, Vec> FromGeographic(SourceLayer layer, SpatialReference system, Box extent, ImportLog log)
    {
        var box = new Box(extent.Min * system.Unit, extent.Max * system.Unit);
        if (IsOnEarth(box.Min) && IsOnEarth(box.Max) && box.Max.Y >= Southernmost && box.Min.Y <= Northernmost)
        {
            return ToWgs84(layer, system, extent.Centre, log);
        }

        var (place, worst) = layer.Features.Where(HasPosition)
            .SelectMany(feature => feature.Shape!.Coordinates.Select(at => (feature.Place, At: at)))
            .MaxBy(point => Math.Max(Math.Abs(point.At.X) / 2, Math.Abs(point.At.Y)));
        static bool IsInDegrees(SourceFeature feature) =>
            IsOnEarth(new Vec(feature.Shape!.Coordinate.X, feature.Shape.Coordinate.Y));
        var example = string.Create(CultureInfo.InvariantCulture, $"{worst.X:0.####}, {worst.Y:0.####} in {place}");
        throw new InputException(
            IsOnEarth(Swapped(box.Min)) && IsOnEarth(Swapped(box.Max))
                ? $"{layer.Name} seems to have latitude and longitude swapped ({example}): longitude comes first."
                : layer.Features.Where(HasPosition).CountBy(IsInDegrees).MaxBy(same => same.Value).Key
                ? $"{layer.Name} has a position that is not in degrees ({example}), unlike most: correct it."
                : $"{layer.Name} has projected coordinates ({example}) and names no system for them: name it with --crs, "
                    + "such as --crs EPSG:3857.");
    }

    private static Func<Vec, Vec> FromProjected(SourceLayer layer, SpatialReference system, Vec centre, ImportLog log)
    {
        // Many national grids call the northing x, and files follow them.
        var isOutside = DegreesOutside(system, centre) > AreaMargin;
        var isSwapped = isOutside && DegreesOutside(system, Swapped(centre)) == 0;
        var toDegrees = ToWgs84(layer, system, isSwapped ? Swapped(centre) : centre, log);
        if (isOutside)
        {
            log.Warn(isSwapped
                ? $"Swapped x and y in {layer.Name}, since only that puts it where {system.Name} is used."
                : $"{layer.Name} lies far from where {system.Name} is used: check the system that it or --crs names.");
        }

        return at =>
        {
            var degrees = toDegrees(isSwapped ? Swapped(at) : at);
            return IsOnEarth(degrees) ? degrees : throw new InputException(
                $"{layer.Name} has coordinates that do not fit its coordinate system, {system.Name}: "
                + "check the system that it or --crs names.");
        };
    }

    private static Func<Vec, Vec> ToWgs84(SourceLayer layer, SpatialReference system, Vec centre, ImportLog log)
    {
        var toDegrees = system.ToWgs84(centre, layer.Name);
        var place = toDegrees(centre);
        if (system.Datum.ShiftAt(place) is { IsHelmertZero: false } shift && shift.Area.DegreesTo(place) > ShiftMargin)
        {
            log.Warn($"No shift of the datum '{system.Datum.Name}' is published for where {layer.Name} lies. Took the nearest, "
                + "so its positions may be a hundred metres or so off.");
        }

        return toDegrees;
    }

    private static double DegreesOutside(SpatialReference system, Vec at)
    {
        var toDegrees = system.ToOwnDegrees();
        try
        {
            return system.Area.DegreesTo(toDegrees(at));
        }
        catch (Exception failure) when (IsProjNets(failure))
        {
            return double.PositiveInfinity;
        }
    }

    /// <summary>ProjNet's ways to say that a point is off the map, or that a system makes no sense.</summary>
    private static bool IsProjNets(Exception failure) =>
        failure is ArgumentException or NotSupportedException or ArithmeticException or InvalidOperationException;

    private static bool IsOnEarth(Vec degrees) => Math.Abs(degrees.X) <= 180 && Math.Abs(degrees.Y) <= 90;

    private static Vec Swapped(Vec at) => new(at.Y, at.X);
}
