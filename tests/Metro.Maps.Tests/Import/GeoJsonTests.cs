using Metro.Maps.Import;
using Metro.Maps.Import.Inference;
using Metro.Maps.Import.Inference.Columns;

namespace Metro.Maps.Tests.Import;

public sealed class GeoJsonTests : IDisposable
{
    private readonly Town town = new();

    public void Dispose() => town.Dispose();

    [Fact]
    public void Read_UnorderedPiecesAndStationsInAnotherFile_MakeOneLine()
    {
        town.Put("end", 1.5, 0).Put("start", 1.52, 0.005);
        town.GeoJson(town.Track("'line':'1'", "D C start"), town.Track("'line':'1'", "A B"), town.Track("'line':'1'", "end B"))
            .GeoJson(town.Points("C A D B"));
        Assert.Equal("A-B B-C C-D", town.Read().Hops("1"));
    }

    [Fact]
    public void Read_MultiLineString_IsOneLine()
    {
        var geometry = $"{{'type':'MultiLineString','coordinates':[{town.Course("C B")},{town.Course("A B")}]}}";
        Assert.Equal(
            "A-B B-C", town.GeoJson($"{{'properties':{{'line':1}},'geometry':{geometry}}}", town.Points("A B C")).Read()
            .Hops("1"));
    }

    [Theory]
    [InlineData("'N-Q-R'", "N Q R")]
    [InlineData("'green, yellow'", "green yellow")]
    [InlineData("['U1','U2']", "U1 U2")]
    [InlineData("[{'name':'East'},{'name':'West'}]", "East West")]
    [InlineData("'1;2'", "1 2")]
    [InlineData("'RER A'", "RER A")]
    [InlineData("'U-1'", "U-1")]
    [InlineData("'North-South'", "North-South")]
    public void Read_PieceWithAListOfLines_CarriesEach(string value, string lines)
    {
        var result = town.GeoJson(town.Track($"'lines':{value}", "A B"), town.Points("A B")).Read();
        Assert.Equal(lines, result.Lines);
        Assert.Equal(lines == "RER A" ? 1 : lines.Split(' ').Length, Assert.Single(result.Network.Edges).Lines.Count);
    }

    [Fact]
    public void Read_SpellingsOfOneLine_AreOneLine() => Assert.Equal("Red", town.GeoJson(
        town.Track("'line':'Red Line (north)'", "A B"), town.Track("'line':'Red'", "B C"), town.Points("A B C")).Read().Lines);

    [Fact]
    public void Read_StationOffTheTrack_IsOnItAndAFarOneIsNamed()
    {
        town.Put("Off", 1, 0.2).Put("Far", 1, 3);
        var result = town.GeoJson(town.Track("'line':'1'", "A C"), town.Points("A Off C Far")).Read();
        Assert.Equal("A-Off C-Off", result.Edges);
        Assert.Contains("1 station on no line: Far.", result.Warnings);
    }

    [Fact]
    public void Read_OnePointForEachLine_MakesOneInterchange()
    {
        town.Put("B#2", 1.15, 0.05).Put("N", 1.15, 1).Put("S", 1.15, -1);
        town.GeoJson(town.Track("'line':'1'", "A C"), town.Track("'line':'2'", "N S"), town.Points("A B C N B#2 S"));
        Assert.Equal("A-B B-C B-N B-S", town.Read().Edges);
    }

    [Fact]
    public void Read_StationsThatNameTheirLines_AreSkippedByTheOthers()
    {
        town.GeoJson(
            town.Track("'route':'green, silver'", "A B C"), town.Point("A", "'name':'A','x':'green, silver'"),
            town.Point("B", "'name':'B','x':'Green Line'"), town.Point("C", "'name':'C','x':'grn, slvr'"));
        var result = town.Read();
        Assert.Equal(("A-B B-C", "A-C", "A-B B-C"), (result.Hops("green"), result.Hops("silver"), result.Edges));
        Assert.Equal("A-B B-C", town.Read(new ImportOptions { StationLinesProperty = "none" }).Hops("silver"));
    }

    [Fact]
    public void Read_StationsBeyondTheirLinesTrack_FollowAnotherLines()
    {
        town.Put("X", 2, 0.8).GeoJson(
            town.Track("'line':'1'", "A B X"), town.Track("'line':'2'", "A B C"), town.Point("A", "'name':'A','line':'1,2'"),
            town.Point("B", "'name':'B','line':'1,2'"), town.Point("X", "'name':'X','line':'1'"),
            town.Point("C", "'name':'C','line':'1,2'"));
        Assert.Equal("A-B B-C B-X", town.Read().Hops("1"));
    }

    [Fact]
    public void Read_VariantThatNoStationNames_IsTrackOfItsLine()
    {
        var stations = "A B C".Split(' ').Select(place => town.Point(place, $"'name':'{place}','line':'red'"));
        var result =
            town.GeoJson([town.Track("'line':'red'", "A B"), town.Track("'line':'red - peak'", "B C"), .. stations]).Read();
        Assert.Equal(("red", "A-B B-C"), (result.Lines, result.Edges));
    }

    [Fact]
    public void Read_PlainlyNamedProperties_NeedNoWarning() => Assert.Empty(Imported.Sample("lisbon.geojson").Warnings);

    [Fact]
    public void Read_OrderedStopIds_GiveTheOrder()
    {
        town.Put("X", 0.2, 0.9).GeoJson(
            "{'type':'Feature','properties':{'line':'1','stops':[10,30,20]},'geometry':null}",
            town.Point("A", "'id':10,'name':'A'"), town.Point("B", "'id':20,'name':'B'"), town.Point("X", "'id':30,'name':'X'"));
        Assert.Equal("A-X B-X", town.Read().Edges);
    }

    [Theory]
    [InlineData(0.2, "C-X")]
    [InlineData(2.0, "A-X")]
    public void Read_BranchThatEndsOnOtherTrack_RunsOnToTheStationAhead(double start, string hop)
    {
        town.Put("X", start, 0.7).Put("junction", 1.1, 0.01);
        town.GeoJson(town.Track("'line':'Main'", "A D"), town.Track("'line':'Spur'", "X junction"), town.Points("A C D X"));
        Assert.Equal(hop, town.Read().Hops("Spur"));
    }

    [Theory]
    [InlineData("LINIE", "Farbe", "Bezeichnung")]
    [InlineData("nom_ligne", "couleur", "nom_gare")]
    [InlineData("路線名", "色", "駅名")]
    [InlineData("f1", "f2", "f3")]
    public void Read_PropertiesInAnyLanguage_AreGuessedAndNamed(string line, string colour, string name)
    {
        string Piece(int id, string label, string course) =>
            town.Track($"'OBJECTID':{id},'url':'https://example.com/{id}','{line}':'{label}','{colour}':'#00a19b'", course);
        string Station(string place) => town.Point(place, $"'kind':'halt','code':'st_{place}','{name}':'{place}'");
        town.GeoJson(
            [Piece(1, "U1", "A B"), Piece(2, "U1", "B C"), Piece(3, "U2", "C D"), .. "A B C D".Split(' ').Select(Station)]);
        var result = town.Read();
        Assert.Equal(
            ("A-B B-C", "C-D", "#00a19b"), (result.Hops("U1"), result.Hops("U2"), result.Network.Lines[0].Colour.ToString()));
        Assert.All([line, colour, name], key => Assert.Contains($"'{key}'", result.Warnings));
    }

    [Theory]
    [InlineData("'width':2", "'width':2", "")]
    [InlineData("'LINFO':1", "'LINFO':2", "1 2")]
    [InlineData("'line':'east_1'", "'line':'west_2'", "east_1 west_2")]
    [InlineData("'line':{'name':'M1','opened':1900}", "'line':{'name':'M2','opened':1950}", "M1 M2")]
    [InlineData("'nom_operador':'TMB','nom_linia':'L1'", "'nom_operador':'TMB','nom_linia':'L2'", "L1 L2")]
    [InlineData("'ruta':'Hill - Harbour','linea':'1'", "'ruta':'Harbour - Zoo','linea':'2'", "1 2")]
    public void Read_LinesUnderAnOddPropertyOrNone_AreFound(string first, string second, string lines)
    {
        town.GeoJson(town.Track(first, "A B"), town.Track(first, "B C"), town.Track(second, "C D"), town.Track(second, "D E"));
        var result = town.GeoJson(town.Points("A B C D E")).Read();
        Assert.Equal((lines, "A-B B-C C-D D-E"), (result.Lines, result.Edges));
    }

    [Fact]
    public void Read_NamesInsideAnObject_AreFound()
    {
        town.GeoJson(
            town.Track("'line':'1'", "A B"), town.Point("A", "'name':{'de':'Hafen','en':'Port'}"),
            town.Point("B", "'name':{'de':'Markt','en':'Market'}"));
        var result = town.Read();
        Assert.Equal(("Hafen-Markt", "Port"), (result.Edges, result.NodeOf("Hafen").Station.Translations["en"]));
    }

    [Fact]
    public void Read_StationsLinesWithNoSeparator_AreSplit()
    {
        town.GeoJson(
            town.Track("'line':'L1'", "A B C"), town.Track("'line':'L10'", "A B C"), town.Point("A", "'name':'A','x':'L1L10'"),
            town.Point("B", "'name':'B','x':'L1'"), town.Point("C", "'name':'C','x':'L1L10'"));
        var result = town.Read();
        Assert.Equal(("L1 L10", "A-B B-C", "A-C"), (result.Lines, result.Hops("L1"), result.Hops("L10")));
    }

    [Fact]
    public void Read_StationIdsThatAreNoList_GiveNoOrder()
    {
        town.GeoJson(town.Track("'lines':[{'name':'X','start':'A'},{'name':'Y','start':'A'}]", "A B C"), town.Points("A B C"));
        Assert.Equal("A-B B-C", town.Read().Hops("Y"));
    }

    [Fact]
    public void Read_StationsFarFromTheTrack_SaysWhatWasLeftOut()
    {
        town.Put("X", 0, 2).Put("Y", 1, 2).GeoJson(town.Track("'line':'1'", "A B"), town.Points("X Y"));
        Assert.Contains("2 stations on no line: X, Y.", town.Refusal());
    }

    [Theory]
    [InlineData("Red-N", "Red-S", "C B A", "Red")]
    [InlineData("Tram 4: A => C", "Tram 4: B => A", "B A", "Tram 4")]
    [InlineData("Coast West", "Coast East", "C D E", "Coast East Coast West")]
    public void Read_OneFeatureForEachDirection_IsOneLineWhereTheyRunTogether(string one, string other, string back, string lines)
    {
        town.GeoJson(town.Track($"'name':'{one}'", "A B C"), town.Track($"'name':'{other}'", back), town.Points("A B C D E"));
        Assert.Equal(lines, town.Read().Lines);
    }

    [Fact]
    public void Read_StationAndItsPlatformAsTwoPoints_AreOneCall()
    {
        town.Put("Union", 1, 0).Put("Union_-_Red_Line", 1.08, 0);
        Assert.Equal("A-Union C-Union", town.GeoJson(town.Track("'line':'1'", "A C"), town.Points("A Union Union_-_Red_Line C"))
            .Read().Edges);
    }

    [Fact]
    public void Read_StationsDrawnAsShortLines_AreTheirMiddles()
    {
        town.Put("a", 0.2, 0).Put("c", 1.8, 0).GeoJson(town.Track("'line':'1'", "A C"))
            .GeoJson(town.Track("'name':'West'", "A a"), town.Track("'name':'East'", "c C"));
        var result = town.Read();
        Assert.Equal("East-West", result.Hops("1"));
        Assert.Contains("for stations", result.Warnings);
    }

    [Fact]
    public void Read_CodesBesideTheNames_AreNotTheNames()
    {
        town.GeoJson(town.Track("'line':'1'", "A B"))
            .GeoJson(town.Point("A", "'p':'R10','q':'Port'"), town.Point("B", "'p':'R11','q':'Zoo'"));
        Assert.Equal("Port, Zoo", town.Read().Stations);
    }

    [Fact]
    public void Read_Options_OverrideTheGuesses()
    {
        town.GeoJson(
            town.Track("'line':'1','p':'One','colour':'red','q':'blue'", "A B"),
            town.Point("A", "'name':'A','r':'Alpha'"), town.Point("B", "'name':'B','r':'Beta'"));
        var result = town.Read(new ImportOptions { LineProperty = "P", ColourProperty = "q", NameProperty = "r" });
        Assert.Equal(
            ("Alpha-Beta", "#0000ff", ""), (result.Hops("One"), result.Network.Lines[0].Colour.ToString(), result.Warnings));
        Assert.Contains("they have name, r", town.Refusal(new ImportOptions { NameProperty = "title" }));
    }

    [Fact]
    public void Read_EntrancesAndPolygons_AreIgnored()
    {
        town.Put("door", 0.5, 0).GeoJson(
            town.Track("'line':'1'", "A B"), town.Points("A B"), town.Point("door", "'name':'Door','railway':'subway_entrance'"),
            $"{{'properties':{{'name':'Hall'}},'geometry':{{'type':'Polygon','coordinates':[{town.Course("A B door")}]}}}}");
        Assert.Equal("A, B", town.Read().Stations);
    }

    [Fact]
    public void Read_OnlyTracksOrOnlyStations_SaysWhatIsMissing()
    {
        using var other = new Town();
        Assert.Contains("no stations", town.GeoJson(town.Track("'line':'1'", "A B")).Refusal());
        Assert.Contains("only stations", other.GeoJson(other.Points("A B")).Refusal());
    }

    [Theory]
    [InlineData("rgb(0, 161, 155)")]
    [InlineData("00A19B")]
    public void ColourOf_NumbersOrHex_IsTheColour(string text) =>
        Assert.Equal("#00a19b", ColumnGuess.ColourOf(text).ToString());
}
