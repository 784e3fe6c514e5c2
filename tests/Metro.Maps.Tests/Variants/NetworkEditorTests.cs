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
