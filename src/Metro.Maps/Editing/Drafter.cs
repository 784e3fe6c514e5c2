using Metro.Maps.Configuration;
using Metro.Maps.Diagnostics;
using Metro.Maps.MapFiles;
using Metro.Maps.Networks;

namespace Metro.Maps.Editing;

/// <summary>Draws a map file's text as 'metro render' would, and reads the data only when the text asks for other data.</summary>
/// <remarks>
/// A picture that comes from a search may differ from the one that its stored layout gives: it had boxes kept for its names, and
/// an earlier page to hold on to. So each map is drawn again from its own layout, and what is shown is what saving keeps.
/// </remarks>
/// <param name="path">Where the map file is or will be.</param>
internal sealed class Drafter(string path)
{
    /// <summary>A layout seldom needs more than one. After the last, the file that the map was drawn from is kept.</summary>
    private const int MostRedrawings = 4;

    /// <summary>The steps that a draft remembers. Each holds a layout's file.</summary>
    private const int LongestTrail = 30;

    private ReadData? last;

    /// <summary>Starts from the layout that the text names, if any.</summary>
    public Draft Open(MapDocument document, RunLog runLog)
    {
        var earlier = HasLines(document) ? new MapJob(MapFile.Parse(path, document.Text).Settings).ReadEarlier() : null;
        return WithTrail(Settled(DrawOnce(document, earlier, runLog)), [], Sketch.None);
    }

    /// <summary>Starts from a layout, or else afresh, and forgets how that came about.</summary>
    /// <exception cref="InputException">The text gives no map.</exception>
    public Draft Draw(MapDocument document, Network? earlier) =>
        WithTrail(Settled(DrawOnce(document, earlier, new RunLog())), [], Sketch.None);

    /// <summary>Takes one more step after some.</summary>
    /// <exception cref="InputException">The text gives no map.</exception>
    public Draft Follow(IReadOnlyList<Step> trail, MapDocument document, Sketch sketch)
    {
        var layout = trail[^1].Layout;
        var draft = DrawOnce(document, sketch.Over(Draft.ReadLayout(layout)), new RunLog());
        return WithTrail(Settled(draft with { Layout = sketch.IsEmpty ? layout : null }), trail, sketch);
    }

    /// <summary>The same map under this path, with a text that differs only in the name of its layout.</summary>
    public Draft Renamed(Draft draft, MapDocument document) =>
        DrawOnce(document, Draft.ReadLayout(draft.Layout), new RunLog()) with
        {
            Layout = draft.Layout,
            Trail = [.. draft.Trail.SkipLast(1), draft.Trail[^1] with { Document = document }],
        };

    private static Draft WithTrail(Draft draft, IReadOnlyList<Step> before, Sketch sketch) =>
        draft with { Trail = [.. before.TakeLast(LongestTrail - 1), new Step(draft.Document, sketch, draft.Layout)] };

    /// <summary>Draws a map from its own layout until that no longer changes.</summary>
    private Draft Settled(Draft draft)
    {
        for (var i = 0; i < MostRedrawings; i++)
        {
            if (draft.OwnLayout() is not { } own)
            {
                return draft with { Layout = null };
            }

            if (own.AsSpan().SequenceEqual(draft.Layout))
            {
                break;
            }

            draft = DrawOnce(draft.Document, Draft.ReadLayout(own), new RunLog()) with { Layout = own };
        }

        return draft;
    }

    private Draft DrawOnce(MapDocument document, Network? earlier, RunLog runLog)
    {
        if (!HasLines(document))
        {
            var page = new Settings().With(YamlReader.Read(path, document.Text).Entries);
            var context = new SettingContext(new ProblemList());
            page.MapOptions(context);
            context.Problems.ThrowIfAny();
            return new Draft(document, page);
        }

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
