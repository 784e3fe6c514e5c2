using Metro.Maps.Networks;

namespace Metro.Maps.Tests.Networks;

public sealed class StationNamesTests
{
    private static readonly Line Pink = new("0x1", "", Colour.Parse("e27ea6"));
    private static readonly Line Green = new("0x2", "", Colour.Parse("009b3a"));
    private static readonly Line U5 = new("0x3", "U5", Colour.Parse("815238"));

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
        var names = NamesOf(stations);
        Assert.Equal(("Alder", shown), (names.Short(stations[0]), names.Short(stations[^1])));
    }

    [Fact]
    public void Short_TwoKindsOfStation_LosesBothKinds()
    {
        var stations = Named(Trees.Select((tree, i) => $"{tree} {(i % 2 == 0 ? "Underground" : "Rail")} Station"));
        Assert.Equal(Trees, stations.Select(station => NamesOf(stations).Short(station)));
    }

    [Theory]
    [InlineData("Alder Road,Birch Road,Cedar Road,Elm Road,Fir Road,Ivy Road,Oak,Ash,Yew")]
    [InlineData("1st Street,2nd Street,3rd Street,4th Street,5th Street,6th Street,Main Street")]
    [InlineData("Alder Station,Birch Station,Cedar Station")]
    public void Short_WordThatIsNoCustom_Stays(string list)
    {
        var stations = Named(list.Split(','));
        Assert.All(stations, station => Assert.Equal(station.Name, NamesOf(stations).Short(station)));
    }

    [Fact]
    public void Short_TwoNamesThatWouldBecomeOne_StayWhole()
    {
        var stations = Named([.. Trees.Select(tree => $"U {tree}"), "S+U Zoo", "S Alder"]);
        var names = NamesOf(stations);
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

    [Theory]
    [InlineData("Western (Pink)", "Western")]
    [InlineData("Western (Pink Line)", "Western")]
    [InlineData("Western (Pink/U5)", "Western")]
    [InlineData("Western [U5] (Upper)", "Western (Upper)")]
    [InlineData("Western (línea 5)", "Western")]
    [InlineData("Western (Pink - Zoo Branch)", "Western (Zoo Branch)")]
    [InlineData("Western U5", "Western")]
    [InlineData("S+U Western", "Western")]
    [InlineData("Western (Green)", null)]
    [InlineData("Western (Pink/Green)", null)]
    [InlineData("Western [U6]", null)]
    [InlineData("Western (5)", null)]
    [InlineData("Western (Hall 5)", null)]
    [InlineData("(Pink)", null)]
    [InlineData("S Western", null)]
    [InlineData("U Western Avenue", null)]
    public void Printed_MentionOfLines_IsLeftOffOnlyWhereThoseLinesStop(string name, string? shown)
    {
        var stations = Named([name, "Alder"]);
        var names = NamesOf(stations, (0, Pink), (0, U5), (1, Green));

        Assert.Equal(shown ?? name, names.Printed(stations[0]));
    }

    [Fact]
    public void Printed_Namesakes_KeepTheirLinesOnlyOnOneLineAndAreNoKey()
    {
        var stations = Named(["Elm (Pink)", "Elm (Green)", "Oak (Pink)", "Oak (Pink/U5)", "Ash (Pink)"]);
        var names = NamesOf(stations, (0, Pink), (1, Green), (2, Pink), (3, Pink), (3, U5), (4, Pink));

        Assert.Equal(["Elm", "Elm", "Oak (Pink)", "Oak (Pink/U5)", "Ash"], stations.Select(station => names.Printed(station)));
        Assert.Equal(["s0", "Elm (Pink)"], names.Keys(stations[0]));
        Assert.Equal(["s4", "Ash (Pink)", "Ash"], names.Keys(stations[4]));
    }

    [Fact]
    public void Printed_TranslationsThatDifferOnlyInTheirLines_KeepThem()
    {
        string[] english = ["Oak (Pink)", "Oak (Pink/U5)"];
        var stations = Named(["Eiche Nord", "Eiche Süd"]).Zip(english, (station, name) =>
            station with { Translations = new Dictionary<string, string> { ["en"] = name } }).ToList();
        var names = NamesOf(stations, (0, Pink), (1, Pink), (1, U5));

        Assert.Equal(english, stations.Select(station => names.Printed(station, "en")));
    }

    [Theory]
    [InlineData("S+U Zoo (Berlin) [U5]", "Zoo")]
    [InlineData("U Zoo (Bln)", "Zoo")]
    [InlineData("Berlin, U Zoo", "Zoo")]
    [InlineData("U Zoo (Bernau)", "Zoo (Bernau)")]
    [InlineData("U Zoo (Bern)", "Zoo (Bern)")]
    [InlineData("Berlin, S Alder", "S Alder")]
    public void Printed_TownInAnotherForm_IsLeftOffToo(string name, string shown)
    {
        var stations = Named([name, .. Trees.Select(tree => $"U {tree} (Berlin)")]);

        Assert.Equal(shown, NamesOf(stations, (0, U5)).Printed(stations[0]));
    }

    [Theory]
    [InlineData("COLLEGE PARK-U OF MD", "College Park-U of MD")]
    [InlineData("VIRGINIA SQ-GMU", "Virginia Sq-GMU")]
    [InlineData("MCPHERSON SQ", "McPherson Sq")]
    [InlineData("L'ENFANT PLAZA SW", "L'Enfant Plaza SW")]
    [InlineData("KING'S CROSS ST. PANCRAS", "King's Cross St. Pancras")]
    [InlineData("E 45TH ST/JFK BLVD 12A", "E 45th St/JFK Blvd 12A")]
    [InlineData("SOUTHEND-ON-SEA", "Southend-on-Sea")]
    [InlineData("THE OVAL", "The Oval")]
    [InlineData("WEST LOS ANGELES", "West Los Angeles")]
    [InlineData("PLAZA DE LA ESTACIÓN", "Plaza de la Estación")]
    [InlineData("ПЛОЩАДЬ МИРА", "Площадь Мира")]
    [InlineData("KADIKÖY İSKELESİ", "Kadıköy İskelesi")]
    [InlineData("ΣΥΝΤΑΓΜΑ", "ΣΥΝΤΑΓΜΑ")]
    [InlineData("NoMa", "NoMa")]
    [InlineData("ПЛ. ВДНХ", "Пл. ВДНХ")]
    [InlineData("JUAN XXIII", "Juan XXIII")]
    [InlineData("NHK前 STUDIO", "NHK前 Studio")]
    public void Printed_FileInCapitals_IsInMixedCaseWithItsInitials(string name, string shown)
    {
        var stations = Named([name, .. Trees.Select(tree => tree.ToUpperInvariant())]);

        Assert.Equal(shown, NamesOf(stations).Printed(stations[0]));
    }

    [Theory]
    [InlineData("AIIMS,JAMIA,Alder,Birch,Cedar,Damson,Elm,Fir")]
    [InlineData("AMS,BER,EDI,OSL,ROM,VIE,LIS")]
    [InlineData("JR難波,JR淡路,JR野江,JR長瀬,JR俊徳道,JR河内永和,放出")]
    [InlineData("KAIST,BEXCO,COEX,KINTEX,SETEC,POSCO,시청,강남,잠실,신촌")]
    public void Printed_FewNamesInCapitalsOrOnlyCodes_StayAsTheyAre(string list)
    {
        var stations = Named(list.Split(','));

        Assert.All(stations, station => Assert.Equal(station.Name, NamesOf(stations).Printed(station)));
    }

    private static StationNames NamesOf(List<Station> stations, params (int Station, Line Line)[] calls) =>
        new(stations, calls.ToLookup(call => stations[call.Station].Id, call => call.Line));

    private static List<Station> Named(IEnumerable<string> names) => [.. names.Select((name, i) => new Station($"s{i}", name))];
}
