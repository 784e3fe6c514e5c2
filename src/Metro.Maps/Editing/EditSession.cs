using Metro.Maps.Diagnostics;
using Metro.Maps.MapFiles;
using Metro.Maps.Networks;

namespace Metro.Maps.Editing;

/// <summary>The map that is being edited, with its history. Safe to share between threads.</summary>
/// <remarks>
/// Each edit changes the map file's text, and the map is then drawn from that text as 'metro render' would, starting from the
/// layout before. A new edit cancels the drawing of the one before, and keeps its entry.
/// </remarks>
internal sealed class EditSession
{
    /// <summary>The steps of undo that are kept. Each holds a whole map.</summary>
    private const int LongestHistory = 200;

    private readonly Lock gate = new(), drawing = new();
    private readonly MapFileStore store;
    private readonly List<Draft> history = [];
    private int position;
    private Draft? saved;

    /// <summary>The text that is being drawn, and what stops that.</summary>
    private (MapDocument Document, CancellationTokenSource Stop)? pending;

    /// <summary>The network that was read last, which most edits leave as it is.</summary>
    private (string Source, Network Network, RunLog Log)? imported;

    /// <summary>Draws the first map.</summary>
    public EditSession(MapFileStore store, MapDocument document, RunLog runLog)
    {
        this.store = store;
        var earlier = new MapJob(MapFile.Parse(store.Path, document.Text).Settings).ReadEarlier();
        history.Add(Draw(document, earlier, runLog, CancellationToken.None));
        saved = store.Holds(document) ? history[0] : null;
    }

    public string FileName => Path.GetFileName(store.Path);

    /// <summary>The present draft, and what can be done with it.</summary>
    public (Draft Draft, bool CanUndo, bool CanRedo, bool IsUnsaved) State
    {
        get
        {
            lock (gate)
            {
                return (history[position], position > 0, position + 1 < history.Count,
                    !ReferenceEquals(history[position], saved));
            }
        }
    }

    /// <summary>Makes an edit and waits for its map, unless a later edit takes over.</summary>
    /// <exception cref="InputException">The edit gives no map, and is dropped.</exception>
    public void Apply(Func<MapDocument, Draft, MapDocument> edit)
    {
        using var stop = new CancellationTokenSource();
        Draft before;
        Draft? basis;
        MapDocument document;
        lock (gate)
        {
            before = history[position];
            document = edit(pending?.Document ?? before.Document, before);
            basis = BasisFor(document);
            pending?.Stop.Cancel();
            pending = (document, stop);
        }

        try
        {
            var draft = document == before.Document ? before : Draw(document, basis?.AsEarlier(), new RunLog(), stop.Token);
            lock (gate)
            {
                if (!stop.IsCancellationRequested && !ReferenceEquals(draft, before))
                {
                    Push(draft);
                }
            }
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            // The later edit has this one's entry in its text.
        }
        finally
        {
            lock (gate)
            {
                pending = pending?.Stop == stop ? null : pending;
            }
        }
    }

    /// <summary>Goes back through the history for a negative number, and forwards for a positive one.</summary>
    public void Step(int steps)
    {
        lock (gate)
        {
            // An edit that is still being drawn is the last one, so it is what undo takes back.
            position = pending is null ? Math.Clamp(position + steps, 0, history.Count - 1) : position;
            pending?.Stop.Cancel();
            pending = null;
        }
    }

    /// <summary>Writes the map file, and the layout beside it. The map that those give is then the one that is shown.</summary>
    /// <exception cref="InputException">They cannot be written, or have changed on disk.</exception>
    public void Save()
    {
        SpinWait.SpinUntil(() => !IsDrawing());
        lock (gate)
        {
            var current = history[position];
            var earlier = current.AsEarlier();
            var document = earlier is null ? current.Document : current.Document.Set("like", YamlText.Scalar(store.LayoutName));
            var draft = earlier is null ? current : Draw(document, earlier, new RunLog(), CancellationToken.None);
            store.Write(document, earlier is null ? null : current.LayoutFile(), new MapJob(current.Settings).Inputs);
            history[position] = draft;
            saved = draft;
        }
    }

    private bool IsDrawing()
    {
        lock (gate)
        {
            return pending is not null;
        }
    }

    /// <summary>
    /// The draft whose layout a text starts from: the present one, unless a hint has been taken away. Then it is the last one
    /// that has only hints which remain, so that the map gives way again. With no such draft, it is laid out anew.
    /// </summary>
    private Draft? BasisFor(MapDocument document)
    {
        var hints = document.Items("shape");
        var before = history[position].Document.Items("shape");
        return hints.Count >= before.Count
            ? history[position]
            : history[..position].FindLast(draft => draft.Document.Items("shape").TrueForAll(hints.Contains));
    }

    private void Push(Draft draft)
    {
        history.RemoveRange(position + 1, history.Count - position - 1);
        history.Add(draft);
        history.RemoveRange(0, Math.Max(0, history.Count - LongestHistory));
        position = history.Count - 1;
    }

    private Draft Draw(MapDocument document, Network? earlier, RunLog runLog, CancellationToken cancellation)
    {
        var (settings, slips) = MapFile.Parse(store.Path, document.Text);
        var job = new MapJob(settings);
        slips.ForEach(runLog.Warn);
        lock (drawing)
        {
            cancellation.ThrowIfCancellationRequested();
            if (imported?.Source != job.Source)
            {
                var log = new RunLog();
                imported = (job.Source, job.Read(log), log);
            }

            var (_, network, importLog) = imported!.Value;
            runLog.Absorb(importLog);
            var map = job.Draw(
                network, runLog, options => options with { Layout = options.Layout with { Like = earlier } }, cancellation);
            return new Draft(document, settings, job.Export, map, importLog.Doubts);
        }
    }
}
