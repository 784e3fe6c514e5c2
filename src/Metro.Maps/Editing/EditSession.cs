using Metro.Maps.Diagnostics;
using Metro.Maps.Editing.Entries;
using Metro.Maps.MapFiles;

namespace Metro.Maps.Editing;

/// <summary>The session as it stands between two changes.</summary>
/// <param name="Revision">Counts the changes.</param>
/// <param name="Path">The map file.</param>
/// <param name="Draft">The present draft.</param>
internal sealed record SessionState(int Revision, string Path, Draft Draft)
{
    /// <summary>A name for a copy of the map file, which no file beside it has.</summary>
    public required string CopyName { get; init; }

    public bool CanUndo { get; init; }

    public bool CanRedo { get; init; }

    public bool IsUnsaved { get; init; }

    /// <summary>Whether an earlier session left changes that were never saved.</summary>
    public bool CanRecover { get; init; }

    /// <summary>Completes when a later state takes its place.</summary>
    public TaskCompletionSource Outdated { get; } = new();
}

/// <summary>The map that is being edited, with its history. Threads may share it, and it makes one change at a time.</summary>
/// <remarks>
/// Each edit changes the map file's text, and the map is then drawn from that text, starting from the layout before. An edit that
/// gives no map throws an <see cref="InputException"/>, and changes nothing.
/// </remarks>
internal sealed class EditSession
{
    /// <summary>The steps of undo that are kept. Each holds a whole map.</summary>
    private const int LongestHistory = 200;

    private readonly Lock gate = new();
    private readonly List<Draft> history = [];
    private readonly UnsavedWork unsaved;
    private MapFileStore store;
    private Drafter drafter;
    private int position;
    private Draft? saved;
    private UnsavedDraft? leftOver;

    /// <summary>Draws the first map.</summary>
    /// <param name="store">The map's files.</param>
    /// <param name="document">The text to start from.</param>
    /// <param name="unsavedFolder">Where changes are kept until they are saved.</param>
    /// <param name="runLog">Takes the first map's progress and warnings.</param>
    public EditSession(MapFileStore store, MapDocument document, string unsavedFolder, RunLog runLog)
    {
        this.store = store;
        drafter = new Drafter(store.Path);
        unsaved = new UnsavedWork(unsavedFolder, store.Path);
        leftOver = unsaved.Read();
        history.Add(drafter.Open(document, runLog));
        saved = store.Holds(document) || Current.Map is null ? Current : null;
        State = StateAt(revision: 0);
    }

    public SessionState State { get; private set; }

    private Draft Current => history[position];

    public void Apply(Func<Draft, Proposal> edit) => Change(() =>
    {
        var proposal = edit(Current);
        if (proposal.Document != Current.Document)
        {
            var draft = drafter.Follow(Current.Trail, proposal.Document, proposal.Sketch);
            Push(proposal.Objection(draft) is { } objection ? throw new InputException(objection) : draft);
        }
    });

    /// <summary>Takes an entry out, and undoes what it did to the map.</summary>
    public void Remove(string subject) => Change(() =>
    {
        if (Current.Find(subject) is { } entry)
        {
            Push(EntryRemoval.Redraw(Current, entry, drafter));
        }
    });

    /// <summary>Adds files beside the map file to its data. The map is laid out afresh only if most of it is then new.</summary>
    public void Import(IEnumerable<string> files) => Change(() =>
    {
        var known = Current.Settings.Items("input").Select(input => input.Text);
        var document = files.Except(known).Aggregate(Current.Document, (text, file) => text.With(new DataFile(file)));
        if (document != Current.Document)
        {
            var afresh = drafter.Draw(document, earlier: null);
            var isMostlyNew = afresh.Network.Stations.Count > 2 * Current.Network.Stations.Count;
            Push(isMostlyNew ? afresh : drafter.Follow(Current.Trail, document, Sketch.None));
        }
    });

    /// <summary>Forgets the layout. The entries still hold.</summary>
    public void LayOutAfresh() => Change(() => Push(drafter.Draw(Current.Document, earlier: null)));

    /// <summary>Goes back through the history for a negative number, and forwards for a positive one.</summary>
    public void Step(int steps) => Change(() => position = Math.Clamp(position + steps, 0, history.Count - 1));

    /// <summary>Writes the map file, and the layout beside it. Those give the map that is shown.</summary>
    /// <exception cref="ChangedOnDiskException">Another program has changed one of them.</exception>
    public void Save() => Change(() => SaveTo(store));

    /// <summary>Saves under another name in the same folder, and goes on with that file.</summary>
    public void SaveAs(string name) => Change(() => SaveTo(store.Named(name)));

    /// <summary>Opens the map file as it now is on disk. That is a step like any other, so it can be undone.</summary>
    public void Reload() => Change(() =>
    {
        var onDisk = new MapFileStore(store.Path);
        var reader = new Drafter(store.Path);
        Push(reader.Open(onDisk.Document, new RunLog()));
        store = onDisk;
        drafter = reader;
        saved = Current;
    });

    /// <summary>Takes up the changes that an earlier session left.</summary>
    public void Recover() => Change(() =>
    {
        if (leftOver is not null)
        {
            Push(drafter.Draw(leftOver.Document, Draft.ReadLayout(leftOver.Layout)));
            store.IsOutdated = leftOver.Fingerprint != store.Fingerprint;
            leftOver = null;
        }
    });

    public void Discard() => Change(() => leftOver = null);

    private void Change(Action change)
    {
        lock (gate)
        {
            change();
            var before = State;
            State = StateAt(before.Revision + 1);
            if (State.IsUnsaved && (position > 0 || saved is not null))
            {
                var fingerprint = store.IsOutdated ? "" : store.Fingerprint;
                unsaved.Write(new UnsavedDraft(Current.Document, Current.Layout, fingerprint));
            }
            else if (leftOver is null)
            {
                unsaved.Clear();
            }

            before.Outdated.SetResult();
        }
    }

    private SessionState StateAt(int revision) => new(revision, store.Path, Current)
    {
        CopyName = store.CopyName,
        CanUndo = position > 0,
        CanRedo = position + 1 < history.Count,
        IsUnsaved = !ReferenceEquals(Current, saved),
        CanRecover = leftOver is not null,
    };

    private void SaveTo(MapFileStore target)
    {
        if (Current.Map is null)
        {
            throw new InputException("There is nothing to save yet. Draw a line first.");
        }

        var layout = Current.Layout;
        var writer = target == store ? drafter : new Drafter(target.Path);
        var document = layout is null ? Current.Document : Current.Document.WithLayout(target.LayoutName);
        var draft = writer.Renamed(Current, document);
        if (!target.Write(document, layout, new MapJob(Current.Settings).Inputs))
        {
            throw new ChangedOnDiskException($"{Path.GetFileName(target.Path)} has changed on disk, so nothing was saved.");
        }

        unsaved.MoveTo(target.Path);
        store = target;
        drafter = writer;
        history[position] = draft;
        saved = draft;
    }

    private void Push(Draft draft)
    {
        history.RemoveRange(position + 1, history.Count - position - 1);
        history.Add(draft);
        history.RemoveRange(0, Math.Max(0, history.Count - LongestHistory));
        position = history.Count - 1;
    }
}

/// <summary>Saving would replace what another program has written.</summary>
internal sealed class ChangedOnDiskException(string message) : IOException(message);
