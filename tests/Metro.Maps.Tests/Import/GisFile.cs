using System.Text;
using Microsoft.Data.Sqlite;
using NetTopologySuite.Features;
using NetTopologySuite.IO;
using NetTopologySuite.IO.Esri;
using Shape = NetTopologySuite.Geometries.Geometry;

namespace Metro.Maps.Tests.Import;

/// <summary>Writes one small network in each GIS format: line 1 from A to Café by B, and line 2 from B to D.</summary>
internal static class GisFile
{
    public const string Hops = "A-B B-Café B-D";

    /// <summary>ETRS89 / UTM zone 32N, as Esri writes it.</summary>
    public const string Projection = """
        PROJCS["ETRS_1989_UTM_Zone_32N",GEOGCS["GCS_ETRS_1989",DATUM["D_ETRS_1989",SPHEROID["GRS_1980",6378137.0,298.257222101]],
        PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],
        PARAMETER["False_Easting",500000.0],PARAMETER["False_Northing",0.0],PARAMETER["Central_Meridian",9.0],
        PARAMETER["Scale_Factor",0.9996],PARAMETER["Latitude_Of_Origin",0.0],UNIT["Meter",1.0]]
        """;

    /// <summary>Each layer's name, the name of its one field, and its features in UTM. A lies at 10° E, 50° N.</summary>
    private static readonly (string Name, string Field, (string Value, string Wkt)[] Features)[] Layers =
    [
        ("tracks", "line",
        [
            ("1", "LINESTRING (571666 5539110, 572666 5539110, 573666 5539110)"),
            ("2", "LINESTRING (572666 5539110, 572666 5540110)"),
        ]),
        ("stations", "name",
        [
            ("A", "POINT (571666 5539110)"), ("B", "POINT (572666 5539110)"), ("Café", "POINT (573666 5539110)"),
            ("D", "POINT (572666 5540110)"),
        ]),
    ];

    public static string Kml => """
        <?xml version="1.0" encoding="UTF-8"?>
        <kml xmlns="http://www.opengis.net/kml/2.2"><Document><name>Town</name>
        <Style id="red-normal"><LineStyle><color>ff2010d0</color></LineStyle></Style>
        <Style id="red-highlight"><LineStyle><color>ffffffff</color></LineStyle></Style>
        <StyleMap id="red"><Pair><key>highlight</key><styleUrl>#red-highlight</styleUrl></Pair>
          <Pair><key>normal</key><styleUrl>#red-normal</styleUrl></Pair></StyleMap>
        <Folder><name>Tracks</name>
          <Placemark><name>1</name><styleUrl>#red</styleUrl>
            <LineString><coordinates>10,50,0 10.014,50,0
              10.028, 50, 0</coordinates></LineString></Placemark>
          <Placemark><name>2</name><Style><LineStyle><color>ffb46400</color></LineStyle></Style>
            <MultiGeometry><LineString><coordinates>10.014,50 10.014,50.009</coordinates></LineString></MultiGeometry></Placemark>
        </Folder>
        <Folder><name>Stations</name>
          <Placemark><name>A</name><Point><coordinates>10,50,0</coordinates></Point></Placemark>
          <Placemark><name>B</name><Point><coordinates>10.014,50</coordinates></Point></Placemark>
          <Placemark><name><![CDATA[Café]]></name><Point><coordinates>10.028,50</coordinates></Point></Placemark>
          <Placemark><name>D</name><Point><coordinates>10.014,50.009</coordinates></Point></Placemark>
        </Folder></Document></kml>
        """;

    /// <summary>The parts of two shapefiles, with a .cpg for each.</summary>
    public static Dictionary<string, byte[]> Shapefiles(Encoding encoding)
    {
        using var folder = new ScratchFolder();
        foreach (var (name, field, features) in Layers)
        {
            var records = features.Select(feature =>
                new Feature(Parse(feature.Wkt), new AttributesTable { { field, feature.Value } }));
            Shapefile.WriteAllFeatures(records, folder[$"{name}.shp"], Projection, encoding);
            File.WriteAllText(folder[$"{name}.cpg"], encoding.WebName);
        }

        var parts = Directory.GetFiles(Path.GetDirectoryName(folder["any"])).Order(StringComparer.Ordinal);
        return parts.ToDictionary(Path.GetFileName, File.ReadAllBytes);
    }

    /// <summary>A GeoPackage, after some further statements.</summary>
    public static byte[] GeoPackage(string further = "")
    {
        var script = new StringBuilder("""
            pragma page_size = 512;
            pragma synchronous = off;
            create table gpkg_spatial_ref_sys (srs_id, organization, organization_coordsys_id, definition);
            create table gpkg_geometry_columns (table_name, column_name, srs_id);
            insert into gpkg_spatial_ref_sys values (7, 'EPSG', 25832, 'undefined');
            """);
        foreach (var (name, field, features) in Layers)
        {
            var rows = features.Select(feature => $"(x'{Convert.ToHexString(Blob(feature.Wkt))}', '{feature.Value}')");
            script.Append(string.Concat(
                $"create table {name} (geom, {field}); insert into gpkg_geometry_columns values ('{name}', 'geom', 7);",
                $"insert into {name} values {string.Join(',', rows)};"));
        }

        using var folder = new ScratchFolder();
        using (var database = new SqliteConnection($"Data Source={folder["town.gpkg"]};Pooling=false"))
        {
            database.Open();
            using var command = new SqliteCommand(script + further, database);
            command.ExecuteNonQuery();
        }

        return File.ReadAllBytes(folder["town.gpkg"]);
    }

    /// <summary>WKB of the types that only GeoPackage has, with arcs of radius 1.</summary>
    public static byte[] Curve(string kind) => kind switch
    {
        "one point" => Points(2, 1, 1),
        "line" => Wkb(11, 1, Points(2, 0, 0, 4, 0)),
        "arc" => Points(8, 1, 0, 0, 1, -1, 0),
        "clockwise arc" => Points(8, 1, 0, -1, 0, 0, 1),
        "straight arc" => Points(8, 0, 0, 1, 0, 2, 0),
        "compound" => Wkb(11, 1, Wkb(9, 2, [.. Points(2, 1, -4, 1, 0), .. Curve("arc")])),
        _ => Wkb(12, 1, Wkb(10, 1, Points(8, 1, 0, -1, 0, 1, 0))),
    };

    private static Shape Parse(string wkt) => new WKTReader().Read(wkt);

    private static byte[] Blob(string wkt) => new GeoPackageGeoWriter().Write(Parse(wkt));

    private static byte[] Wkb(int type, int count, IEnumerable<byte> content) =>
        [1, .. BitConverter.GetBytes(type), .. BitConverter.GetBytes(count), .. content];

    private static byte[] Points(int type, params double[] xy) => Wkb(type, xy.Length / 2, xy.SelectMany(BitConverter.GetBytes));
}
