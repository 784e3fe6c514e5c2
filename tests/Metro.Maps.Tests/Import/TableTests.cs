using System.Globalization;
using Metro.Maps.Networks;

namespace Metro.Maps.Tests.Import;

public sealed class TableTests : IDisposable
{
    private static readonly string Sample = File.ReadAllText(Repository.Sample("larkfield.csv"));

    private readonly Town town = new();

    [Fact]
    public void Read_TheSample_HasItsLinesAndColours()
    {
        var result = town.File(Sample).Read();
        Assert.Equal(("Blue Green Red", 16, ""), (result.Lines, result.Network.Stations.Count, result.Warnings));
        Assert.Equal(new Colour(0xd7, 0x28, 0x2f), result.Network.Lines.Single(line => line.Label == "Red").Colour);
    }

    [Theory]
    [InlineData("Red,#d7282f,Westwood", "ＲＥＤ.,#d7282f,Westwood")]
    [InlineData("-31.0400", "31.0400° W")]
    public void Read_ValueInAnotherSpelling_GivesTheSameNetwork(string usual, string other) =>
        Assert.Equal(Imported.Sample("larkfield.csv").Text, town.File(Sample.Replace(usual, other)).Read().Text);

    [Fact]
    public void Read_WholeColumnThatIsNoNumber_IsRefused() =>
        Assert.Contains("'Longitude': '(31.0400' is not a number", town.File(Sample.Replace(",-", ",(")).Refusal());

    [Fact]
    public void Read_JsonInAMarkdownFence_IsNoTable() =>
        Assert.Contains("fence", town.File("```json\n{a,b},\n{c,d}\n```").Refusal());

    [Fact]
    public void Read_StationWithoutCoordinates_LiesBetweenItsNeighbours()
    {
        var result = town.File(Sample.Replace("45.0005,-31.0270", ",")).Read();
        Assert.InRange(result.NodeOf("Mill Lane").Position.X,
            result.NodeOf("Westwood").Position.X + 500, result.NodeOf("College").Position.X - 500);
        Assert.EndsWith("neighbours: Mill Lane.", result.Warnings);
    }

    [Fact]
    public void Read_RowsInNoOrder_AreJoinedNearestToNearestWithADoubt()
    {
        var rows = "GCEAHBFD".Select(stop => $"1,Stop {stop},50,10.{stop - 'A':00}");
        var result = town.File(string.Join('\n', rows.Prepend("line,name,lat,lon"))).Read();
        Assert.Equal("A-B B-C C-D D-E E-F F-G G-H", result.Hops().Replace("Stop ", ""));
        Assert.Contains("not drawn in the order of its list", Assert.Single(result.Log.RunLog.Doubts).Message);
    }

    [Fact]
    public void Read_MistypedCoordinate_IsADoubt() =>
        Assert.StartsWith("Market lies 21 km",
            town.File(Sample.Replace("45.0010,-30.9870", "45.2010,-30.9870")).Read().Log.RunLog.Doubts[0].Message);

    [Fact]
    public void Read_NoCoordinatesAtAll_StillGivesAMap()
    {
        var result = town.File(string.Join('\n', Sample.Split('\n').Select(row => string.Join(',', row.Split(',').Take(3)))))
            .Read();
        Assert.Equal(Imported.Sample("larkfield.csv").Hops(), result.Hops());
        Assert.Equal(16, MetroMap.Schematize(result.Network).Schematic.Network.Stations.Count);
    }

    [Fact]
    public void Read_CoordinateThatIsNoNumber_NamesTheRowAndColumn() =>
        Assert.Matches("input1.* 3.*Latitude", town.File(Sample.Replace("45.0005", "north")).Refusal());

    [Theory]
    [InlineData("Total")]
    [InlineData("")]
    public void Read_RowOfTotals_GivesTheSameNetwork(string label)
    {
        var rows = Sample.TrimEnd().Split('\n').Skip(1).Select(row => row.Split(',')).ToList();
        decimal Sum(int column) => rows.Sum(row => decimal.Parse(row[column], CultureInfo.InvariantCulture));
        var result = town.File(FormattableString.Invariant($"{Sample.TrimEnd()}\n{label},,,{Sum(3):F2},{Sum(4):F2}")).Read();
        Assert.Equal((Imported.Sample("larkfield.csv").Text, ""), (result.Text, result.Warnings));
    }

    [Theory]
    [InlineData("line,station,lat,lon\n1,A,50.00,10.00\n1,B,50.00,10.01\n1,Total,50.00,10.02", "A-B B-Total")]
    [InlineData("line,station,order\nRed,A,1\nRed,B,2\nRed,C,3", "A-B B-C")]
    public void Read_LastRowThatOnlyLooksLikeTotals_IsAStation(string table, string hops) =>
        Assert.Equal(hops, town.File(table).Read().Hops());

    [Fact]
    public void Read_OnePositionThatIsNotInDegrees_NamesItsRow() =>
        Assert.Matches("not in degrees.*row 3", town.File(Sample.Replace("45.0005", "450.005")).Refusal());

    [Fact]
    public void Read_NoColumnOfStations_IsRefused()
    {
        var rows = Sample.TrimEnd().Split('\n').Select(row => string.Join(',', row.Split(',').Where((_, column) => column != 2)));
        Assert.Contains("no column that looks like the stations' names", town.File(string.Join('\n', rows)).Refusal());
    }

    [Fact]
    public void Read_HopThatCutsACorner_IsNoExpress()
    {
        town.File("station,lat,lon\nAsh,50,10\nBox,50.01,10.005\nElm,50.01,10.03\nFir,50,10.035");
        var result = town.File("from,to,line\nAsh,Box,1\nBox,Elm,1\nElm,Fir,1\nFir,Ash,1").Read();
        Assert.Equal("Ash-Box Ash-Fir Box-Elm Elm-Fir", result.Hops());
    }

    [Fact]
    public void Read_TwoStationsOfAListThatLieSideBySide_StayTwo()
    {
        string[] rows = ["1,Ash,50,10", "2,Box,50,10.01", "3,Elm,50.01,10.02", "4,Fir,50.01,10.01", "5,Oak,50.0002,10.01"];
        var result = town.File(string.Join('\n', rows.Prepend("order,station,lat,lon"))).Read();
        Assert.Equal("Ash-Box Box-Elm Elm-Fir Fir-Oak", result.Hops());
    }

    [Fact]
    public void Read_TableOfLinesWithARowForTheirSharedSection_GivesItToBoth()
    {
        town.File("line_id,name_de,name_en\n1,Linie 50,Line 50\n2,Linie 51,Line 51\n3,Linien 50 und 51,Lines 50 and 51");
        town.File("id,line_id,name_en,lat,lon\n11,1,Ash,50.01,10\n12,2,Box,49.99,10\n13,3,Elm,50,10.01\n14,3,Fir,50,10.02\n"
            + "15,1,Oak,50.01,10.03\n16,2,Yew,49.99,10.03");
        var result = town.File("from,to\n11,13\n12,13\n13,14\n14,15\n14,16").Read();
        Assert.Equal(("Line 50 Line 51", "Ash-Elm Elm-Fir Fir-Oak"), (result.Lines, result.Hops("Line 50")));
        Assert.DoesNotContain("under one label", result.Warnings);
    }

    [Theory]
    [InlineData("Line 2 Branch 1")]
    [InlineData("Line 2, phase 1")]
    [InlineData("Line 2-1")]
    public void Read_LineWhoseNameHasASecondNumber_IsNoSharedSection(string name)
    {
        town.File($"line_id,line_name\n1,Line 1\n2,Line 2\n3,\"{name}\"");
        var result = town.File("line_id,station,lat,lon\n1,Ash,50,10\n1,Box,50,10.01\n2,Box,50,10.01\n2,Fir,50.01,10.01\n"
            + "3,Fir,50.01,10.01\n3,Yew,50.02,10.01").Read();
        Assert.Equal(("Ash-Box", "Ash-Box Box-Fir Fir-Yew"), (result.Hops("Line 1"), result.Hops()));
    }

    [Theory]
    [InlineData("", "", ";Total;;;5,400")]
    [InlineData("", "", "Total;4 stations;;;")]
    [InlineData("", "1;Subtotal;;;3,500", "2;Subtotal;;;1,900\n;Grand total;;;5,400")]
    [InlineData("Linie;Bahnhof;Breite (WGS 84);Länge (WGS 84);Fahrgäste", "", "")]
    public void Read_RowsThatAreNoStations_AreSkipped(string above, string between, string below)
    {
        var result = town.File($"line;station;latitude;longitude;riders\n{above}\n"
            + $"1;Ash;50.00;10.00;1,200\n1;Box;50.00;10.01;2,300\n{between}\n"
            + $"2;Box;50.00;10.01;1,000\n2;Fir;50.01;10.01;900\n{below}").Read();
        Assert.Equal(("Ash-Box Box-Fir", ""), (result.Hops(), result.Warnings));
    }

    [Fact]
    public void Read_FirstStationWithWordsForItsPosition_IsNoSecondHeader() => Assert.Contains(
        "row 2", town.File("station,lat,lon\nAsh,unknown,unknown\nBox,50.00,10.01\nElm,50.00,10.02").Refusal());

    [Theory]
    [InlineData("Ash Box Elm Ash Box Elm Fir", "Ash-Box Box-Elm Elm-Fir")]
    [InlineData("Ash Ash Box Box Elm Elm Ash Ash Box Box Elm Elm", "Ash-Box Box-Elm")]
    [InlineData("Ash Box Elm Ash Ash Box Elm Ash", "Ash-Box Ash-Elm Box-Elm")]
    public void Read_ListThatStartsAgain_HasNoHopBackToItsStart(string stations, string hops)
    {
        var rows = stations.Split(' ').Select(station => $"Red,{station}").Prepend("line,station");
        Assert.Equal(hops, town.File(string.Join('\n', rows)).Read().Hops());
    }

    [Fact]
    public void Read_ListThatComesRoundToItsStart_KeepsItsLoop()
    {
        const string Start = "Ash,50,10\nBox,50,10.01\nElm,50.007,10.01\n";
        var result = town.File($"station,lat,lon\n{Start}Fir,50.007,10\n{Start}Oak,50.014,10.01").Read();
        Assert.Equal("Ash-Box Ash-Fir Box-Elm Elm-Fir Elm-Oak", result.Hops());
    }

    [Fact]
    public void Read_SerialNumberThatScattersAStationsRows_IsNoOrder()
    {
        string[] names = ["Ash", "Box", "Elm", "Fir", "Oak", "Yew"];
        int[] added = [0, 1, 2, 3, 4, 5, 3, 1];
        int[] saved = [0, 5, 1, 4, 7, 3, 2, 6];
        var rows = saved.Select(id => $"{id + 1},{names[added[id]]},50.000{id},10.0{added[id]}").Prepend("id,station,lat,lon");
        var result = town.File(string.Join('\n', rows)).Read();
        Assert.Equal("Ash-Box Box-Elm Elm-Fir Fir-Oak Oak-Yew", result.Hops());
        Assert.DoesNotContain("order of stops from 'id'", result.Warnings);
    }

    [Fact]
    public void Read_RowForEachEntrance_TakesTheNamesOfTheirStations()
    {
        var result = town.File("Name,NameOfStation,Line,lat,lon\nAsh east gate,Ash,1,50,10\nAsh west gate,Ash,1,50,10.001\n"
            + "Box lift,Box,1,50,10.01\nBox stairs,Box,1,50,10.011\nElm hall,Elm,1,50,10.02").Read();
        Assert.Equal("Ash-Box Box-Elm", result.Hops());
    }

    public void Dispose() => town.Dispose();
}
