namespace Metro.Cli.Tests;

public class ProgressLineTests
{
    [Fact]
    public void Text_StageUnderWay_TellsItsShareAndTheTime() =>
        Assert.Equal("Searching for a shape, 40% (12 s)", ProgressLine.Text(("search", 0.4), TimeSpan.FromSeconds(12)));

    [Theory]
    [InlineData(true, "\rBusy\r\r    \r")]
    [InlineData(false, "")]
    public void ShowStatus_OnlyOnATerminal_DrawsOverItself(bool isTerminal, string expected)
    {
        using var messages = new StringWriter();
        var terminal = new Terminal(Stream.Null, messages) { IsInteractive = isTerminal };

        terminal.ShowStatus("Busy");
        terminal.ShowStatus("");

        Assert.Equal(expected, messages.ToString());
    }
}
