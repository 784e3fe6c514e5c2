using System.Buffers.Binary;
using System.Text;
using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;
using Metro.Maps.Import;
using Metro.Maps.Import.Gis;
using NetTopologySuite.Features;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;
using NetTopologySuite.IO.Esri;

namespace Metro.Maps.Tests.Import;

/// <summary>Shapefiles, GeoPackage, KML and GeoJSON text sequences.</summary>
public sealed class GisFormatTests : IDisposable
{
    private readonly Town town = new();

    public void Dispose() => town.Dispose();

    [Theory]
    [InlineData("zip")]
    [InlineData("folder")]
    [InlineData("geopackage")]
    [InlineData("geopackage in WAL mode")]
    [InlineData("kml")]
    [InlineData("kml in UTF-16")]
    [InlineData("kmz")]
    public void Read_EachFormat_GivesTheSameNetwork(string format)
    {
        var imported = (format switch
        {
            "zip" => town.File(Feed.Zip(GisFile.Shapefiles(Encoding.UTF8))),
            "folder" => town.Folder(GisFile.Shapefiles(Encoding.UTF8)),
            "geopackage" => town.File(GisFile.GeoPackage()),
            "geopackage in WAL mode" => town.File(GisFile.GeoPackage("pragma journal_mode = wal;")),
            "kml" => town.File(GisFile.Kml),
            "kml in UTF-16" => town.File([.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(GisFile.Kml)]),
            _ => town.File(Feed.Zip(new Dictionary<string, byte[]> { ["doc.kml"] = Encoding.UTF8.GetBytes(GisFile.Kml) })),
        }).Read();
        Assert.Equal(("1 2", GisFile.Hops), (imported.Lines, imported.Hops()));
        Assert.InRange(imported.NodeOf("A").Position.DistanceTo(WebMercator.Project(new Vec(10, 50))), 0, 2);
    }

    [Fact]
    public void Read_EveryPartOfLooseShapefiles_ReadsEachOnce()
    {
        using var folder = new ScratchFolder();
        var parts = GisFile.Shapefiles(Encoding.UTF8);
        parts.ToList().ForEach(part => File.WriteAllBytes(folder[part.Key], part.Value));
        var all = Imported.From([.. parts.Keys.Select(name => folder[name])]);
        Assert.Equal(Imported.From([folder["stations.shp"], folder["tracks.shp"]]).Text, all.Text);
        Assert.Equal(GisFile.Hops, all.Hops());
    }

    [Theory]
    [InlineData("stations.cpg", "88591", false)]
    [InlineData("stations.cpg", "ANSI 1252", false)]
    [InlineData("stations.cst", "ISO-8859-1", false)]
    [InlineData("stations.txt", "", true)]
    public void Read_ShapefileInACodePage_KeepsItsAccents(string file, string codePage, bool isUnsure)
    {
        var parts = GisFile.Shapefiles(Encoding.Latin1);
        parts.Remove("stations.cpg");
        parts["stations.dbf"][29] = 0x57;
        parts[file] = Encoding.ASCII.GetBytes(codePage);
        var imported = town.Folder(parts).Read();
        Assert.Equal((GisFile.Hops, isUnsure), (imported.Hops(), imported.Warnings.Contains("says only 'ANSI'")));
    }

    [Fact]
    public void Read_ShapefileThatStatesNoCodePage_AsksForIt()
    {
        var parts = GisFile.Shapefiles(Encoding.Latin1);
        parts.Remove("stations.cpg");
        parts["stations.dbf"][29] = 0;
        Assert.Matches(@"record 3, is not in UTF-8 \('Caf\?'\)", town.Folder(parts).Refusal());
        Assert.Equal(GisFile.Hops, town.Read(new ImportOptions { Encoding = "latin1" }).Hops());
    }

    [Theory]
    [InlineData("1.20000000000e+001")]
    [InlineData("12.000")]
    public void Read_NumberInADbf_IsItsShortestForm(string written)
    {
        const int TypeOfFirstField = 32 + 11;
        var parts = GisFile.Shapefiles(Encoding.UTF8);
        var table = parts["tracks.dbf"];
        table[TypeOfFirstField] = (byte)'F';
        Encoding.ASCII.GetBytes(written).CopyTo(table, BitConverter.ToUInt16(table, 8) + 1);
        Assert.Equal("12 2", town.Folder(parts).Read().Lines);
    }

    [Fact]
    public void Read_ShapefileEditedInPlace_FollowsItsIndex()
    {
        // The first station's record is written again at the end, and the old one is spoilt.
        const int First = 100;
        const int PointRecord = 28;
        var parts = GisFile.Shapefiles(Encoding.UTF8);
        var shapes = parts["stations.shp"];
        parts["stations.shp"] = [.. shapes[..First], .. new byte[PointRecord], .. shapes[(First + PointRecord)..],
            .. shapes[First..(First + PointRecord)]];
        BinaryPrimitives.WriteInt32BigEndian(parts["stations.shp"].AsSpan(24), parts["stations.shp"].Length / 2);
        BinaryPrimitives.WriteInt32BigEndian(parts["stations.shx"].AsSpan(First), shapes.Length / 2);
        Assert.Equal(GisFile.Hops, town.Folder(parts).Read().Hops());
    }

    [Theory]
    [InlineData("MULTIPOINT ((1 2), (3 4))")]
    [InlineData("MULTIPOLYGON (((0 0, 0 9, 9 9, 9 0, 0 0), (1 1, 2 1, 2 2, 1 1)))")]
    [InlineData("MULTILINESTRING Z((0 0 1, 1 0 1), (2 0 1, 3 0 1))")]
    public void ShpFile_EachKindOfShape_IsRead(string wkt) => Assert.Equal(
        new WKTReader().Read(wkt), Assert.Single(ShpFile.Read("file", Shp(wkt), index: null)));

    [Fact]
    public void ShpFile_PartOfOnePoint_LeavesTheOthers()
    {
        const int SecondPartsStart = 100 + 8 + 48;
        var content = Shp("MULTILINESTRING ((0 0, 1 0), (2 0, 3 0))");
        content[SecondPartsStart] = 1;
        Assert.Equal(2, Assert.Single(ShpFile.Read("file", content, index: null)).Length);
    }

    [Theory]
    [InlineData("insert into gpkg_geometry_columns values ('dropped', 'geom', 7);", "no such table: dropped")]
    [InlineData(
        "create view zones as select ST_Buffer(geom, 9) as geom from stations;"
        + "insert into gpkg_geometry_columns values ('zones', 'geom', 7);",
        "no such function")]
    public void Read_GeoPackageWithALayerThatIsGone_ReadsTheOthers(string statements, string words)
    {
        var imported = town.File(GisFile.GeoPackage(statements)).Read();
        Assert.Equal(GisFile.Hops, imported.Hops());
        Assert.Contains(words, imported.Warnings);
    }

    [Theory]
    [InlineData("line", 4)]
    [InlineData("arc", Math.PI)]
    [InlineData("clockwise arc", 1.5 * Math.PI)]
    [InlineData("straight arc", 2)]
    [InlineData("compound", 4 + Math.PI)]
    [InlineData("disc", Math.Tau)]
    public void BinaryGeometry_Curve_HasItsLength(string kind, double length) =>
        Assert.InRange(BinaryGeometry.Read(GisFile.Curve(kind), "file").Length, length - 0.01, length + 0.01);

    [Fact]
    public void BinaryGeometry_LineOfOnePoint_IsNoShape() => Assert.Null(BinaryGeometry.Read(GisFile.Curve("one point"), "file"));

    [Fact]
    public void Read_DeletedRecord_IsLeftOut()
    {
        var parts = GisFile.Shapefiles(Encoding.UTF8);
        parts["stations.dbf"][BitConverter.ToUInt16(parts["stations.dbf"], 8)] = (byte)'*';
        Assert.Equal("B-Café B-D", town.Folder(parts).Read().Hops());
    }

    [Theory]
    [InlineData("tracks.prj", "tracks.shp has projected coordinates")]
    [InlineData("stations.dbf", "4 shapes, but its .dbf has 2 records")]
    [InlineData("tracks.shp", "tracks.shp is damaged or cut short at feature 2")]
    public void Read_ShapefileWithAWrongPart_SaysWhich(string part, string words)
    {
        var parts = GisFile.Shapefiles(Encoding.UTF8);
        parts[part] = part switch { "tracks.prj" => [], "stations.dbf" => parts["tracks.dbf"], _ => parts[part][..^10] };
        Assert.Contains(words, town.Folder(parts).Refusal());
    }

    [Fact]
    public void Read_ShapefileThatClaimsBillionsOfPoints_IsRefused()
    {
        var parts = GisFile.Shapefiles(Encoding.UTF8);
        BitConverter.GetBytes(int.MaxValue).CopyTo(parts["tracks.shp"], 100 + 8 + 40);
        Assert.Contains("damaged or cut short at feature 1", town.Folder(parts).Refusal());
    }

    [Fact]
    public void Read_ZipThatUnpacksPastTheLimit_IsRefused() => Assert.Contains(
        "unpacks to more than",
        town.File(Feed.Zip(new Dictionary<string, byte[]> { ["doc.kml"] = new byte[65 << 20] })).Refusal());

    [Theory]
    [InlineData("drop table gpkg_geometry_columns;", "no GeoPackage: no such table")]
    [InlineData("update tracks set geom = x'4750000100000000' where line = '2';", "(layer tracks), feature 2, has a geometry")]
    [InlineData(
        "drop table tracks; create view tracks as with recursive n(i) as (select 1 union all select i + 1 from n) "
        + "select i from n where i < 0;",
        "interrupted")]
    public void Read_UnusableGeoPackage_SaysWhy(string statements, string words) =>
        Assert.Contains(words, town.File(GisFile.GeoPackage(statements)).Refusal());

    [Theory]
    [InlineData(100)]
    [InlineData(300_000)]
    public void Read_GeometryNestedPastTheLimit_IsRefused(int depth)
    {
        var wkb = Convert.FromHexString(string.Concat(Enumerable.Repeat("010700000001000000", depth)) + "010700000000000000");
        Assert.Contains("nests deeper", Assert.Throws<InputException>(() => BinaryGeometry.Read(wkb, "file")).Message);
    }

    [Fact]
    public void Read_KmlStyles_ColourTheLines() => Assert.Equal(
        ["d01020", "0064b4"], town.File(GisFile.Kml).Read().Network.Lines.Select(line => line.Colour?.Hex));

    [Theory]
    [InlineData("<styleUrl>#red</styleUrl>", "<styleUrl>files/style.kml#own</styleUrl>", "332211")]
    [InlineData(
        "<styleUrl>#red</styleUrl>",
        "<StyleMap><Pair><key>highlight</key><styleUrl>#red-highlight</styleUrl></Pair>"
        + "<Pair><key>normal</key><Style><LineStyle><color>ff665544</color></LineStyle></Style></Pair></StyleMap>",
        "445566")]
    [InlineData("<styleUrl>#red</styleUrl>", "<styleUrl>#red</styleUrl><Style><IconStyle/></Style>", "d01020")]
    public void Read_KmlStyleOfAnotherKind_ColoursTheLine(string usual, string other, string colour)
    {
        var files = new Dictionary<string, byte[]>
        {
            ["doc.kml"] = Encoding.UTF8.GetBytes(GisFile.Kml.Replace(usual, other)),
            ["files/style.kml"] = "<kml><Style id='own'><LineStyle><color>ff112233</color></LineStyle></Style></kml>"u8.ToArray(),
        };
        Assert.Equal(colour, town.File(Feed.Zip(files)).Read().Network.Lines[0].Colour?.Hex);
    }

    [Theory]
    [InlineData("<kml ", "<!-- By Ann <ann@example.org> --><kml ")]
    [InlineData("<Placemark><name>A<", "<Placemark id='A'><name>A<")]
    [InlineData(
        "<LineString><coordinates>10.014,50 10.014,50.009</coordinates></LineString>",
        "<gx:Track><gx:coord>10.014 50 0</gx:coord><gx:coord/><gx:coord>10.014  50.009 0</gx:coord></gx:Track>")]
    public void Read_KmlWrittenAnotherWay_GivesTheSameNetwork(string usual, string other) =>
        Assert.Equal(GisFile.Hops, town.File(GisFile.Kml.Replace(usual, other)).Read().Hops());

    [Theory]
    [InlineData("<ExtendedData><Data name='line'><displayName>L</displayName><value>{0}</value></Data></ExtendedData>")]
    [InlineData("<ExtendedData><SchemaData><SimpleData name='line'>{0}</SimpleData></SchemaData></ExtendedData>")]
    [InlineData("<description><![CDATA[<table><tr><th>T</th></tr><tr><td>line</td><td>{0}</td></tr></table>]]></description>")]
    [InlineData("<description>&lt;ul&gt;&lt;li&gt;&lt;b&gt;line:&lt;/b&gt; {0}&lt;/li&gt;&lt;/ul&gt;</description>")]
    [InlineData("<description><![CDATA[gauge: 1435<br>line: {0}<br>https://example.org]]></description>")]
    public void Read_KmlData_AreProperties(string form)
    {
        var kml = GisFile.Kml.Replace("<name>1</name>", form.Replace("{0}", "U1"))
            .Replace("<name>2</name>", form.Replace("{0}", "U2"));
        Assert.Equal("U1 U2", town.File(kml).Read().Lines);
    }

    [Fact]
    public void Read_KmlWithAFolderForEachLine_NamesThemByIt()
    {
        var kml = GisFile.Kml.Replace("<name>Tracks</name>", "<name>East</name>").Replace("<name>1</name>", "")
            .Replace("<Placemark><name>2</name>", "</Folder><Folder><name>North</name><Placemark>");
        Assert.Equal("East North", town.File(kml).Read().Lines);
    }

    [Fact]
    public void Read_KmlWithAnUndeclaredPrefix_IsRead() => Assert.Equal(
        GisFile.Hops, town.File(GisFile.Kml.Replace("<Document>", "<Document xsi:type='x'><gx:Tour/>")).Read().Hops());

    [Theory]
    [InlineData("<NetworkLink><Link><href>https://example.org/map.kml</href></Link></NetworkLink>", "does not fetch")]
    [InlineData("\n<Placemark><Point><coordinates>10;50</coordinates></Point></Placemark>", "at line 2, has '10;50'")]
    [InlineData("<Placemark>", "not valid XML at line 1")]
    [InlineData("deep", "nests deeper than the limit of 64")]
    public void Read_UnusableKml_SaysWhy(string content, string words)
    {
        var inner = content == "deep" ? string.Concat(Enumerable.Repeat("<Folder>", 100)) : content;
        Assert.Contains(words, town.File($"<kml>{inner}</kml>").Refusal());
    }

    [Fact]
    public void ReadInWebMercator_Polygon_KeepsItsHole()
    {
        using var folder = new ScratchFolder();
        var path = folder.Write("lake.kml", """
            <kml><Placemark><Polygon>
            <outerBoundaryIs><LinearRing><coordinates>0,0 3,0 3,3 0,3</coordinates></LinearRing></outerBoundaryIs>
            <innerBoundaryIs><LinearRing><coordinates>1,1 2,1 2,2 1,1</coordinates></LinearRing></innerBoundaryIs>
            </Polygon></Placemark></kml>
            """);
        var layers = GisFiles.ReadInWebMercator(path, new ImportOptions(), new ImportLog(new RunLog()));
        var lake = Assert.IsType<Polygon>(Assert.Single(Assert.Single(layers).Features).Shape);
        Assert.Equal((1, 333958), (lake.NumInteriorRings, (int)lake.EnvelopeInternal.Width));
    }

    [Theory]
    [InlineData("")]
    [InlineData("\u001e")]
    public void Read_GeoJsonTextSequence_IsACollection(string start)
    {
        string[] features = [town.Track("'line':'1'", "A B"), town.Point("A"), town.Point("B")];
        Assert.Equal("A-B", town.Json(string.Concat(features.Select(feature => $"{start}{feature}\n"))).Read().Hops());
    }

    [Fact]
    public void Read_TextSequenceCutShort_SaysWhere() =>
        Assert.Contains("ends too early, at line 2", town.Json($"{town.Point("A")}\n{town.Point("B")[..30]}").Refusal());

    private static byte[] Shp(string wkt)
    {
        using var folder = new ScratchFolder();
        var feature = new Feature(new WKTReader().Read(wkt), new AttributesTable { { "id", 1 } });
        Shapefile.WriteAllFeatures([feature], folder["a.shp"]);
        return File.ReadAllBytes(folder["a.shp"]);
    }
}
