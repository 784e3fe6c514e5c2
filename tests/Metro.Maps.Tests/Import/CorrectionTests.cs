using Metro.Maps.Import;
using Metro.Maps.Import.Corrections;

namespace Metro.Maps.Tests.Import;

/// <summary>Line 1 runs from A to D, and line 2 crosses it at B.</summary>
public sealed class CorrectionTests : IDisposable
{
    private readonly Town town = new Town().Put("North", 1, 1).Put("South", 1, -1);

    public CorrectionTests() => new Feed(town).BothWays("1", "A B C D").BothWays("2", "North B South").Saved();

    [Fact]
    public void Merge_TwoNeighbours_MakesOneStation() =>
        Assert.Equal("A-B B-Docks", With(new MergeStations(["C", "D"], "Docks")).Hops("1"));

    [Fact]
    public void Split_AnInterchange_GivesTheLineItsOwnStation()
    {
        var result = With(new SplitStation("B", ["2"], "Low"));
        Assert.Equal(("A-B B-C C-D", "Low-North Low-South"), (result.Hops("1"), result.Hops("2")));
    }

    [Fact]
    public void Remove_AStation_LetsItsLineRunThrough() => Assert.Equal("A-B B-D", With(new RemoveStation("C")).Hops("1"));

    [Fact]
    public void Move_AStation_KeepsItsHops()
    {
        var result = With(new MoveStation("D", 10.05, 50.02));
        Assert.Equal("A-B B-C C-D", result.Hops("1"));
        Assert.Equal(50.02, Geometry.WebMercator.Unproject(result.NodeOf("D").Position).Y, 6);
    }

    [Fact]
    public void Walk_AddedAndRemoved_LeavesNoLink()
    {
        var added = With(new SetWalk("North", "C"));
        Assert.True(added.Network.IsWalkingLink(added.EdgeOf("North", "C")));
        Assert.Equal(town.Read().Edges, With(new SetWalk("North", "C"), new SetWalk("C", "North", Exists: false)).Edges);
    }

    [Fact]
    public void Call_PassedAndMadeAgain_RestoresTheHops()
    {
        Assert.Equal("North-South", With(new SetCall("2", "B", Stops: false)).Hops("2"));
        Assert.Equal("B-North B-South", With(new SetCall("2", "B", Stops: false), new SetCall("2", "B")).Hops("2"));
    }

    [Fact]
    public void Hop_ThatLeavesAStationWithoutALine_SaysSo()
    {
        var result = With(new SetHop("1", "C", "D", Exists: false));
        Assert.Equal("A-B B-C", result.Hops("1"));
        Assert.EndsWith("after the corrections: D.", result.Warnings);
    }

    [Fact]
    public void Join_TwoLines_MakesOne() => Assert.Equal("X", With(new JoinLines(["1", "2"], "X")).Lines);

    [Fact]
    public void SplitLine_AStretch_BecomesALine()
    {
        var result = With(new SplitLine("1", "B", "D", "3"));
        Assert.Equal(("A-B", "B-C C-D"), (result.Hops("1"), result.Hops("3")));
    }

    [Fact]
    public void Correction_ThatNoLongerMatches_WarnsWithTheNearestName()
    {
        var result = With(new RemoveStation("Nort") { Source = "city.yaml, line 7" });
        Assert.Equal(town.Read().Edges, result.Edges);
        Assert.Matches("^city.yaml, line 7: .*'Nort'.*'North'", result.Warnings);
    }

    public void Dispose() => town.Dispose();

    private Imported With(params Correction[] corrections) => town.Read(new ImportOptions { Corrections = corrections });
}
