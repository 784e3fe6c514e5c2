using Metro.Maps.Geometry;
using static Metro.Maps.Import.Coordinates.ProjectionMethod;

namespace Metro.Maps.Import.Coordinates;

/// <summary>Picks the inverse of a projection: ProjNet's where it has the method or a close kin, or else Metro's own.</summary>
/// <remarks>The methods and their constants are those of IOGP's Guidance Note 7, part 2.</remarks>
internal static class InverseProjection
{
    /// <summary>The turn of Belgium's cone of 1972, in degrees on the map.</summary>
    private const double BelgianTurn = 29.2985 / 3600;

    /// <summary>What each UTM zone adds to a zoned easting, in metres, and its width in degrees.</summary>
    private const double ZonePrefix = 1e6, ZoneWidth = 6;

    /// <summary>From metres east and north of the origin, to degrees from the datum's prime meridian.</summary>
    /// <exception cref="ArgumentException">The parameters make no projection.</exception>
    /// <exception cref="NotSupportedException">The method is one that EPSG has withdrawn.</exception>
    public static Func<Vec, Vec> Of(ProjectionDefinition projection, Spheroid spheroid)
    {
        // A scale factor enlarges the whole map about its origin. ProjNet's conics ignore theirs, so none is passed on.
        var unscaled = Unscaled(projection, spheroid);
        return metres => unscaled(metres / projection.Scale);
    }

    private static Func<Vec, Vec> Unscaled(ProjectionDefinition projection, Spheroid spheroid)
    {
        Func<Vec, Vec> ByProjNet(string name) => ProjNetProjection.Inverse(name, projection, spheroid);
        var own = new ProjectionFormulas(projection, spheroid);
        return projection.Method switch
        {
            TransverseMercator or TransverseMercatorSouth or TransverseMercator3D => ByProjNet("transverse_mercator"),
            ZonedTransverseMercator => Zoned(ByProjNet("transverse_mercator"), projection.Scale),
            LambertConic or LambertConicOneParallel or LambertConicWest or LambertConicMichigan =>
                ByProjNet("lambert_conformal_conic"),
            LambertConicBelgium => Unscaled(WithoutBelgianTurn(projection), spheroid),
            Albers => ByProjNet("albers"),
            Cassini => ByProjNet("cassini_soldner"),
            HyperbolicCassini => own.Hyperbolic(ByProjNet("cassini_soldner")),
            ObliqueStereographic => ByProjNet("oblique_stereographic"),
            Polyconic => ByProjNet("polyconic"),

            // ProjNet has the names of the two variants the other way round from all other software.
            HotineA => ByProjNet("oblique_mercator"),
            HotineB => ByProjNet("hotine_oblique_mercator"),

            // The modified form adds a correction of under a metre, which is left out.
            Krovak or KrovakEastNorth or ModifiedKrovak or ModifiedKrovakEastNorth => ByProjNet("krovak"),
            LambertAzimuthal => ByProjNet("lambert_azimuthal_equal_area"),
            SphericalLambertAzimuthal =>
                ProjNetProjection.Inverse("lambert_azimuthal_equal_area", projection, new Spheroid(spheroid.AuthalicRadius, 0)),
            _ => own.Inverse(),
        };
    }

    /// <summary>A turn of a cone about its apex is a move of its central meridian.</summary>
    private static ProjectionDefinition WithoutBelgianTurn(ProjectionDefinition projection)
    {
        var coneConstant = Math.Sin(double.DegreesToRadians((projection.FirstParallel + projection.SecondParallel) / 2 ?? 0));
        return projection with { Method = LambertConic, Longitude = projection.Longitude + (BelgianTurn / coneConstant) };
    }

    private static Func<Vec, Vec> Zoned(Func<Vec, Vec> inverse, double scale) => metres =>
    {
        var zone = Math.Round(metres.X * scale / ZonePrefix);
        return inverse(metres with { X = metres.X - (zone * ZonePrefix / scale) }) + new Vec((zone - 0.5) * ZoneWidth, 0);
    };
}
