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

    private static readonly string[] Oddities =
        ["", "0", "-1", "1e999", "NaN", "90", "-180", "99999999999999999999", "null", "[]", "{}", "true", "\"", "\\ud800", " ",
            ",", "()", "\0"];

    [Theory]
    [InlineData("geojson")]
    [InlineData("line graph")]
    [InlineData("overpass")]
    [InlineData("turbo")]
    [InlineData("xml")]
    [InlineData("pbf")]
    [InlineData("gz")]
    [InlineData("bz2")]
    [InlineData("gtfs")]
    [InlineData("zip")]
    public async Task Read_MutatedSample_GivesANetworkOrARefusal(string format)
    {
        var (sample, networks) = (Sample(format), 0);
        for (var seed = 0; seed < Seeds; seed++)
        {
            var random = new Random(seed);
            using var town = new Town();
            if (format == "gtfs")
            {
                town.Folder(Feed.SampleFiles()
                    .ToDictionary(file => file.Key, file => random.Next(3) == 0 ? Mutate(file.Value, random) : file.Value));
            }
            else
            {
                town.File(Mutate(sample, random));
            }

            var failure = await Record.ExceptionAsync(
                () => Task.Run(() => networks += RoundTrip(town)).WaitAsync(TimeSpan.FromMinutes(1)));
            Assert.True(failure is null, $"Seed {seed}: {failure}");
        }

        // Nearly any change to packed data breaks it; in the others, both outcomes must have been tried.
        Assert.InRange(networks, format is "pbf" or "gz" or "bz2" or "zip" ? 0 : 1, Seeds - 1);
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
        "gtfs" or "zip" => Feed.Zip(Feed.SampleFiles()),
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

    /// <summary>Changes bytes, or whole words and numbers, which keeps the syntax and so reaches the later stages.</summary>
    private static byte[] Mutate(byte[] bytes, Random random)
    {
        var text = Encoding.Latin1.GetString(bytes);
        for (var left = random.Next(1, 5); left > 0 && Regex.Matches(text, @"-?[\w.]+") is { Count: > 0 } words; left--)
        {
            var (at, word) = (random.Next(text.Length), words[random.Next(words.Count)]);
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
