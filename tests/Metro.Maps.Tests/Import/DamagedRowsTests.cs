namespace Metro.Maps.Tests.Import;

/// <summary>
/// A network with a fork, a ring, a loop and an express is written as tables and GIS files, and damaged as real files are. It
/// must come back the same, or with a doubt that names the place.
/// </summary>
public sealed class DamagedRowsTests : IDisposable
{
    private readonly Town town = new();

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 10)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Read_RowsInOrder_GiveTheNetwork(int seed)
    {
        var city = new ServiceCity(town, seed);
        var calls =
            city.Lines.SelectMany(line => line.Value.SelectMany(run => run), (line, stop) => (Line: line.Key, Stop: stop));
        city.AssertIs(Publish(city, calls.Select(call => (call.Stop, $"line={call.Line}"))));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Read_NumberedRowsSortedByName_GiveTheNetwork(int seed)
    {
        var city = new ServiceCity(town, seed);
        city.AssertIs(
            Publish(city, Numbered(city, city.Pick("sequence", "km")).OrderBy(row => row.Place, StringComparer.Ordinal)));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Read_RowsSortedByNameWithNoNumbers_GiveTheNetworkOrDoubts(int seed)
    {
        var city = new ServiceCity(town, seed);
        var rows = city.Positions.Keys.Order(StringComparer.Ordinal)
            .SelectMany(city.LinesAt, (station, line) => (station, $"line={line}"));
        var result = Publish(city, city.Pick(rows, rows.OrderBy(row => row.Item2, StringComparer.Ordinal)));

        city.AssertIsOrDoubts(result);

        // Positions alone show neither that a ring closes nor where a branch leaves.
        Assert.All(city.Faults(result).CountBy(fault => fault.Split(':')[0]), line => Assert.InRange(line.Value, 1, 2));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Read_OnePositionPasted_KeepsTheOrderAndNamesTheStation(int seed)
    {
        var city = new ServiceCity(town, seed);
        var misplaced = city.Lines["Green"][0][city.Random.Next(2, 5)];
        var (x, y) = city.Positions[city.Lines["Red"][0][^1]];
        town.Put(misplaced, x, y);
        var result = Publish(city, Numbered(city, "sequence"));

        Assert.Empty(city.Faults(result));
        Assert.Contains(result.Log.RunLog.Doubts, doubt => doubt.Message.Contains(misplaced, StringComparison.Ordinal));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Read_Hops_GiveTheNetwork(int seed)
    {
        var city = new ServiceCity(town, seed);
        string At(string station) => $"{town.Latitude(station)},{town.Longitude(station)}";
        var hops = city.Shuffled(city.Hops);
        _ = city.Pick(true, false)
            ? Table("line,from,to,from_lat,from_lon,to_lat,to_lon", hops.Select(hop =>
                $"{hop.Line},{hop.From},{hop.To},{At(hop.From)},{At(hop.To)}"))
            : Table("a,b,line", hops.Select(hop => $"{hop.From},{hop.To},{hop.Line}"))
                .File($"name,lat,lon\n{string.Join('\n', city.Positions.Keys.Select(name => $"{name},{At(name)}"))}");

        city.AssertIs(town.Read());
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Read_TrackInPiecesWithStaggeredStops_GivesTheNetwork(int seed)
    {
        var city = new ServiceCity(town, seed);
        var points = new List<string>();
        foreach (var (station, (x, y)) in city.Positions)
        {
            foreach (var line in city.LinesAt(station))
            {
                // A stop on one arm of a fork is rightly read as that arm's alone.
                var isFork = city.Hops.Count(hop => hop.Line == line && (hop.From == station || hop.To == station)) > 2;
                var stagger = isFork ? 0 : 0.04;
                town.Put($"{station}#{line}", x + (stagger * city.Random.NextDouble()), y + (stagger * city.Random.NextDouble()));
                points.Add(town.Point($"{station}#{line}", $"'name':'{station}','line':'{line}'"));
            }
        }

        city.AssertIs(town.GeoJson([.. city.Shuffled(Pieces(city).Concat(points))]).Read());
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Read_TrackWithPiecesMissing_GivesTheNetworkOrDoubts(int seed)
    {
        var city = new ServiceCity(town, seed);
        city.AssertIsOrDoubts(town.GeoJson([.. city.Shuffled(Pieces(city)).Skip(2), .. Points(city)]).Read());
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Read_StationsClippedButNotTheTrack_GiveTheHopsInside(int seed)
    {
        var city = new ServiceCity(town, seed);
        var east = city.Pick(8.5, 9.7);
        var outside = city.Positions.Where(station => station.Value.X > east).Select(station => station.Key).ToList();
        var result = town.GeoJson([.. Pieces(city), .. Points(city).Where(point => !outside.Exists(point.Contains))]).Read();

        Assert.Equal(city.Hops.Count(hop => outside.Contains(hop.To)), city.Faults(result).Count);
        Assert.All(city.Faults(result), fault => Assert.Contains(outside, fault.Contains));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Read_StationsWithoutTheirLines_HaveOnlyTheExpressWrongAndInDoubt(int seed)
    {
        var city = new ServiceCity(town, seed);
        var tracks = Pieces(city).Select(track => track.Replace("'Gold'", "'Gold','service':'Express'"));
        var result = town.GeoJson([.. tracks, town.Points(string.Join(' ', city.Positions.Keys))]).Read();

        Assert.All(city.Faults(result), fault => Assert.StartsWith("Gold", fault));
        Assert.Contains("line Gold may not stop everywhere", Assert.Single(result.Log.RunLog.Doubts).Message);
    }

    public void Dispose() => town.Dispose();

    private static IEnumerable<(string Place, string Cells)> Numbered(ServiceCity city, string header) =>
        from line in city.Lines
        from run in line.Value.Index()
        from stop in run.Item.Index()
        select (stop.Item, $"line={line.Key};branch={"ab"[run.Index]};{header}={stop.Index * 2}");

    private Town Table(string header, IEnumerable<string> rows) => town.File(string.Join('\n', rows.Prepend(header)));

    private IEnumerable<string> Pieces(ServiceCity city) =>
        from line in city.Tracks
        from run in line.Value
        from hop in run.Zip(run.Skip(1))
        select town.Track($"'line':'{line.Key}'", city.Pick($"{hop.First} {hop.Second}", $"{hop.Second} {hop.First}"));

    private IEnumerable<string> Points(ServiceCity city) => city.Positions.Keys.Select(station =>
        town.Point(station, $"'name':'{station}','lines':'{string.Join(", ", city.LinesAt(station))}'"));

    /// <summary>Reads rows, each a place with cells such as "line=Red;km=3", as a table, as GeoJSON or as KML.</summary>
    private Imported Publish(ServiceCity city, IEnumerable<(string Place, string Cells)> given)
    {
        var rows =
            given.Select(row => (row.Place, Cells: $"name={row.Place};{row.Cells}".Split(';').Select(cell => cell.Split('='))))
            .ToList();
        static string Data(string[] cell) => $"<Data name='{cell[0]}'><value>{cell[1]}</value></Data>";
        string Placemark(string place, IEnumerable<string[]> cells) =>
            $"<Placemark><ExtendedData>{string.Concat(cells.Select(Data))}</ExtendedData>"
            + $"<Point><coordinates>{town.Longitude(place)},{town.Latitude(place)}</coordinates></Point></Placemark>";

        _ = city.Pick("table", "GeoJSON", "KML") switch
        {
            "table" => Table(
                string.Join(',', [.. rows[0].Cells.Select(cell => cell[0]), "lat", "lon"]),
                rows.Select(row =>
                    string.Join(
                        ',', [.. row.Cells.Select(cell => cell[1]), town.Latitude(row.Place), town.Longitude(row.Place)]))),
            "GeoJSON" => town.GeoJson([.. rows.Select(row =>
                town.Point(row.Place, string.Join(',', row.Cells.Select(cell => $"'{cell[0]}':'{cell[1]}'"))))]),
            _ => town.File(
                $"<kml><Document>{string.Concat(rows.Select(row => Placemark(row.Place, row.Cells)))}</Document></kml>"),
        };
        return town.Read();
    }
}
