using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using Metro.Maps.Diagnostics;
using Metro.Maps.Import;

namespace Metro.Maps.Tests.Import;

public sealed class UntidyInputTests : IDisposable
{
    private readonly Town town = new();

    public void Dispose() => town.Dispose();

    public static IEnumerable<object[]> Savings =>
        from sample in new[] { "lisbon.geojson", "aldermere.osm", "port-ellery-gtfs" }
        from saving in new[] { "bom", "utf-16", "utf-16be without bom", "crlf", "blank rows" }
        select new object[] { sample, saving };

    [Theory]
    [MemberData(nameof(Savings))]
    public void Read_SampleSavedAnotherWay_GivesTheSameNetwork(string sample, string saving) =>
        AssertUnchanged(sample, text => saving switch
    {
        "bom" => Encoding.UTF8.GetBytes('\ufeff' + text),
        "utf-16" => Encoding.Unicode.GetBytes('\ufeff' + text),
        "utf-16be without bom" => Encoding.BigEndianUnicode.GetBytes(text),
        "crlf" => Encoding.UTF8.GetBytes(text.ReplaceLineEndings("\r\n")),
        _ => Encoding.UTF8.GetBytes("\n" + text.ReplaceLineEndings("\n\n")),
    });

    [Theory]
    [InlineData("port-ellery-gtfs", ",", ";")]
    [InlineData("port-ellery-gtfs", ",", "\t")]
    [InlineData("port-ellery-gtfs", ",", " , ")]
    [InlineData("port-ellery-gtfs", "[^,\n]+", "\"$0\"")]
    [InlineData("port-ellery-gtfs", @"(-\d+)\.(\d+)", "\"$1,$2\"")]
    [InlineData("port-ellery-gtfs", "stop_(name|lat|id)", " Stop $1")]
    [InlineData("port-ellery-gtfs", @"\A", "Exported timetable\n")]
    [InlineData("port-ellery-gtfs", @"\z", ",,,\n")]
    [InlineData("lisbon.geojson", @"-?\d+\.\d+", "\"$0\"")]
    [InlineData("lisbon.geojson", "\"name\"", "\" NAME \"")]
    public void Read_SampleTypedAnotherWay_GivesTheSameNetwork(string sample, string pattern, string replacement) =>
        AssertUnchanged(sample, text => Encoding.UTF8.GetBytes(Regex.Replace(text, pattern, replacement)));

    [Theory]
    [InlineData("lisbon.geojson", "Colégio Militar/Luz")]
    [InlineData("port-ellery-gtfs", "Quai Général")]
    public void Read_LegacyCodePage_AsksForItAndThenUsesIt(string sample, string name)
    {
        Save(sample,
            text => Encoding.Latin1.GetBytes(text.Replace("QUAY,Ferry Quay", "QUAY,Quai Général", StringComparison.Ordinal)));
        Assert.Matches(@"line \d+, is not in UTF-8 .* --encoding", town.Refusal());
        Assert.Contains(name, town.Read(new ImportOptions { Encoding = "windows-1252" }).Stations);
    }

    [Theory]
    [InlineData("", "is empty")]
    [InlineData(" \n", "is empty")]
    [InlineData("Dear reader", "not in a format that Metro reads")]
    [InlineData("stop_id,stop_name", "one table of a GTFS feed")]
    [InlineData("{\"features\": [{\"type\": ", "cut short")]
    [InlineData("{\n\"features\": [}", "not valid JSON at line 2")]
    [InlineData("{\"a\": 1}", "neither the 'features'")]
    [InlineData("{\"features\": []}", "has no lines")]
    [InlineData("<osm><node id='1'>", "cut short")]
    [InlineData("<gpx/>", "<gpx>, not OpenStreetMap")]
    [InlineData("<html><body>Too many requests", "a web page")]
    [InlineData("PK\u0003\u0004 and no more", "damaged or cut short")]
    public void Read_UnusableFile_IsNamedWithTheCause(string text, string cause) =>
        Assert.Matches($@"input1 .*{Regex.Escape(cause)}.*\.$", town.File(text).Refusal());

    [Fact]
    public void Read_MissingFile_IsNamed() =>
        Assert.Equal("absent.osm does not exist.", Assert.Throws<InputException>(() => TransitData.Read("absent.osm")).Message);

    [Theory]
    [InlineData("", "[")]
    [InlineData("<osm>", "<a>")]
    public void Read_DeepNesting_IsRefused(string start, string level) =>
        Assert.Contains("limit of 64 levels", town.File(start + string.Concat(Enumerable.Repeat(level, 100))).Refusal());

    [Fact]
    public void Read_OversizedJson_IsRefusedUnread()
    {
        using var folder = new ScratchFolder();
        using (var file = File.OpenWrite(folder.Write("big.json", "{")))
        {
            file.SetLength(Limits.HeldBytes + 1);
        }

        Assert.Contains("limit of 512 MB", Assert.Throws<InputException>(() => TransitData.Read(folder["big.json"])).Message);
    }

    [Fact]
    public void Read_ArchiveThatUnpacksTooFar_IsRefused()
    {
        var filler = new byte[Limits.SmallFileBytes + 1024];
        Array.Fill(filler, (byte)' ');
        var files = Feed.SampleFiles();
        files["stop_times.txt"] = filler;
        Assert.Contains("stop_times.txt unpacks to more than", town.File(Feed.Zip(files)).Refusal());

        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
        {
            gzip.Write(filler);
        }

        using var other = new Town();
        Assert.Contains("unpacks to more than", other.File(packed.ToArray()).Refusal());
    }

    [Fact]
    public void Read_TooManyStations_IsRefused()
    {
        var ids = Enumerable.Range(0, Limits.Stations + 1).ToList();
        var nodes = ids.Select(id => town.Point("A", $"'id':{id},'station_id':{id}"));
        var edges = ids.Skip(1).Select(id => town.Track($"'from':{id - 1},'to':{id},'lines':[{{'id':1}}]", "A B"));
        Assert.Contains("over the limit of 20,000 stations", town.GeoJson([.. nodes, .. edges]).Refusal());
    }

    private void AssertUnchanged(string sample, Func<string, byte[]> save) =>
        Assert.Equal(Imported.Sample(sample).Text, Save(sample, save).Read().Text);

    private Town Save(string sample, Func<string, byte[]> save) => File.Exists(Repository.Sample(sample))
        ? town.File(save(File.ReadAllText(Repository.Sample(sample))))
        : town.Folder(Feed.SampleFiles().ToDictionary(file => file.Key, file => save(Encoding.UTF8.GetString(file.Value))));
}
