using Metro.Maps.Import;
using Metro.Maps.Networks;

namespace Metro.Maps.Tests.Import;

public sealed class FacilityTests : IDisposable
{
    private readonly Town town = new();

    [Theory]
    [InlineData("1", "", true)]
    [InlineData("1", "0", true)]
    [InlineData("1", "2", false)]
    [InlineData("2", "1", true)]
    [InlineData("", "", false)]
    public void Read_PlatformThatSaysNothing_HasItsParentsAccess(string parent, string platform, bool isStepFree)
    {
        var feed = new Feed(town.Put("P", 0, 0)).Stop("P").Stop("A", parent: "P").BothWays("1", "A B C");

        var network = WithAccess(feed, new() { ["P"] = parent, ["A"] = platform }).Read().Network;

        Assert.Equal(isStepFree ? "P: step-free" : "", FacilitiesOf(network));
    }

    [Theory]
    [InlineData("1", "B: step-free")]
    [InlineData("", "")]
    [InlineData("2", "")]
    public void Read_Interchange_IsStepFreeOnlyIfEachLineIs(string second, string expected)
    {
        var feed = new Feed(town.Put("B#2", 1, 0.01).Put("North", 1, 2)).BothWays("1", "A B C").BothWays("2", "B#2 North");

        Assert.Equal(expected, FacilitiesOf(WithAccess(feed, new() { ["B"] = "1", ["B#2"] = second }).Read().Network));
    }

    [Theory]
    [InlineData("rail", "A: bus; C: ferry")]
    [InlineData("rail,ferry", "A: bus")]
    [InlineData("all", "")]
    public void Read_ModesThatAreLeftOut_MarkTheStationsThatTheyServe(string modes, string expected)
    {
        town.Put("Pier", 2, 0.1).Put("Island", 2, 3).Put("Far", 1, 0.5);
        var feed = new Feed(town).BothWays("1", "A B C").Route("F", type: 4).BothWays("F", "Pier Island")
            .Route("9", type: 3).BothWays("9", "A Far");

        Assert.Equal(expected, FacilitiesOf(feed.Read(new ImportOptions { Modes = modes.Split(',') }).Network));
    }

    [Fact]
    public void Read_OsmTags_GiveFacilitiesButNoRailwayToAMistaggedStop()
    {
        town.Put("Hall", 0, 0.05).Put("Terminal", 3, 0.3).Put("Cars", 2, 0.1).Put("Main", 1, 0.1).Put("Garage", 0, 0.1);
        var file = new OsmFile(town).Stops("A B C").Stops("D", "railway=stop train=yes wheelchair=limited")
            .Node("Hall", "name=A railway=station station=subway wheelchair=yes").Node("Garage", "amenity=parking park_ride=no")
            .Node("Terminal", "aeroway=terminal").Node("Cars", "amenity=parking park_ride=yes")
            .Node("Main", "name=Main railway=station train=yes").Way("track", "A B C D").Route("1", "A B C D track");

        Assert.Equal("A: step-free; B: rail; C: park-and-ride; D: airport", FacilitiesOf(file.Read().Network));
    }

    [Fact]
    public void Read_LineGraphThatWasWritten_KeepsTheFacilities()
    {
        var network = WithAccess(new Feed(town).BothWays("1", "A B C"), new() { ["B"] = "1" }).Read().Network;
        using var folder = new ScratchFolder();
        using (var file = File.Create(folder["graph.json"]))
        {
            LineGraphWriter.Write(network, file);
        }

        Assert.Equal("B: step-free", FacilitiesOf(TransitData.Read(folder["graph.json"]).Network));
    }

    public void Dispose() => town.Dispose();

    private static Feed WithAccess(Feed feed, Dictionary<string, string> byStop) => feed.Table("stops", [
        feed.Tables["stops"][0] + ",wheelchair_boarding",
        .. feed.Tables["stops"].Skip(1).Select(row => $"{row},{byStop.GetValueOrDefault(row.Split(',')[0])}"),
    ]);

    private static string FacilitiesOf(Network network) => string.Join("; ", network.Stations
        .Where(station => station.Facilities.Count > 0).OrderBy(station => station.Name, StringComparer.Ordinal)
        .Select(station => $"{station.Name}: {string.Join(' ', station.Facilities.Select(Facilities.Key))}"));
}
