using System.Text;
using NetTopologySuite.Features;
using NetTopologySuite.IO;
using NetTopologySuite.IO.Esri;

namespace Metro.Maps.Tests.Import;

/// <summary>A generated network is published in each format, with random habits, and must come back the same.</summary>
public sealed class RoundTripTests : IDisposable
{
    private readonly Town town = new();

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 12)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Read_Gtfs_GivesTheNetworkBack(int seed)
    {
        var (city, feed) = (new GridCity(town, seed), new Feed(town));
        var marks = city.Pick<string[]>(["", ""], ["-N", "-S"], [" Inbound", " Outbound"]);
        foreach (var (line, stops) in city.Lines)
        {
            var (there, back) = (string.Join(' ', stops), string.Join(' ', Enumerable.Reverse(stops)));
            feed.Trips(line + marks[0], there, 30, city.Toss() ? there : null).Trips(line + marks[1], back, 30);
            if (city.Toss())
            {
                feed.Trips(line + marks[0], string.Join(' ', stops[..3]), 10);
            }
        }

        feed.Tables["stop_times"] = [feed.Tables["stop_times"][0], .. city.Shuffled(feed.Tables["stop_times"].Skip(1))];

        city.AssertIs(feed.Read());
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Read_GeoJson_GivesTheNetworkBack(int seed)
    {
        var city = new GridCity(town, seed);
        var (lineKey, nameKey) = (city.Pick("line", "ROUTE", "ligne", "f1"), city.Pick("name", "STATION", "nom", "f2"));
        var callsKey = city.Pick("lines", "served_by", null);
        var tracks = city.Lines.Keys.SelectMany(city.Pieces, (line, piece) => (line, piece)).Select((track, id) => town.Track(
            $"'OBJECTID':{id},'operator':'{city.Pick("City Rail", "Tram Co")}','{lineKey}':'{track.line}'",
            string.Join(' ', track.piece)));
        var points = city.Stations.Select((station, id) =>
        {
            var calls = string.Join(", ", city.Lines.Where(line => line.Value.Contains(station)).Select(line => line.Key));
            var served = callsKey is null ? "" : $",'{callsKey}':'{calls}'";
            return town.Point(station, $"'OBJECTID':{id},'{nameKey}':'{station}'{served}");
        });
        var features = city.Shuffled(tracks.Concat(points));

        city.AssertIs((city.Toss() ? town.GeoJson([.. features]) : town.Json(string.Join('\n', features))).Read());
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Read_TableOfStops_GivesTheNetworkBack(int seed)
    {
        var city = new GridCity(town, seed);
        var (separator, isNumbered, namesOnce) = (city.Pick(',', ';', '\t'), city.Toss(), city.Toss());
        var mark = separator == ';' ? ',' : '.';
        var rows = city.Lines.SelectMany(line => line.Value.Select((stop, i) => string.Join(
            separator, namesOnce && !isNumbered && i > 0 ? "" : line.Key, isNumbered ? $"{i + 1}" : "", stop,
            town.Latitude(stop).Replace('.', mark), town.Longitude(stop).Replace('.', mark))));
        var header = string.Join(separator, "Line", isNumbered ? "Sequence" : "Remark", "Station", "Lat", "Lon");
        string[] lines = [.. city.Toss() ? ["Our trams", ""] : (string[])[], header, .. isNumbered ? city.Shuffled(rows) : rows];
        var encoding = city.Pick(new UTF8Encoding(false), Encoding.UTF8, Encoding.Unicode);

        city.AssertIs(town.File([.. encoding.GetPreamble(), .. encoding.GetBytes(string.Join("\r\n", lines))]).Read());
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Read_TablesOfStationsAndNeighbours_GiveTheNetworkBack(int seed)
    {
        var city = new GridCity(town, seed);
        var byId = city.Toss();
        var keys = city.Stations.Index().ToDictionary(stop => stop.Item, stop => byId ? $"{stop.Index + 1}" : stop.Item);
        var stations = city.Stations.Select((stop, i) => $"{i + 1},{stop},{town.Longitude(stop)},{town.Latitude(stop)}");
        var pairs = city.Lines.SelectMany(line =>
            line.Value.Zip(line.Value.Skip(1), (a, b) => $"{keys[a]},{keys[b]},{line.Key}"));
        town.File(string.Join('\n', stations.Prepend("id,name,longitude,latitude")));

        city.AssertIs(town.File(string.Join('\n', city.Shuffled(pairs).Prepend("from,to,line"))).Read());
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Read_Kml_GivesTheNetworkBack(int seed)
    {
        var city = new GridCity(town, seed);
        string Coordinates(params string[] stops) =>
            $"<coordinates>{string.Join(' ', stops.Select(at => $"{town.Longitude(at)},{town.Latitude(at)}"))}</coordinates>";
        var marks = city.Lines.Keys.SelectMany(city.Pieces, (line, piece) =>
            (line, $"<LineString>{Coordinates(piece)}</LineString>"))
            .Concat(city.Stations.Select(station => (station, $"<Point>{Coordinates(station)}</Point>")))
            .Select(mark => $"<Placemark><name>{mark.Item1}</name>{mark.Item2}</Placemark>");
        var kml = Encoding.UTF8.GetBytes($"<kml><Document>{string.Concat(city.Shuffled(marks))}</Document></kml>");

        city.AssertIs(town.File(city.Toss() ? kml : Feed.Zip([new("doc.kml", kml)])).Read());
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Read_WktAsTablesOrShapefiles_GivesTheNetworkBack(int seed)
    {
        var city = new GridCity(town, seed);
        string Wkt(string type, params string[] stops) =>
            $"{type} ({string.Join(", ", stops.Select(at => $"{town.Longitude(at)} {town.Latitude(at)}"))})";
        (string Field, (string Value, string Wkt)[] Rows)[] layers =
        [
            ("line", [.. city.Lines.Keys.SelectMany(city.Pieces, (line, piece) => (line, Wkt("LINESTRING", piece)))]),
            ("name", [.. city.Stations.Select(station => (station, Wkt("POINT", station)))]),
        ];
        using var folder = new ScratchFolder();
        foreach (var (field, rows) in layers)
        {
            folder.Write($"{field}.csv", $"{field},shape\n{string.Concat(rows.Select(row => $"{row.Value},\"{row.Wkt}\"\n"))}");
            Shapefile.WriteAllFeatures(
                rows.Select(row => new Feature(new WKTReader().Read(row.Wkt), new AttributesTable { { field, row.Value } })),
                folder[$"{field}.shp"]);
        }

        city.AssertIs(Imported.From([folder["line.csv"], folder["name.csv"]]));
        city.AssertIs(Imported.From([folder["line.shp"], folder["name.shp"]]));
    }

    public void Dispose() => town.Dispose();
}
