using Metro.Maps.MapFiles;

namespace Metro.Maps.Tests.MapFiles;

public class MapDocumentTests
{
    [Theory]
    [InlineData("input: a # data\n# end\n", "input: a # data\nfix:\n  - {remove: X}\n# end\n")]
    [InlineData("fix:\n- {remove: A} # why\ninput: a", "fix:\n- {remove: A} # why\n- {remove: X}\ninput: a")]
    [InlineData("fix: [{remove: A}] # why\n", "fix: [{remove: A}, {remove: X}] # why\n")]
    [InlineData("fix: {remove: A}\n", "fix: [{remove: A}, {remove: X}]\n")]
    [InlineData("fix:\r\ninput: a\r\n", "fix:\r\n  - {remove: X}\r\ninput: a\r\n")]
    [InlineData("fix:\n  - remove: A\ninput: a\n", "fix:\n  - remove: A\n  - {remove: X}\ninput: a\n")]
    public void Add_AnyWayOfWritingTheList_KeepsCommentsAndOrder(string before, string after) =>
        Assert.Equal(after, new MapDocument(before).Add("fix", "{remove: X}").Text);

    [Theory]
    [InlineData("title: Old # mine\ninput: a\n", "title: New # mine\ninput: a\n")]
    [InlineData("input: a", "input: a\ntitle: New\n")]
    public void Set_AKey_ChangesOnlyItsValue(string before, string after) =>
        Assert.Equal(after, new MapDocument(before).Set("title", "New").Text);

    [Theory]
    [InlineData("Zoo: North")]
    [InlineData("# 5")]
    [InlineData("\"}, input: [x]")]
    [InlineData("Two\nrows")]
    [InlineData("駅 🚇")]
    public void Put_AnyName_ReadsBackAsItIs(string name)
    {
        var document = new MapDocument("input: a\n").Put("station-names", name, "one").Put("station-names", name, "two");

        var (key, value) = Assert.Single(MapFile.Parse("city.yaml", document.Text).Settings.Entries("station-names"));
        Assert.Equal((name, "two"), (key.Text, value.Text));
    }

    [Theory]
    [InlineData("add:\n  - line: A # why\n", "add:\n  - line: A # why\n    planned: true\n")]
    [InlineData("add: {line: A, planned: no}\n", "add: {line: A, planned: true}\n")]
    public void Amend_AnItem_KeepsTheRestOfIt(string before, string after) =>
        Assert.Equal(after, new MapDocument(before).Amend("add", 0, "planned", "true").Text);

    [Fact]
    public void Remove_WhatWasAdded_GivesTheTextBack()
    {
        const string Text = "# Mine\ninput: a # data\nshape:\n  - {align: [A, B], along: vertical} # why\npaper: A3\n";

        var edited = new MapDocument(Text).Add("shape", "{station: C, at: [0, 0]}").Add("fix", "{remove: D}");

        Assert.Equal(Text, edited.Remove("shape", 1).Remove("fix", 0).Text);
    }
}
