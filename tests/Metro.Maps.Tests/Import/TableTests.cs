using System.Text;
using Metro.Maps.Diagnostics;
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

    [Fact]
    public void Read_Workbook_IsItsSheet() =>
        Assert.Equal(Imported.Sample("larkfield.csv").Hops(), town.File(Workbook()).Read().Hops());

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
    public void Read_ExcelsWesternCodePage_KeepsTheAccents() =>
        Assert.Contains("Marché", town.File(Encoding.Latin1.GetBytes(Sample.Replace("Market", "Marché"))).Read().Stations);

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
        Assert.Contains("no order of stops", Assert.Single(result.Log.RunLog.Doubts).Message);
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
    [InlineData(false)]
    [InlineData(true)]
    public void Read_MutatedTable_GivesANetworkOrARefusal(bool asWorkbook)
    {
        var random = new Random(1);
        for (var i = 0; i < 60; i++)
        {
            var bytes = asWorkbook ? Workbook() : Encoding.UTF8.GetBytes(Sample);
            for (var changes = random.Next(1, 5); changes > 0; changes--)
            {
                bytes[random.Next(bytes.Length)] = random.GetItems("\",;\n0-e\0x"u8, 1)[0];
            }

            using var mutated = new Town();
            Assert.True(Record.Exception(() => mutated.File(bytes).Read()) is null or InputException, $"Mutation {i}");
        }
    }

    public void Dispose() => town.Dispose();

    private static byte[] Workbook()
    {
        const string Main = "xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
        const string Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        var rows = Sample.TrimEnd().Split('\n')
            .Select((row, r) => $"<row r='{r + 1}'>" + string.Concat(row.Split(',').Select((text, c) =>
            r > 0 && c > 2 ? $"<c r='{(char)('A' + c)}{r + 1}'><v>{text}</v></c>"
                : $"<c r='{(char)('A' + c)}{r + 1}' t='inlineStr'><is><t>{text}</t></is></c>")) + "</row>");
        var parts = new Dictionary<string, string>
        {
            ["xl/workbook.xml"] =
                $"<workbook {Main} xmlns:r='{Links}'><sheets><sheet name='Stops' sheetId='1' r:id='a'/></sheets></workbook>",
            ["xl/_rels/workbook.xml.rels"] =
                "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
                + $"<Relationship Id='a' Type='{Links}/worksheet' Target='worksheets/sheet1.xml'/></Relationships>",
            ["xl/worksheets/sheet1.xml"] = $"<worksheet {Main}><sheetData>{string.Concat(rows)}</sheetData></worksheet>",
        };
        return Feed.Zip(parts.ToDictionary(part => part.Key, part => Encoding.UTF8.GetBytes(part.Value)));
    }
}
