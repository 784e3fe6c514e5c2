using Metro.Maps.Import;

namespace Metro.Maps.Tests.Import;

/// <summary>What rows state wins over what their positions suggest, whether they are a table's or features.</summary>
public sealed class InferenceTests : IDisposable
{
    private readonly Town town = new Town().Put("North", 1, 2).Put("Upper", 1, 1).Put("South", 1, -1);

    [Fact]
    public void Read_TwoDirectionsNamedByTheirEnds_AreOneLine() => Assert.Equal("A - C", town.GeoJson(
        town.Track("'name':'A - C'", "A B C"), town.Track("'name':'C - A'", "C B A"), town.Points("A B C")).Read().Lines);

    [Theory]
    [InlineData("Line N", "Line W")]
    [InlineData("Tram E", "Tram S")]
    [InlineData("1.1", "11")]
    public void Read_TwoLinesWithLikeLabelsOnOneWay_StayTwo(string one, string other)
    {
        var rows = new[] { one, other }.SelectMany(line => "ABCD".Select(stop => $"{line},{stop},@{stop}"));
        Assert.Equal($"{one} {other}", Table("line,station,lat,lon", [.. rows]).Read().Lines);
    }

    [Fact]
    public void Read_VariantsThatBecomeOneLine_AreNamedInAWarning()
    {
        var result = Table(
            "line,station,lat,lon", "7 (Local),A,@A", "7 (Local),B,@B", "7 (Local),C,@C", "7 (Express),A,@A", "7 (Express),C,@C")
            .Read();
        Assert.Equal("7", result.Lines);
        Assert.Contains("7 (Local), 7 (Express) (as 7)", result.Warnings);
    }

    [Fact]
    public void Read_NamesWithUnderscoresUnderAHeaderThatSaysStation_AreTheNames() => Assert.Equal(
        "Bond_Street, Green_Park",
        Table("line,station,lat,lon", "Jubilee,Bond_Street,@A", "Jubilee,Green_Park,@B").Read().Stations);

    [Fact]
    public void Read_HopsWithARowForEachTerminus_AreStillHops()
    {
        var result = town.File("from,to,line\nOak,Elm,1\nElm,Fir,1\nElm,Ash,1\nAsh,,1\nFir,Yew,2\nYew,Box,2\nBox,,2").Read();
        Assert.Equal(("Ash-Elm Elm-Fir Elm-Oak", "Box-Yew Fir-Yew"), (result.Hops("1"), result.Hops("2")));
    }

    [Fact]
    public void Read_FewStationsOnManyLines_GoByTheHeader()
    {
        var rows = Enumerable.Range(1, 10).SelectMany(line => "ABCDEF".Select(stop => $"{line},{stop},@{stop}"));
        var result = Table("Line,Station,lat,lon", [.. rows]).Read();
        Assert.Equal((10, 6), (result.Network.Lines.Count, result.Network.Stations.Count));
    }

    [Theory]
    [InlineData("'railway':'tram_level_crossing'")]
    [InlineData("'name':'Town sign','traffic_sign':'city_limit'")]
    public void Read_PointsNotTaggedAsStopsAmongThoseThatAre_AreNoStations(string tags) => Assert.Equal("A, C", town.GeoJson(
        town.Track("'line':'1'", "A C"), town.Point("A", "'name':'A','railway':'tram_stop'"), town.Point("B", tags),
        town.Point("C", "'name':'C','public_transport':'stop_position'")).Read().Stations);

    [Fact]
    public void Read_KeyBesideANumber_IsNotTheLabel() => Assert.Equal("41 42", town.GeoJson(
        town.Track("'line':'TownTram41','name':'41'", "A B C"), town.Track("'line':'TownTram42','name':'42'", "North Upper B"),
        town.Points("A B C North Upper")).Read().Lines);

    [Fact]
    public void Read_SignInsideBrackets_PartsNoList() =>
        Assert.Equal("Hill [2031+]", town.GeoJson(town.Track("'name':'Hill [2031+]'", "A B"), town.Points("A B")).Read().Lines);

    [Fact]
    public void Read_NamesakeLinesOfOtherColoursFarApart_StayTwo()
    {
        town.Put("P", 30, 30).Put("Q", 31, 30).GeoJson(
            town.Track("'line':'L1','colour':'red'", "A B"), town.Track("'line':'L1','colour':'blue'", "P Q"),
            town.Points("A B P Q"));
        Assert.Equal("L1 L1", town.Read().Lines);
    }

    [Theory]
    [InlineData("lines", "M1", "M1 og M2", "M2")]
    [InlineData("line1,line2", "M1,", "M1,M2", "M2,")]
    [InlineData("M1,M2", "1,0", "1,1", "0,1")]
    public void Read_OneRowForEachStation_GivesItsLines(string header, string first, string both, string second)
    {
        var result = Table(
            $"name,{header},lat,lon", $"A,{first},@A", $"Upper,{second},@Upper", $"B,{both},@B", $"C,{first},@C",
            $"South,{second},@South").Read();
        Assert.Equal(("A-B B-C", "B-South B-Upper"), (result.Hops("M1"), result.Hops("M2")));
    }

    [Fact]
    public void Read_StationCodes_GiveTheLines() => Assert.Equal("B-South B-Upper", Table(
        "name,code,lat,lon", "A,EW1,@A", "Upper,NS1,@Upper", "B,EW2/NS2,@B", "C,EW3,@C", "South,NS3,@South").Read().Hops("NS"));

    [Fact]
    public void Read_HopsBesideStationsWithoutPositions_AreNotTheStations()
    {
        Table("from,to,minutes", "A,B,2", "B,C,2", "C,D,3", "Upper,B,3", "B,South,3");
        var result = Table("name,line", "A,1", "B,1;2", "C,1", "D,1", "Upper,2", "South,2").Read();
        Assert.Equal(("A-B B-C C-D", "B-South B-Upper"), (result.Hops("1"), result.Hops("2")));
    }

    [Fact]
    public void Read_OnePositionForSeveralStopsOfALine_IsNone()
    {
        var result = Table("line,km,name,lat,lon", "1,0,A,@A", "1,1,B,@North", "1,2,C,@North", "1,3,D,@D", "1,4,E,@E").Read();
        Assert.Equal("A-B B-C C-D D-E", result.Hops());
        Assert.Equal(result.NodeOf("A").Position.Y, result.NodeOf("C").Position.Y, tolerance: 1);
        Assert.Equal(["B shares one position", "C shares one position"],
            result.Log.RunLog.Doubts.Select(doubt => doubt.Message[..21]));
    }

    [Fact]
    public void Read_ColourAsASpanishWord_IsTheLines() => Assert.Equal(
        "#f7c600", Table("line,color,name,lat,lon", "2,Amarillo,A,@A", "2,Amarillo,B,@B").Read().Network.Lines[0]
            .Colour.ToString());

    [Fact]
    public void Read_OneRowFarFromItsPlaceInTheList_IsADoubt()
    {
        var stops = "Oak Yew Ash Lime Fir Box Pine Elm Teak Bay Palm Hazel".Split(' ').ToList();
        stops.Index().ToList().ForEach(stop => town.Put(stop.Item, stop.Index, 0));
        stops.Insert(10, "Late");
        town.Put("Late", 1.5, 0);
        var result = Table("line,name,lat,lon", [.. stops.Select(stop => $"1,{stop},@{stop}")]).Read();
        Assert.Contains(result.Log.RunLog.Doubts, doubt => doubt.Message.StartsWith("Late lies", StringComparison.Ordinal));
    }

    [Fact]
    public void Read_LineAtTheEndOfEachName_IsTakenOffIt()
    {
        string Point(string place, string line) => town.Point(place, $"'name':'{place}, Metro {line}'");
        var result = town.GeoJson(Point("A", "X"), Point("B", "X"), Point("North", "Y"), Point("Upper", "Y")).Read();
        Assert.Equal(("A-B", "North-Upper"), (result.Hops("Metro X"), result.Hops("Metro Y")));
    }

    [Fact]
    public void Read_LinesInADescription_AreTheStations()
    {
        string Point(string place, string lines) =>
            town.Point(place, $"'name':'{place}','description':'Served all day by {lines}. At 2 High Street'");
        town.GeoJson(
            town.Track("'line':'1'", "A B C"), town.Track("'line':'2'", "A B C"),
            Point("A", "1 and 2"), Point("B", "1"), Point("C", "1 and 2"));
        Assert.Equal("A-C", town.Read().Hops("2"));
    }

    [Fact]
    public void Read_FileForEachLine_IsNamedByItsDocument()
    {
        foreach (var (line, stops) in new[] { ("Tram X", "A B C"), ("Tram Y", "Upper B South") })
        {
            var placemarks = stops.Split(' ').Select(stop => $"<Placemark><name>{stop}</name><Point><coordinates>"
                + $"{town.Longitude(stop)},{town.Latitude(stop)}</coordinates></Point></Placemark>");
            town.File($"<kml><Document><name>{line}</name>{string.Concat(placemarks)}</Document></kml>");
        }

        Assert.Equal(("A-B B-C", "B-South B-Upper"), (town.Read().Hops("Tram X"), town.Read().Hops("Tram Y")));
    }

    [Fact]
    public void Read_HopsWithoutLines_TakeThoseOfTheirStations()
    {
        Table("id,name,id_line,lat,lon", "1,A,7,@A", "2,B,7,@B", "3,C,7,@C", "4,Upper,8,@Upper", "5,North,8,@North");
        Table("id_from,id_to", "1,2", "2,3", "2,4", "4,5");
        var result = Table("id_line,name,colour", "7,Coast,red", "8,Hill,blue").Read();
        Assert.Equal(("A-B B-C", "B-Upper North-Upper"), (result.Hops("Coast"), result.Hops("Hill")));
        Assert.StartsWith("B and Upper name no line in common", Assert.Single(result.Log.RunLog.Doubts).Message);
    }

    [Fact]
    public void Read_ReferenceToNoStation_IsPlacedAndDoubted()
    {
        Table("name,lat,lon", "A,@A", "Birch,@B", "C,@C", "D,@D", "E,@E");
        var result = Table("line,station", "1,A", "1,Brich", "1,C", "1,D", "1,E").Read();
        Assert.Equal("A-Brich Brich-C C-D D-E", result.Hops());
        Assert.Contains(result.Log.RunLog.Doubts, doubt =>
            doubt.Message.EndsWith("'Brich', but has 'Birch'.", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("ring", "A-B A-C B-C")]
    [InlineData("linear", "A-B B-C")]
    public void Read_ColumnThatSaysRing_ClosesIt(string shape, string hops) =>
        Assert.Equal(hops, Table("line,station,shape", $"1,A,{shape}", $"1,B,{shape}", $"1,C,{shape}").Read().Hops());

    [Fact]
    public void Read_OneLabelForTwoModes_IsTwoLines() => Assert.Equal("A-B North-Upper", Table(
        "line,mode,station,lat,lon", "1,tram,A,@A", "1,tram,B,@B", "1,metro,Upper,@Upper", "1,metro,North,@North").Read().Hops());

    [Theory]
    [InlineData("10.0,50.0", "10.01,50.0", "'Y' for the latitude")]
    [InlineData("52.0,4.7", "52.0,4.71", "'X' for the latitude")]
    public void Read_AxesCalledXAndY_PutTheCityOnLandAndSaySo(string first, string second, string warning) =>
        Assert.Contains(warning, Table("line,station,X,Y", $"1,A,{first}", $"1,B,{second}").Read().Warnings);

    [Fact]
    public void Read_IdThatNeighboursShare_IsATransfer()
    {
        town.Put("Hall", 1.1, 0.25);
        var rows = "A B C D E F".Split(' ').Select(stop => $"1,{stop},n{stop},@{stop}");
        var result = Table("line,name,complex,lat,lon", [.. rows, "2,Hall,nB,@Hall", "2,Upper,nU,@Upper"]).Read();
        Assert.Empty(result.EdgeOf("B", "Hall").Lines);
    }

    [Fact]
    public void Read_TrackThatOverrunsItsNamedTerminus_EndsThere()
    {
        string Point(string place, string line) => town.Point(place, $"'name':'{place}','line':'{line}'");
        town.Put("P", 1.9, 0.4).Put("Q", 2.5, 1.2).Put("buffer", 1.5, 0).GeoJson(
            town.Track("'line':'1'", "A B C"), town.Track("'line':'2'", "buffer P Q"),
            Point("A", "1"), Point("B", "1"), Point("C", "1"), Point("P", "2"), Point("Q", "2"));
        Assert.Equal("P-Q", town.Read().Hops("2"));
    }

    [Fact]
    public void Read_CallAtAStationThatNamesAnotherLine_IsADoubt()
    {
        string Points(string places, string line) =>
            string.Join(',', places.Split(' ').Select(place => town.Point(place, $"'name':'{place}','line':'{line}'")));
        var result = town.GeoJson(
            town.Track("'line':'1'", "A C"), town.Track("'line':'2'", "Upper South"),
            Points("A B C", "1"), Points("Upper South", "2")).Read();
        Assert.Equal("B-South B-Upper", result.Hops("2"));
        Assert.EndsWith("2 at B.", Assert.Single(result.Log.RunLog.Doubts).Message);
    }

    [Fact]
    public void Read_StationOfALineThatIsNotSelected_StaysOffTheOthers()
    {
        town.Put("Near", 1, 0.3).GeoJson(
            town.Track("'line':'1'", "A C"), town.Track("'line':'2'", "Near North"), town.Points("A C Near North"));
        var result = town.Read(new ImportOptions { Lines = ["1"] });
        Assert.Equal(("A-C", ""), (result.Hops(), result.Warnings));
    }

    [Fact]
    public void Read_RouteOfAnotherFileWithoutTrack_FollowsThatOfItsLabel()
    {
        new OsmFile(town).Stops("A B C").Route("6", "A C B").Saved();
        var result = town.GeoJson(town.Track("'ref':'6'", "A B C")).Read();
        Assert.Equal(("6", "A-B B-C"), (result.Lines, result.Hops()));
    }

    public void Dispose() => town.Dispose();

    /// <summary>Adds a table in which "@A" stands for the latitude and longitude of A.</summary>
    private Town Table(string header, params string[] rows) => town.File(string.Join('\n', rows.Prepend(header).Select(row =>
        row.Split('@') is [var start, var place] ? $"{start}{town.Latitude(place)},{town.Longitude(place)}" : row)));
}
