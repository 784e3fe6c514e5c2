using Metro.Maps.Configuration;
using Metro.Maps.Diagnostics;
using Metro.Maps.MapFiles;
using Metro.Maps.Networks;

namespace Metro.Maps.Editing;

/// <summary>Draws a map file's text as 'metro render' would, and reads the data only when the text asks for other data.</summary>
/// <param name="path">Where the map file is or will be.</param>
internal sealed class Drafter(string path)
{
    private ReadData? last;

    /// <summary>Starts from the layout that the text names, if any.</summary>
    public Draft Open(MapDocument document, RunLog runLog) =>
        Draw(document, HasLines(document) ? new MapJob(MapFile.Parse(path, document.Text).Settings).ReadEarlier() : null, runLog);

    /// <summary>Starts from a layout, or else afresh.</summary>
    /// <exception cref="InputException">The text gives no map.</exception>
    public Draft Draw(MapDocument document, Network? earlier, RunLog? runLog = null)
    {
        if (!HasLines(document))
        {
            var page = new Settings().With(YamlReader.Read(path, document.Text).Entries);
            var context = new SettingContext(new ProblemList());
            page.MapOptions(context);
            context.Problems.ThrowIfAny();
            return new Draft(document, page);
        }

        runLog ??= new RunLog();
        var (settings, slips) = MapFile.Parse(path, document.Text);
        var job = new MapJob(settings);
        slips.ForEach(runLog.Warn);
        if (last?.Source != job.Source)
        {
            var log = new RunLog();
            last = new ReadData(job.Source, job.Read(log), log);
        }

        runLog.Absorb(last.Log);
        var map = job.Draw(last.Network, runLog, options => options with { Layout = options.Layout with { Like = earlier } });
        return new Draft(document, settings)
        {
            Map = map,
            Imported = last.Network,
            Export = job.Export,
            Doubts = last.Log.Doubts,
        };
    }

    private bool HasLines(MapDocument document) =>
        YamlReader.Read(path, document.Text) is var root && (root["input"] ?? root["add"]) is { Items.Count: > 0 };

    private sealed record ReadData(string Source, Network Network, RunLog Log);
}
