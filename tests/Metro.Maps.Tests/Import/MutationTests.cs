using System.Text;
using System.Text.RegularExpressions;
using Metro.Maps.Diagnostics;

namespace Metro.Maps.Tests.Import;

/// <summary>
/// Feeds each reader damaged samples. The outcome is a network that can be written and read again, or a refusal.
/// </summary>
public sealed class MutationTests
{
    private const int Seeds = 150;

    /// <summary>The most that one reading may allocate. A damaged count, if believed, asks for far more.</summary>
    private const long MostBytes = 100 << 20;

    /// <summary>Only a reader that never ends takes this long.</summary>
    private static readonly TimeSpan MostTime = TimeSpan.FromSeconds(30);

    private static readonly string[] Oddities =
        ["", "0", "-1", "1e999", "NaN", "90", "-180", "99999999999999999999", "null", "[]", "{}", "true", "\"", "\\ud800", " ",
            ",", "()", "\0"];

    private static readonly int[] OddCounts = [0, 1, -1, 0x0fffffff, int.MaxValue, int.MinValue, 0x7f, 0x3f, 0x7ff00000];

    [Theory]
    [InlineData("geojson")]
    [InlineData("line graph")]
    [InlineData("overpass")]
    [InlineData("turbo")]
    [InlineData("xml")]
    [InlineData("kml")]
    [InlineData("csv")]
    [InlineData("wkt")]
    public Task Read_MutatedText_GivesANetworkOrARefusal(string format)
    {
        var sample = Sample(format);
        return Check((town, random) => town.File(Mutate(sample, random)));
    }

    /// <summary>Nearly any change to packed data breaks it.</summary>
    [Theory]
    [InlineData("pbf")]
    [InlineData("gz")]
    [InlineData("bz2")]
    [InlineData("zip")]
    public Task Read_MutatedPackedFile_GivesANetworkOrARefusal(string format)
    {
        var sample = Sample(format);
        return Check((town, random) => town.File(MutateBytes(sample, random)), leastNetworks: 0);
    }

    [Fact]
    public Task Read_MutatedPbfThatIsNotPacked_GivesANetworkOrARefusal()
    {
        var sample = Sample("plain pbf");
        return Check((town, random) => town.File(MutateBytes(sample, random)));
    }

    [Fact]
    public Task Read_MutatedFeed_GivesANetworkOrARefusal() => Check((town, random) => town.Folder(Feed.SampleFiles()
        .ToDictionary(file => file.Key, file => random.Next(3) == 0 ? Mutate(file.Value, random) : file.Value)));

    [Theory]
    [InlineData("tracks.shp")]
    [InlineData("tracks.shx")]
    [InlineData("stations.shp")]
    [InlineData("stations.dbf")]
    [InlineData("stations.prj")]
    public Task Read_MutatedPartOfAShapefile_GivesANetworkOrARefusal(string part)
    {
        var parts = GisFile.Shapefiles(Encoding.UTF8);
        return Check((town, random) => town.Folder(new Dictionary<string, byte[]>(parts)
        {
            [part] = Path.GetExtension(part) == ".prj" ? Mutate(parts[part], random) : MutateBytes(parts[part], random),
        }));
    }

    [Theory]
    [InlineData("line")]
    [InlineData("compound")]
    [InlineData("disc")]
    public Task Read_MutatedGeoPackageGeometry_GivesANetworkOrARefusal(string kind) => Check((town, random) =>
    {
        byte[] blob = [.. "GP"u8, 0, 1, 7, 0, 0, 0, .. GisFile.Curve(kind)];
        town.File(GisFile.GeoPackage($"insert into tracks values (x'{Convert.ToHexString(MutateBytes(blob, random))}', '3');"));
    });

    [Fact]
    public Task Read_MutatedSheetOfAWorkbook_GivesANetworkOrARefusal() => Check((town, random) =>
    {
        const string Sheet = "xl/worksheets/sheet1.xml";
        var parts = SpreadsheetTests.Workbook(Encoding.UTF8.GetString(Sample("csv")));
        parts[Sheet] = Mutate(parts[Sheet], random);
        town.File(Feed.Zip(parts));
    });

    private static async Task Check(Action<Town, Random> write, int leastNetworks = 1)
    {
        var networks = 0;
        for (var seed = 0; seed < Seeds; seed++)
        {
            using var town = new Town();
            write(town, new Random(seed));
            var failure = await Record.ExceptionAsync(() => Task.Run(() =>
            {
                var before = GC.GetAllocatedBytesForCurrentThread();
                networks += RoundTrip(town);
                Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, MostBytes);
            }).WaitAsync(MostTime));
            Assert.True(failure is null, $"Seed {seed}: {failure}");
        }

        // Both outcomes must have been tried.
        Assert.InRange(networks, leastNetworks, Seeds - 1);
    }

    private static int RoundTrip(Town town)
    {
        Imported result;
        try
        {
            result = town.Read();
        }
        catch (InputException refusal)
        {
            Assert.Contains("input1", refusal.Message);
            return 0;
        }

        using var again = new Town();
        Assert.Equal(result.Network.Hops(), again.File(result.Text).Read().Network.Hops());
        return 1;
    }

    private static byte[] Sample(string format) => format switch
    {
        "geojson" => File.ReadAllBytes(Repository.Sample("lisbon.geojson")),
        "xml" => File.ReadAllBytes(Repository.Sample("aldermere.osm")),
        "line graph" => Encoding.UTF8.GetBytes(Imported.Sample("aldermere.osm").Text),
        "overpass" or "turbo" => Encoding.UTF8.GetBytes((format == "turbo" ? Turbo() : Overpass()).Replace('\'', '"')),
        "kml" => Encoding.UTF8.GetBytes(GisFile.Kml),
        "csv" => File.ReadAllBytes(Repository.Sample("larkfield.csv")),
        "wkt" => """
            name,line,shape
            ,1,"MULTILINESTRING ((10 50, 10.01 50), (10.01 50, 10.02 50))"
            ,2,"LINESTRING Z (10.01 50 0, 10.01 50.01 0)"
            A,,POINT (10 50)
            B,,POINT (10.01 50)
            C,,GEOMETRYCOLLECTION (POINT (10.02 50))
            D,,POINT (10.01 50.01)
            """u8.ToArray(),
        "zip" => Feed.Zip(Feed.SampleFiles()),
        _ => OsmFormatTests.SampleAs(format),
    };

    private static string Overpass()
    {
        var ids = Enumerable.Range(1, 6).ToList();
        var nodes = ids.Select(id => $"{{'type':'node','id':{id},'lon':10.0{id},'lat':50,'tags':{{'name':'S{id}'}}}}");
        var members = string.Join(',', ids.Select(id => $"{{'type':'node','ref':{id},'role':'stop'}}"));
        return $"{{'elements':[{string.Join(',', nodes)},{{'type':'way','id':9,'nodes':[{string.Join(',', ids)}]}},"
            + $"{{'type':'relation','id':8,'tags':{{'route':'tram','ref':'1'}},"
            + $"'members':[{members},{{'type':'way','ref':9}}]}}]}}";
    }

    private static string Turbo()
    {
        using var town = new Town();
        var stops = "ABCDEF".Select(place => town.Point(
            $"{place}",
            $"'@id':'node/{(int)place}','name':'{place}','@relations':[{{'role':'stop','rel':7,'reltags':{{'route':'tram'}}}}]"));
        return $"{{'features':[{town.Track("'@id':'relation/7','route':'tram'", "A C F")},{string.Join(',', stops)}]}}";
    }

    /// <summary>Changes single bytes and whole counts, or cuts the end off.</summary>
    private static byte[] MutateBytes(byte[] sample, Random random)
    {
        var bytes = sample[..(random.Next(10) == 0 ? random.Next(sizeof(int), sample.Length) : sample.Length)];
        for (var left = random.Next(1, 4); left > 0; left--)
        {
            byte[] patch = random.Next(2) == 0
                ? [(byte)random.Next(256)]
                : BitConverter.GetBytes(OddCounts[random.Next(OddCounts.Length)]);

            // Half of the changes go to the start, where the headers are.
            var last = bytes.Length - patch.Length;
            patch.CopyTo(bytes, random.Next(random.Next(2) == 0 ? Math.Min(last, 160) : last));
        }

        return bytes;
    }

    /// <summary>Changes bytes, or whole words and numbers, which keeps the syntax and so reaches the later stages.</summary>
    private static byte[] Mutate(byte[] bytes, Random random)
    {
        var text = Encoding.Latin1.GetString(bytes);
        for (var left = random.Next(1, 5); left > 0 && Regex.Matches(text, @"-?[\w.]+") is { Count: > 0 } words; left--)
        {
            var at = random.Next(text.Length);
            var word = words[random.Next(words.Count)];
            var alike = words.Where(other => char.IsDigit(other.Value[^1]) == char.IsDigit(word.Value[^1])).ToList();
            text = random.Next(10) switch
            {
                0 => text[..at],
                1 => text.Remove(at, 1).Insert(at, $"{(char)random.Next(256)}"),
                2 => text.Insert(at, text.Substring(at, random.Next(Math.Min(200, text.Length - at)))),
                < 6 => text.Remove(word.Index, word.Length).Insert(word.Index, Oddities[random.Next(Oddities.Length)]),
                _ => text.Remove(word.Index, word.Length).Insert(word.Index, alike[random.Next(alike.Count)].Value),
            };
        }

        return Encoding.Latin1.GetBytes(text);
    }
}
