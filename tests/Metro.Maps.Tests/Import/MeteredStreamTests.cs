using Metro.Maps.Import.Sources;

namespace Metro.Maps.Tests.Import;

public sealed class MeteredStreamTests : IProgress<string>
{
    private readonly List<string> reports = [];

    [Theory]
    [InlineData(0, "Reading city.pbf (ways): 25%|Reading city.pbf (ways): 50%")]
    [InlineData(3600, "")]
    public void Read_OnceTheIntervalHasPassed_ReportsTheShareRead(int seconds, string expected)
    {
        using var stream =
            new MeteredStream(() => new MemoryStream(new byte[8]), "city.pbf", 8) { Interval = TimeSpan.FromSeconds(seconds) };
        stream.Reporting(this, "ways", total: 8);
        stream.ReadExactly(new byte[2]);
        stream.ReadExactly(new byte[2]);
        Assert.Equal(expected, string.Join('|', reports));
    }

    void IProgress<string>.Report(string value) => reports.Add(value);
}
