using Metro.Maps.Geometry;
using Metro.Maps.Import;
using static System.FormattableString;

namespace Metro.Maps.Tests.Import;

public sealed class CoordinateSystemTests : IDisposable
{
    private readonly Town town = new();

    public void Dispose() => town.Dispose();

    /// <summary>
    /// Each point is the system's origin, or a landmark, whose place in WGS 84 is known apart from the projection.
    /// </summary>
    [Theory]
    [InlineData("EPSG:3857", 1113194.91, 6446275.84, 10, 50)]
    [InlineData("urn:ogc:def:crs:EPSG::32632", 500000, 5538630.7, 9, 50)]
    [InlineData("EPSG:25833", 500000, 5538630.7, 15, 50)]
    [InlineData("EPSG:32723", 500000, 4461369.3, -45, -50)]
    [InlineData("EPSG:28356", 500000, 4461369.3, 153, -50)]
    [InlineData("EPSG:7856", 500000, 4461369.3, 153, -50)]
    [InlineData("EPSG:31983", 500000, 4461369.3, -45, -50)]
    [InlineData("EPSG:26918", 500000, 5538630.7, -75, 50)]
    [InlineData("EPSG:2154", 700000, 6600000, 3, 46.5)]
    [InlineData("EPSG:3949", 1700000, 8200000, 3, 49)]
    [InlineData("EPSG:2263", 984250, 1000, -74, 40.16941)]
    [InlineData("EPSG:27700", 530268, 179640, -0.12463, 51.50073)] // Big Ben
    [InlineData("EPSG:28992", 155000, 463000, 5.38721, 52.15517)] // Amersfoort
    [InlineData("EPSG:2056", 2600000, 1200000, 7.43863, 46.95108)] // Bern
    [InlineData("EPSG:21781", 700000, 100000, 8.7305, 46.04413)]
    [InlineData("EPSG:31370", 148855, 170700, 4.3525, 50.8467)] // Brussels, Grand-Place
    [InlineData("EPSG:3414", 28001.642, 38744.572, 103.83333, 1.36667)]
    [InlineData("EPSG:2326", 836694.05, 819069.8, 114.18101, 22.3106)]
    public void Read_KnownSystem_LandsWithinFiftyMetres(string crs, double x, double y, double longitude, double latitude)
    {
        var at = Projected($"'crs':{{'type':'name','properties':{{'name':'{crs}'}}}},", x, y).Read().NodeOf("A").Position;
        Assert.InRange(at.DistanceTo(WebMercator.Project(new Vec(longitude, latitude))) / WebMercator.Scale(at), 0, 50);
    }

    [Fact]
    public void Read_SystemGivenAsWkt_IsUsed()
    {
        const string wkt = """
            PROJCS["Local",GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.257223563]],
            PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],
            PARAMETER["False_Easting",1000.0],PARAMETER["False_Northing",2000.0],PARAMETER["Central_Meridian",20.0],
            PARAMETER["Scale_Factor",1.0],PARAMETER["Latitude_Of_Origin",40.0],UNIT["Meter",1.0]]
            """;
        var at = WebMercator.Unproject(Projected("", 1000, 2000).Read(new ImportOptions { Crs = wkt }).NodeOf("A").Position);
        Assert.Equal((20, 40), (Math.Round(at.X, 5), Math.Round(at.Y, 5)));
    }

    [Theory]
    [InlineData("urn:ogc:def:crs,crs:EPSG::25832,crs:EPSG::5783")]
    [InlineData("urn:ogc:def:crs:EPSG:6.18.3:25832")]
    [InlineData("http://www.opengis.net/def/crs/EPSG/0/25832")]
    [InlineData("http://spatialreference.org/ref/epsg/25832/proj4/")]
    [InlineData("EPSG:25832+5783")]
    [InlineData("EPSG:5555")]
    [InlineData("25832")]
    [InlineData("PROJCRS[\"UTM\",BASEGEOGCRS[\"ETRS89\",ID[\"EPSG\",4258]],ID[\"EPSG\",25832]]")]
    public void Read_AnySpellingOfACode_IsThatSystem(string crs) =>
        AssertAt(10, 50, Projected("", 571666.45, 5539109.82).Read(new ImportOptions { Crs = crs }));

    [Fact]
    public void Read_DegreesOnAnOldDatum_AreShifted() =>
        AssertAt(139.7, 35.7, Projected("'crs':'EPSG:4301',", 139.703229, 35.696765).Read());

    [Fact]
    public void Read_DegreesUnderAStaleProjectedSystem_StayAsTheyAre() =>
        AssertAt(10, 50, Projected("'crs':'EPSG:31467',", 10, 50).Read());

    [Fact]
    public void Read_NorthingFirst_IsSwappedWithAWarning()
    {
        var imported = Projected("'crs':'EPSG:25832',", 5539109.82, 571666.45).Read();
        AssertAt(10, 50, imported);
        Assert.Contains("Swapped x and y", imported.Warnings);
    }

    [Fact]
    public void Read_OptionAgainstTheFilesOwnSystem_Overrides() =>
        AssertAt(10, 50, Projected("'crs':'EPSG:25833',", 571666.45, 5539109.82).Read(new ImportOptions { Crs = "25832" }));

    [Fact]
    public void Read_OptionForOneFileOfTwo_LeavesTheOtherItsOwnSystem()
    {
        string Point(string name, int x) =>
            $"{{'properties':{{'name':'{name}'}},'geometry':{{'type':'Point','coordinates':[{x},6446276]}}}}";
        const string track = "{'type':'LineString','coordinates':[[571666,5539110],[573000,5539128]]}";
        town.GeoJson($"{{'properties':{{'line':'1'}},'geometry':{track}}}")
            .Json($"{{'crs':'EPSG:3857','features':[{Point("A", 1113195)},{Point("B", 1115200)}]}}");
        AssertAt(10, 50, town.Read(new ImportOptions { Crs = "EPSG:25832" }));
    }

    [Theory]
    [InlineData("PROJCS[\"Odd\",GEOGCS[\"G\",DATUM[\"D\",SPHEROID[\"S\",6378137,298]]],PROJECTION[\"Robinson\"]]", "'Robinson'")]
    [InlineData("PROJCS[\"Odd\",GEOGCS[\"G\",DATUM[\"Old\",SPHEROID[\"S\",6377000,299]]],PROJECTION[\"Cassini\"]]", "'Old'")]
    [InlineData("LOCAL_CS[\"Site grid\"]", "'Site grid'")]
    [InlineData("PROJCS[\"Odd\",GEOGCS[", "brackets")]
    public void Read_WktThatCannotBeConverted_IsRefusedByName(string wkt, string words) =>
        Assert.Contains(words, Projected("", 5000, 5000).Refusal(new ImportOptions { Crs = wkt }));

    [Theory]
    [InlineData("", 500000, 5538630, "projected coordinates")]
    [InlineData("'crs':{'properties':{'name':'EPSG:99999'}},", 500000, 5538630, "give its WKT with --crs")]
    [InlineData("", 35.68, 139.76, "swapped")]
    [InlineData("", 38.9, -77.03, "swapped")]
    public void Read_UnusableCoordinates_SaysWhy(string crs, double x, double y, string words) =>
        Assert.Contains(words, Projected(crs, x, y).Refusal());

    [Fact]
    public void Read_StationsSwappedAgainstTheTracks_SaysSo() =>
        Assert.Contains("swapped", town.GeoJson(town.Track("'line':'1'", "A B"))
        .GeoJson("{'properties':{'name':'A'},'geometry':{'type':'Point','coordinates':[50,10]}}").Refusal());

    private static void AssertAt(double longitude, double latitude, Imported imported)
    {
        var at = imported.NodeOf("A").Position;
        Assert.InRange(at.DistanceTo(WebMercator.Project(new Vec(longitude, latitude))) / WebMercator.Scale(at), 0, 5);
    }

    private Town Projected(string crs, double x, double y)
    {
        var (a, b) = (Invariant($"[{x},{y}]"), Invariant($"[{x + (x > 180 ? 3000 : 0.01)},{y}]"));
        string Feature(string name, string type, string at) =>
            $"{{'properties':{{'name':'{name}'}},'geometry':{{'type':'{type}','coordinates':{at}}}}}";
        return town.Json(
            $"{{{crs}'features':[{Feature("1", "LineString", $"[{a},{b}]")},"
            + $"{Feature("A", "Point", a)},{Feature("B", "Point", b)}]}}");
    }
}
