using System.Text;
using Metro.Maps.Diagnostics;
using Metro.Maps.Import;

namespace Metro.Maps.Tests.Import;

/// <summary>Text tables and workbooks, as programs save them and people type them.</summary>
public sealed class SpreadsheetTests : IDisposable
{
    private const string Rows = "line,station,lat,lon\n1,A,50.001,10.01\n1,B,50.001,10.02\n1,C,50.001,10.03\n1,D,50.001,10.04\n";
    private const string Hops = "A-B B-C C-D";
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";

    private readonly Town town = new();

    public void Dispose() => town.Dispose();

    [Theory]
    [InlineData("", "lift;toilet")]
    [InlineData("", "12|14")]
    [InlineData("sep=,\n", "lift;toilet")]
    [InlineData("Our stops\n\n", "lift")]
    [InlineData("[Draft] Our stops\n", "lift")]
    [InlineData("// Exported\n", "lift")]
    [InlineData("", "\"Open daily,\nbut not at night\"")]
    public void Read_CommaTableWithOtherSeparatorsInItsCells_IsPartedAtCommas(string start, string note) => Assert.Equal(
        Hops, town.File(start + Rows.Replace("\n1", $",{note}\n1").Replace($"lon,{note}", "lon,note")).Read().Hops());

    [Fact]
    public void Read_SemicolonsAndDecimalCommas_AreToldApart() =>
        Assert.Equal(Hops, town.File(Rows.Replace(',', ';').Replace('.', ',')).Read().Hops());

    [Fact]
    public void Read_UnevenRowsWithDecimalCommas_AskForTheSeparator()
    {
        using var named = new Town();
        var text = Rows.Replace("lon", "lon,note").Replace("02", "02,lift").Replace(',', ';').Replace('.', ',');
        Assert.Contains("'sep=;'", town.File(text).Refusal());
        Assert.Equal(Hops, named.File($"sep=;\n{text}").Read().Hops());
    }

    [Theory]
    [InlineData("O\"Hare", "O\"Hare")]
    [InlineData("\"The \"\"Arch\"\"\"", "The \"Arch\"")]
    [InlineData("\"Birch, \"Old Mill\"\"", "Birch, \"Old Mill\"")]
    [InlineData("\"\"E\" Street\"", "\"E\" Street")]
    [InlineData("\"E\" Street", "\"E\" Street")]
    public void Read_QuotationMarksInAName_AreKept(string typed, string name) =>
        Assert.Contains(name, town.File(Rows.Replace("B", typed)).Read().Network.Stations.Select(station => station.Name));

    [Theory]
    [InlineData("D")]
    [InlineData("\"D")]
    [InlineData("D\"")]
    public void Read_StrayQuotationMark_NamesItsLine(string last) => Assert.Contains(
        "line 3, has a quotation mark that is not closed", town.File(Rows.Replace("B", "\"B").Replace("D", last)).Refusal());

    [Theory]
    [InlineData("line,station\n1,A\n1,\"B\n1,C\n1,D\"\n1,E\n")]
    [InlineData("line,station,note\nThe first line\n1,\"B,x\n1,C,x\n1,D\",x\n1,E,x\n1,F,x\n1,G,x\n")]
    public void Read_StrayQuotationMarksInTwoColumnsOrBelowAHeading_NameTheirLine(string text) =>
        Assert.Contains("line 3, has a quotation mark that is not closed until a later row", town.File(text).Refusal());

    [Theory]
    [InlineData("Hello Ann,\nthanks for the map, it is good\nI will print it, and hang it\nBest, Bob\n")]
    [InlineData("10:00:01,121 INFO woke Ann\n10:00:02,122 INFO woke Bob\n10:00:03,123 INFO woke Cy and Di\n")]
    [InlineData("| package | used for |\n|---|---|\n| One | Reading text |\n| Two | Drawing |\n| Three | Tests |\n")]
    public void Read_OtherTextWithColumns_IsNoNetwork(string text) =>
        Assert.Contains("does not look like a table of stations", town.File(text).Refusal());

    [Fact]
    public void Read_TableWithNoTellingHeader_IsReadOnceItsColumnIsNamed() => Assert.Equal(
        "Ash-Birch Birch-Cedar",
        town.File("wat,hoog\nAsh,3\nBirch,9\nCedar,4\n").Read(new ImportOptions { NameProperty = "wat" }).Hops());

    [Theory]
    [InlineData("windows-1250", "Křižíkova")]
    [InlineData("windows-1252", "Nª Sª del Pilar")]
    [InlineData("shift_jis", "東京")]
    public void Read_LegacyCodePage_GivesTheLineAndBothCures(string codePage, string name)
    {
        town.File(CodePagesEncodingProvider.Instance.GetEncoding(codePage).GetBytes(Rows.Replace("B", name)));
        Assert.Matches("line 3, is not in UTF-8 .*save it as UTF-8.*--encoding", town.Refusal());
        Assert.Contains(name, town.Read(new ImportOptions { Encoding = codePage }).Stations);
    }

    [Fact]
    public void Read_BytesThatTheNamedCodePageLacks_AreRefused() => Assert.Contains(
        "line 3, is not in",
        town.File(Encoding.Latin1.GetBytes(Rows.Replace("B", "Café"))).Refusal(new ImportOptions { Encoding = "shift_jis" }));

    [Fact]
    public void Read_Utf8WhoseFirstAccentComesLate_IgnoresTheCodePage() => Assert.Contains(
        "Café",
        town.File(Rows.Replace("1,D", new string('\n', 100_000) + "1,Café"))
            .Read(new ImportOptions { Encoding = "cp1252" }).Stations);

    [Fact]
    public void Read_ColumnsTickedInEveryRow_AreNoLines() =>
        Assert.Equal("1", town.File(Rows.Replace("\n", ",x,x\n").Replace("lon,x,x", "lon,n1,n2")).Read().Lines);

    [Fact]
    public void Read_NulAfterAName_IsDropped() => Assert.Equal(Hops, town.File(Rows.Replace("B", "B\0")).Read().Hops());

    [Fact]
    public void Read_HeaderAlone_IsAnEmptyTable() => Assert.Contains("no rows below", town.File("line,name,lat,lon\n").Refusal());

    [Fact]
    public void Read_Prose_IsNoTable() => Assert.Contains(
        "not in a format that Metro reads", town.File(File.ReadAllBytes(Path.Combine(Repository.Root, "LICENSE"))).Refusal());

    [Fact]
    public void Read_RowsWithoutTheirLastEmptyCells_AreATable() => Assert.Equal(
        Hops, town.File(Rows.Replace("lon", "lon,lift,note").Replace("02", "02,yes").Replace("04", "04,no,end")).Read().Hops());

    [Theory]
    [InlineData("")]
    [InlineData("<row r='1048576'><c r='E1048576' s='1'/></row>")]
    [InlineData("<row r='2000'><c r='XFD2000' s='1'/></row>")]
    public void Read_WorkbookWithAFarEmptyCell_IsItsRows(string farRow) =>
        Assert.Equal(Hops, town.File(Feed.Zip(Workbook(Rows, farRow: farRow))).Read().Hops());

    [Theory]
    [InlineData("&quot;U&quot;0", "U1")]
    [InlineData("000", "001")]
    [InlineData("0", "1")]
    public void Read_NumberFormat_NamesTheLineAndMovesNoStation(string format, string line)
    {
        using var plain = new Town();
        var imported = town.File(Feed.Zip(Workbook(Rows, format))).Read();
        Assert.Equal(line, imported.Lines);
        Assert.Equal(plain.File(Rows).Read().NodeOf("B").Position, imported.NodeOf("B").Position);
    }

    [Theory]
    [InlineData("[$-F800]dddd d &quot;th&quot; mmmm yyyy", "46452.5", "2027-03-06")]
    [InlineData("d/m/yy h:mm", "46452.5", "2027-03-06 12:00")]
    [InlineData("[$-F400]h:mm AM/PM", "0.9166666666666666", "22:00")]
    public void Read_DateOrTimeCell_KeepsTheTimeThatItShows(string format, string serial, string text)
    {
        using var folder = new ScratchFolder();
        File.WriteAllBytes(folder["works.xlsx"], Feed.Zip(Workbook($"title,start\nWorks,{serial}", format)));
        using var inputs = new Inputs(new ImportOptions(), new ImportLog(new RunLog()));

        inputs.Add(folder["works.xlsx"]);

        Assert.Equal(text, inputs.Tables[0].Rows[0][1]);
    }

    [Fact]
    public void Read_StrictWorkbook_SaysHowToSaveIt()
    {
        var parts = Workbook(Rows);
        parts["xl/workbook.xml"] = "<workbook xmlns='http://purl.oclc.org/ooxml/spreadsheetml/main'/>"u8.ToArray();
        Assert.Matches("Strict Open XML.*save it as", town.File(Feed.Zip(parts)).Refusal());
    }

    [Fact]
    public void Read_OldWorkbook_SaysHowToSaveIt() =>
        Assert.Matches(@"\.xls,.*save it as", town.File([0xd0, 0xcf, 0x11, 0xe0, 0xa1, 0xb1, 0x1a, 0xe1]).Refusal());

    [Fact]
    public void Read_TableAcrossThe180thMeridian_IsRefused() => Assert.Contains(
        "both sides of the 180th meridian", town.File("line,name,lat,lon\n1,A,-16.8,179.99\n1,B,-16.8,-179.99\n").Refusal());

    [Fact]
    public void Read_TooManyColumns_IsRefused() =>
        Assert.Contains("limit of 16,384 columns", town.File(Rows.Replace("\n", new string(',', 20_000) + "\n")).Refusal());

    /// <summary>The parts of a workbook with the rows of a CSV text, in which every number has one format.</summary>
    internal static Dictionary<string, byte[]> Workbook(string csv, string format = "General", string farRow = "")
    {
        const string Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        static string Cell(string text) => text.All(letter => char.IsAsciiDigit(letter) || letter is '.' or '-')
            ? $"<c s='1'><v>{text}</v></c>"
            : $"<c t='inlineStr'><is><t>{text}</t></is></c>";
        var rows = csv.TrimEnd().Split('\n').Select(row => $"<row>{string.Concat(row.Split(',').Select(Cell))}</row>");
        var parts = new Dictionary<string, string>
        {
            ["xl/workbook.xml"] =
                $"<workbook xmlns='{Main}' xmlns:r='{Links}'>"
                + "<sheets><sheet name='Stops' sheetId='1' r:id='a'/></sheets></workbook>",
            ["xl/_rels/workbook.xml.rels"] =
                "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
                + $"<Relationship Id='a' Type='{Links}/worksheet' Target='worksheets/sheet1.xml'/></Relationships>",
            ["xl/styles.xml"] = $"<styleSheet xmlns='{Main}'><numFmts><numFmt numFmtId='164' formatCode='{format}'/></numFmts>"
                + "<cellXfs><xf numFmtId='0'/><xf numFmtId='164'/></cellXfs></styleSheet>",
            ["xl/worksheets/sheet1.xml"] =
                $"<worksheet xmlns='{Main}'><sheetData>{string.Concat(rows)}{farRow}</sheetData></worksheet>",
        };
        return parts.ToDictionary(part => part.Key, part => Encoding.UTF8.GetBytes(part.Value));
    }
}
