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

    public void Dispose() => town.Dispose();
}
