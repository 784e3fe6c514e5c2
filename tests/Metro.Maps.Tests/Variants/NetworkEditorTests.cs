using System.Text;
using Metro.Maps.Diagnostics;
using Metro.Maps.Import;
using Metro.Maps.Import.Corrections;
using Metro.Maps.MapFiles;
using Metro.Maps.Networks;

namespace Metro.Maps.Tests.Variants;

/// <summary>Networks that a program builds, reads and changes in memory.</summary>
public sealed class NetworkEditorTests
{
    private const string Table = "line,station,lat,lon\nA,Ash,45,10\nA,Birch,45,10.01\nA,Cedar,45,10.02\n";

    private static Network Town => NetworkEditor.Create(
        new AddLine("A", [new("Ash", new GeoPoint(10, 45)), new("Birch", new GeoPoint(10.01, 45)), new("Elm", new(10.03, 45))]),
        new AddLine("B", [new("Birch"), new("Oak", new GeoPoint(10.01, 45.01))]));

    [Fact]
    public void Create_TwoLines_GivesTheirStationsInOrderAndWithTheirPlaces()
    {
        var town = Town.With(new AddLine("A", [new("Birch"), new("Cedar") { IsNew = true }, new("Elm")]));

        var stations = town.StationsOf(town.Lines[0]);

        Assert.Equal(["Ash", "Birch", "Cedar", "Elm"], stations.Select(station => station.Name));
        Assert.Equal(10.02, town.PlaceOf(stations[2]).Longitude, 6);
        Assert.Equal(45, town.PlaceOf(stations[2]).Latitude, 6);
        Assert.Empty(MetroMap.Schematize(town).Warnings);
    }

    [Fact]
    public void With_Closure_ClosesWhatOnlyThatTrackReachesAndLeavesTheOriginal()
    {
        var town = Town;

        var closed = town.With(new CloseSection("Birch", "Elm"));

        Assert.Equal("Elm", Assert.Single(closed.Stations, station => station.State == ServiceState.Closed).Name);
        Assert.All(town.Stations, station => Assert.Equal(ServiceState.Open, station.State));
    }

    [Fact]
    public void With_LaterClosuresThatNameNoLine_LeaveTheBusRunningAndCalling()
    {
        var works = Town.With(
            new CloseSection("Ash", "Elm") { Bus = "Bus" }, new CloseSection("Birch", "Elm"), new CloseStation("Birch"));

        var bus = Assert.Single(works.Lines, line => line.IsReplacement);
        Assert.Equal(["Ash", "Birch", "Elm"], works.StationsOf(bus).Select(station => station.Name));
        Assert.Equal(2, works.Edges.Count(edge => edge.StateOf(bus.Id) == ServiceState.Open));
    }

    [Fact]
    public void With_ClosureThatNamesTheBus_TakesItsCall()
    {
        var works = Town.With(new CloseLine("A") { Bus = "Bus" }, new CloseStation("Birch", "Bus"));

        Assert.Equal(["Ash", "Elm"], works.StationsOf(works.Lines.Single(line => line.IsReplacement)).Select(stop => stop.Name));
    }

    [Fact]
    public void With_ClosureBesidePlannedTrack_LeavesThatPlannedAndWithoutABus()
    {
        var town = Town.With(
            new AddLine("A", [new("Elm"), new("Yew", new(10.04, 45))]) { Planned = true },
            new AddLine("C", [new("Birch"), new("Fir", new(10.02, 45.01)), new("Elm")]) { Planned = true });

        Assert.All<Closure>([new CloseLine("A"), new CloseSection("Birch", "Elm"), new CloseStation("Elm")], closure =>
        {
            var works = town.With(closure with { Bus = "Bus" });

            var planned = works.Edges.Where(edge => edge.Lines.Any(use => use.State == ServiceState.Planned)).ToList();
            Assert.Equal(3, planned.Count);
            Assert.DoesNotContain(planned, edge => edge.Carries("Bus"));
        });
    }

    [Fact]
    public void With_ClosureThatLeavesAStationOnlyPlannedTrack_ClosesIt()
    {
        var town = Town.With(new AddLine("A", [new("Elm"), new("Yew", new(10.04, 45))]) { Planned = true });

        var states = town.With(new CloseLine("A")).Stations.ToDictionary(station => station.Name!, station => station.State);

        Assert.Equal((ServiceState.Closed, ServiceState.Planned), (states["Elm"], states["Yew"]));
    }

    [Theory]
    [InlineData("tram")]
    [InlineData(null)]
    public void With_BusThatHasTheNameOfItsTram_IsALineOfItsOwn(string? mode)
    {
        var town = Town.With(new AddLine("7", [new("Ash"), new("Birch"), new("Oak")]) { Mode = mode });

        var works = town.With(new CloseLine("7"), new AddLine("7", [new("Ash"), new("Oak")]) { Mode = "bus" });

        Assert.Equal("7", Assert.Single(works.Lines, line => line.IsReplacement).Label);
        Assert.Equal(2, works.Edges.Count(edge => edge.StateOf("7") == ServiceState.Closed));
    }

    [Fact]
    public void Create_NamesakesFarApartOnOneLine_AreTwoStations()
    {
        var town = NetworkEditor.Create(
            new AddLine("A", [new("Church", new(10, 45)), new("Mill", new(10.05, 45)), new("Church", new(10.1, 45))]));

        Assert.Equal(["Church", "Mill", "Church"], town.StationsOf(town.Lines[0]).Select(station => station.Name));
    }

    [Theory]
    [InlineData("A+", 3)]
    [InlineData("<A>", 3)]
    [InlineData("a", 2)]
    public void With_LineNamedLikeAnother_IsNewIfItHasASignOfItsOwn(string name, int lines) =>
        Assert.Equal(lines, Town.With(new AddLine(name, [new("Elm"), new("Oak")])).Lines.Count);

    [Fact]
    public void With_BusToAStationThatAnEarlierCallClosed_OpensItForTheBusAlone()
    {
        var closed = Town.With(new CloseStation("Birch"));

        var works = closed.With(new AddLine("Bus", [new("Birch"), new("Elm")]) { Mode = "bus" });

        var birch = works.Stations.Single(station => station.Name == "Birch");
        Assert.Equal(ServiceState.Open, birch.State);
        Assert.Contains(birch, works.StationsOf(works.Lines.Single(line => line.Id == "Bus")));
        Assert.DoesNotContain(birch, works.StationsOf(works.Lines.Single(line => line.Id == "A")));
    }

    [Fact]
    public void With_UnknownName_SaysWhichChangeHasIt() => Assert.Equal(
        "Change 2: there is no station 'Brich'; did you mean 'Birch'?",
        Assert.Throws<InputException>(() => Town.With(new CloseLine("B"), new CloseStation("Brich"))).Message);

    [Fact]
    public void ReadStream_Table_GivesItsNetworkAndLeavesTheStreamOpen()
    {
        using var stream = new MemoryStream(Encoding.UTF8.GetBytes(Table));

        var network = TransitData.ReadStream(stream, "upload").Network;

        Assert.Equal(3, network.Stations.Count);
        Assert.True(stream.CanRead);
    }

    [Fact]
    public void Load_MapFile_GivesItsEditedNetworkAndItsOptions()
    {
        using var folder = new ScratchFolder();
        folder.Write("town.csv", Table);

        var saved = SavedMap.Load(folder.Write("town.yaml", "input: town.csv\ntitle: Town\npaper: A5\nclose: Birch\n"));

        Assert.Equal("Birch", Assert.Single(saved.Network.Stations, station => station.State == ServiceState.Closed).Name);
        Assert.Equal(("Town", "A5", "A5"), (saved.Options.Style.Title, saved.Options.Layout.Paper, saved.Export.Paper));
    }
}
