using System.Diagnostics.CodeAnalysis;
using Metro.Maps.Geometry;
using ProjNet.CoordinateSystems;

namespace Metro.Maps.Import.Coordinates;

/// <summary>Sets up one of ProjNet's projections, in metres and degrees, with no false origin and a scale of 1.</summary>
internal static class ProjNetProjection
{
    private const DynamicallyAccessedMemberTypes Constructors = DynamicallyAccessedMemberTypes.PublicConstructors;
    private const string Namespace = "ProjNet.CoordinateSystems.Projections.";
    private const string Assembly = "ProjNET";

    /// <summary>From metres to degrees, by the projection that ProjNet's registry has under a name.</summary>
    /// <remarks>The registry finds all its projections' constructors by reflection, so trimming must keep them.</remarks>
    [DynamicDependency(Constructors, Namespace + "AlbersProjection", Assembly)]
    [DynamicDependency(Constructors, Namespace + "CassiniSoldnerProjection", Assembly)]
    [DynamicDependency(Constructors, Namespace + "HotineObliqueMercatorProjection", Assembly)]
    [DynamicDependency(Constructors, Namespace + "KrovakProjection", Assembly)]
    [DynamicDependency(Constructors, Namespace + "LambertAzimuthalEqualAreaProjection", Assembly)]
    [DynamicDependency(Constructors, Namespace + "LambertConformalConic2SP", Assembly)]
    [DynamicDependency(Constructors, Namespace + "Mercator", Assembly)]
    [DynamicDependency(Constructors, Namespace + "ObliqueMercatorProjection", Assembly)]
    [DynamicDependency(Constructors, Namespace + "ObliqueStereographicProjection", Assembly)]
    [DynamicDependency(Constructors, Namespace + "PolyconicProjection", Assembly)]
    [DynamicDependency(Constructors, Namespace + "PseudoMercator", Assembly)]
    [DynamicDependency(Constructors, Namespace + "TransverseMercator", Assembly)]
    public static Func<Vec, Vec> Inverse(string name, ProjectionDefinition projection, Spheroid spheroid)
    {
        // A cone with one standard parallel touches the ellipsoid there.
        var firstParallel = projection.FirstParallel ?? projection.Latitude;
        List<ProjectionParameter> parameters =
        [
            new("latitude_of_origin", projection.Latitude),
            new("central_meridian", projection.Longitude),
            new("standard_parallel_1", firstParallel),
            new("standard_parallel_2", projection.SecondParallel ?? firstParallel),
            new("pseudo_standard_parallel_1", firstParallel),
            new("azimuth", projection.Azimuth),
            new("rectified_grid_angle", projection.Skew ?? projection.Azimuth),
            new("scale_factor", 1),
            new("false_easting", 0),
            new("false_northing", 0),
        ];
        var factory = new CoordinateSystemFactory();
        var geographic = GeodeticDatum.InProjNet(spheroid, null);
        var projected = factory.CreateProjectedCoordinateSystem(
            name,
            geographic,
            factory.CreateProjection(name, name, parameters),
            LinearUnit.Metre,
            new AxisInfo("x", AxisOrientationEnum.East),
            new AxisInfo("y", AxisOrientationEnum.North));
        return GeodeticDatum.Between(projected, geographic);
    }
}
