using Metro.Maps.Networks;

namespace Metro.Maps.Tests.Networks;

public sealed class StationNamesTests
{
    private static readonly string[] Trees =
        ["Alder", "Birch", "Cedar", "Damson", "Elm", "Fir", "Gorse", "Hazel", "Ivy", "Juniper", "Kauri", "Larch"];

    [Theory]
    [InlineData("* METRORAIL STATION", "UNION STATION METRORAIL STATION", "UNION STATION")]
    [InlineData("* Station", "Union Station", "Union Station")]
    [InlineData("* Station", "Pico Station / Flower Station", "Pico / Flower")]
    [InlineData("* Station", "Old Plaza", "Old Plaza")]
    [InlineData("* - Metro", "Central - Metro", "Central - Metro")]
    [InlineData("U * (Berlin)", "S+U Zoo (Berlin)", "Zoo")]
    [InlineData("U *", "Unter den Linden", "Unter den Linden")]
    [InlineData("Gare *", "Gare du Nord", "Gare du Nord")]
    [InlineData("Zürich, *", "Zürich, Central", "Central")]
    [InlineData("* Stop", "Stop 12", "Stop 12")]
    [InlineData("*站", "台北車站", "台北車站")]
    [InlineData("*站", "西門站", "西門")]
    public void Short_WordsThatNearlyAllShare_AreLeftOffUnlessTheyAreTheName(string pattern, string name, string shown)
    {
        var stations = Named([.. Trees.Select(tree => pattern.Replace("*", tree, StringComparison.Ordinal)), name]);
        var names = new StationNames(stations);
        Assert.Equal(("Alder", shown), (names.Short(stations[0]), names.Short(stations[^1])));
    }

    [Fact]
    public void Short_TwoKindsOfStation_LosesBothKinds()
    {
        var stations = Named(Trees.Select((tree, i) => $"{tree} {(i % 2 == 0 ? "Underground" : "Rail")} Station"));
        Assert.Equal(Trees, stations.Select(station => new StationNames(stations).Short(station)));
    }

    [Theory]
    [InlineData("Alder Road,Birch Road,Cedar Road,Elm Road,Fir Road,Ivy Road,Oak,Ash,Yew")]
    [InlineData("1st Street,2nd Street,3rd Street,4th Street,5th Street,6th Street,Main Street")]
    [InlineData("Alder Station,Birch Station,Cedar Station")]
    public void Short_WordThatIsNoCustom_Stays(string list)
    {
        var stations = Named(list.Split(','));
        Assert.All(stations, station => Assert.Equal(station.Name, new StationNames(stations).Short(station)));
    }

    [Fact]
    public void Short_TwoNamesThatWouldBecomeOne_StayWhole()
    {
        var stations = Named([.. Trees.Select(tree => $"U {tree}"), "S+U Zoo", "S Alder"]);
        var names = new StationNames(stations);
        Assert.Equal(("U Alder", "Birch"), (names.Short(stations[0]), names.Short(stations[1])));
        Assert.Equal(["s1", "U Birch", "Birch"], names.Keys(stations[1]));
    }

    [Theory]
    [InlineData("fr", "Aulne")]
    [InlineData("FR_ch", "Aulne")]
    [InlineData("zh-Hant", "繁")]
    [InlineData("zh-TW", "简")]
    [InlineData("de", null)]
    public void Full_Language_IsTheNearestOneThatTheDataHas(string code, string? name)
    {
        var translations = new Dictionary<string, string> { ["fr-CA"] = "Aulne", ["zh-Hant"] = "繁", ["zh"] = "简" };
        Assert.Equal(name, StationNames.Full(new Station("a", "Alder") { Translations = translations }, code));
    }

    private static List<Station> Named(IEnumerable<string> names) => [.. names.Select((name, i) => new Station($"s{i}", name))];
}
