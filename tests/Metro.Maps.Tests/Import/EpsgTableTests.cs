using System.Diagnostics;
using System.Globalization;
using System.IO.Compression;
using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;
using Metro.Maps.Import.Coordinates;
using static System.FormattableString;

namespace Metro.Maps.Tests.Import;

/// <summary>Compares the table of coordinate systems, and the reader of WKT, with PROJ.</summary>
public sealed class EpsgTableTests
{
    /// <summary>In metres.</summary>
    private const double LeastTolerance = 5, ToleranceBetweenShifts = 30;

    /// <summary>
    /// At a point of each of these, PROJ takes a grid of corrections or the shift of a neighbouring region, since the box of a
    /// shift's area reaches past the land that its accuracy is stated for.
    /// </summary>
    private static readonly int[] OtherShiftInProj = [3772, 3797, 4272, 4275, 5069, 8679, 20824, 27291, 27292];

    /// <summary>PROJ 9.1 leaves out the turn of Belgium's cone, and takes a spherical method's sphere for an ellipsoid.</summary>
    private static readonly int[] WrongInProj = [31300, 9311];

    private static readonly ILookup<int, ProjPoint> Reference = ReadReference();

    /// <summary>A system of each method that PROJ has, and some with unusual units, axes or prime meridians.</summary>
    public static TheoryData<int> Samples =>
    [
        2046, 2056, 2229, 3035, 3068, 3375, 3577, 3832, 4301, 5513, 5514, 5641, 5880, 6201, 6247, 8441, 27200, 27572, 28992,
        29873,
    ];

    /// <summary>tools/epsg-reference.py recorded the points.</summary>
    [Fact]
    public void ToWgs84_TwoPointsInEverySystem_LandWhereProjPutsThem()
    {
        var systems = Reference.Where(points => !WrongInProj.Contains(points.Key)).ToList();
        Assert.Empty(systems.SelectMany(points =>
        {
            var system = EpsgTable.System(points.Key);
            var least = OtherShiftInProj.Contains(points.Key) ? ToleranceBetweenShifts : LeastTolerance;
            return points.Select(point => Fault(system, point, least)).OfType<string>();
        }).ToList());
        Assert.True(systems.Count > 5800, $"Only {systems.Count} systems were compared.");
    }

    [ProjTheory]
    [MemberData(nameof(Samples))]
    public void Parse_CodeAndBothDialectsOfWkt_AgreeWithCs2cs(int code)
    {
        var degrees = Reference[code].First().Degrees;
        var at = Run("cs2cs", ["-f", "%.8f", "OGC:CRS84", $"EPSG:{code}"], Invariant($"{degrees.X} {degrees.Y}"))
            .Split(['\t', ' '], 3)[..2].Select(number => double.Parse(number, CultureInfo.InvariantCulture)).ToArray();

        // cs2cs keeps EPSG's order of axes, which GIS files do not.
        var point = code is 3035 or 3068 or 4301 or 6247 or 8441 ? new Vec(at[1], at[0]) : new Vec(at[0], at[1]);
        var dialects = Run("projinfo", ["--single-line", "-o", "WKT1_GDAL,WKT1_ESRI", $"EPSG:{code}"], "")
            .Split('\n').Where(line => line.Contains("GEOGCS[", StringComparison.Ordinal)).ToList();
        Assert.NotEmpty(dialects);
        Assert.All(
            dialects.Append($"EPSG:{code}"),
            crs => Assert.Null(Fault(SpatialReference.Parse(crs, "file"), new ProjPoint(point, degrees, 0))));
    }

    /// <summary>The examples of IOGP's Guidance Note 7-2, for methods that PROJ 9.1 lacks, in degrees on their datums.</summary>
    [Theory]
    [InlineData(22700, 15707.96, 623165.96, 34.1364697, 37.5215625)]
    [InlineData(22300, 302, 598, 9.7391622, 35.081973)]
    [InlineData(2985, 303169.52, 244055.72, 140.0714, -66.6052278)]
    [InlineData(31300, 251763.2, 153034.13, 5.8073703, 50.6795725)]
    [InlineData(5516, -5568990.91, -6050538.71, 16.8497719, 50.2090117)]
    [InlineData(5515, 6050538.71, 5568990.91, 16.8497719, 50.2090117)]
    public void ToOwnDegrees_PublishedExample_IsReproduced(int code, double x, double y, double longitude, double latitude) =>
        Assert.InRange(Metres(EpsgTable.System(code).ToOwnDegrees()(new Vec(x, y)), new Vec(longitude, latitude)), 0, 1);

    /// <summary>Each is the same as a plain projection, which cs2cs gave these points by.</summary>
    [Theory]
    [InlineData(32600, 32571666.45, 5539109.82, 10, 50)]
    [InlineData(5017, -37364.89, 74119.82, -9, 40)]
    [InlineData(9311, 1921494.53, -1439433.38, -80, 30)]
    [InlineData(3052, 145652.8, -108039.05, -22, 64)]
    public void ToOwnDegrees_KinOfAPlainProjection_Agrees(int code, double x, double y, double longitude, double latitude) =>
        Assert.InRange(Metres(EpsgTable.System(code).ToOwnDegrees()(new Vec(x, y)), new Vec(longitude, latitude)), 0, 1);

    [Fact]
    public void ToWgs84_DatumWithNoShift_IsRefusedByName() => Assert.Contains(
        "EPSG:3828, whose datum 'Taiwan Datum 1967'",
        Assert.Throws<InputException>(() => EpsgTable.System(3828).ToWgs84(new Vec(3e5, 2.7e6), "file")).Message);

    private static double Metres(Vec a, Vec b)
    {
        var east = Math.IEEERemainder(a.X - b.X, 360) * Math.Cos(double.DegreesToRadians(b.Y));
        return new Vec(east, a.Y - b.Y).Length * WebMercator.Circumference / 360;
    }

    /// <summary>How far a point is off; null within 5 m, or within the stated accuracies of Metro's shift and PROJ's.</summary>
    private static string Fault(SpatialReference system, ProjPoint point, double least = LeastTolerance)
    {
        // Where PROJ knows no shift it applies none, and only the projection can be compared.
        var isShifted = point.Accuracy >= 0 && system.Datum.Shifts.Count > 0;
        var convert = isShifted ? system.ToWgs84(point.At, "file") : system.ToOwnDegrees();
        var missed = Metres(convert(point.At), point.Degrees);
        var stated = isShifted ? system.Datum.ShiftAt(point.Degrees).Accuracy + point.Accuracy : 0;
        return missed <= Math.Max(least, stated)
            ? null
            : Invariant($"{system.Name} ({system.Datum.Name}) is {missed:0.0} m off at {point.Degrees}, not within {stated}");
    }

    private static ILookup<int, ProjPoint> ReadReference()
    {
        using var file = File.OpenRead(Path.Combine(Repository.Root, "tests/Metro.Maps.Tests/Import/epsg-reference.tsv.gz"));
        using var text = new StreamReader(new GZipStream(file, CompressionMode.Decompress));
        return text.ReadToEnd().TrimEnd().Split('\n')
            .Select(line => Array.ConvertAll(line.Split('\t'), field => double.Parse(field, CultureInfo.InvariantCulture)))
            .ToLookup(row => (int)row[0], row => new ProjPoint(new Vec(row[1], row[2]), new Vec(row[3], row[4]), row[5]));
    }

    private static string Run(string program, string[] arguments, string input)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        start.Environment["PROJ_NETWORK"] = "OFF";
        using var process = Process.Start(start);
        process.StandardInput.Write(input);
        process.StandardInput.Close();
        return process.StandardOutput.ReadToEnd();
    }

    private sealed record ProjPoint(Vec At, Vec Degrees, double Accuracy);

    /// <summary>A theory that needs PROJ's programs, and is skipped without them.</summary>
    private sealed class ProjTheoryAttribute : TheoryAttribute
    {
        public ProjTheoryAttribute()
        {
            var folders = Environment.GetEnvironmentVariable("PATH")?.Split(Path.PathSeparator) ?? [];
            if (!Repository.IsCi && !folders.Any(folder => File.Exists(Path.Combine(folder, "cs2cs"))))
            {
                Skip = "PROJ's cs2cs is not installed (Debian: proj-bin).";
            }
        }
    }
}
