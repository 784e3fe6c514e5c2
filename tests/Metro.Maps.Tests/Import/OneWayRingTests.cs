using Metro.Maps.Networks;

namespace Metro.Maps.Tests.Import;

public sealed class OneWayRingTests : IDisposable
{
    private const string Clockwise = "A P C Q A";

    private readonly Town town = new Town().Put("P", 1, 1).Put("Q", 1, -1);

    [Fact]
    public void Read_RingWhoseReturnIsAnotherLine_IsOneWay()
    {
        var result = new OsmFile(town).Stops("A P C Q").Route("41", Clockwise, "route=subway colour=red")
            .Route("42", "A Q C P A", "route=subway colour=blue").Read();

        Assert.Equal(["P", "A"], [Towards(result, "41"), Towards(result, "42")]);
    }

    [Theory]
    [InlineData("Ring_clockwise", "P")]
    [InlineData("Ring_↺", "A")]
    [InlineData("Ring_counter-clockwise", "A")]
    [InlineData("Ring", "both")]
    public void Read_LoneRing_IsOneWayOnlyWhereItsNameSaysWhich(string name, string towards)
    {
        var result = new OsmFile(town).Stops("A P C Q").Route("41", Clockwise, $"route=subway name={name}").Read();

        Assert.Equal(towards, Towards(result, "41"));
    }

    public void Dispose() => town.Dispose();

    /// <summary>The station that a line runs towards between A and P.</summary>
    private static string Towards(Imported result, string label)
    {
        var edge = result.EdgeOf("A", "P");
        var travel = edge.Lines.Single(use => use.Line.Label == label).Travel;
        return travel == Travel.Both ? "both" : result.Network.Nodes[travel == Travel.Forward ? edge.To : edge.From].Station.Name;
    }
}
