using Metro.Maps.Diagnostics;
using Metro.Maps.Import;

namespace Metro.Maps.Tests.Import;

public sealed class SelectionTests : IDisposable
{
    private const string Sample = "port-ellery-gtfs";

    private readonly Town town = new();

    public void Dispose() => town.Dispose();

    [Theory]
    [InlineData("", "", "", "A B Coast")]
    [InlineData("all", "", "", "9 A B Coast")]
    [InlineData("bus train", "", "", "9 Coast")]
    [InlineData("", "a coast", "", "A Coast")]
    [InlineData("", "", "Coast", "A B")]
    public void Read_ModesAndLines_ChooseTheLines(string modes, string lines, string excluded, string expected)
    {
        static string[] Words(string text) => text.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        Assert.Equal(expected,
            Imported.Sample(Sample, new() { Modes = Words(modes), Lines = Words(lines), ExcludeLines = Words(excluded) }).Lines);
    }

    [Fact]
    public void Read_Network_ChoosesByTagAndListsTheOthers()
    {
        new OsmFile(town).Stops("A B C").Route("1", "A B", "route=tram network=City")
            .Route("2", "B C", "route=tram operator=Shire").Saved();
        Assert.Equal("2", town.Read(new() { Network = "shire" }).Lines);
        Assert.Contains("--network would select as 'City', 'Shire'", town.Refusal(new() { Network = "Metro" }));
    }

    [Fact]
    public void Read_Bounds_KeepTheHopsInsideAndSayWhereEachLineGoesOn()
    {
        new Feed(town).Trips("Local", "A B C D").Trips("Express", "A B D").Saved();
        var result = town.Read(new() { Bounds = GeoBounds.Parse("9.9,49.9,10.035,50.1") });
        Assert.Equal(
            ["Express A B", "Local A B", "Local B C"],
            result.Network.Hops().Select(hop => $"{hop.Line} {hop.StationA} {hop.StationB}").Order(StringComparer.Ordinal));
        Assert.Equal(
            ["Express D", "Local D"],
            result.Network.Nodes.SelectMany(node => node.Onward).Select(way => $"{way.Line} {Assert.Single(way.Ends).Name}")
                .Order(StringComparer.Ordinal));
        Assert.Contains(
            "its stations lie in 10,50,10.04193,50", town.Refusal(new() { Bounds = GeoBounds.Parse("49.9,9.9,50.1,10.1") }));
    }

    [Fact]
    public void Read_NoRail_TakesTheModesThatThereAre()
    {
        var feed = new Feed(town).Route("7", 3).Trips("7", "A B").Route("F", 4).Trips("F", "B C").Saved();
        var read = feed.Read();
        Assert.Equal(["bus", "ferry"], read.Network.Lines.Select(line => line.Mode));
        Assert.Equal("", read.Warnings);
        Assert.Contains("that --modes bus,ferry would select", feed.Refusal(new() { Modes = ["rail"] }));
    }

    [Fact]
    public void Read_UnknownLineOrMode_ListsTheKnownOnes()
    {
        Assert.Contains("its lines are A, B, Coast",
            Assert.Throws<InputException>(() => Imported.Sample(Sample, new() { Lines = ["Z"] })).Message);
        Assert.Contains("use subway, light_rail",
            Assert.Throws<InputException>(() => Imported.Sample(Sample, new() { Modes = ["rocket"] })).Message);
    }

    [Theory]
    [InlineData("1,2,3")]
    [InlineData("3,2,1,4")]
    [InlineData("a,b,c,d")]
    public void Parse_NoBox_IsRefused(string text) => Assert.Throws<InputException>(() => GeoBounds.Parse(text));
}
