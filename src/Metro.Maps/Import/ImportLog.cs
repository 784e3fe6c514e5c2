using Metro.Maps.Diagnostics;

namespace Metro.Maps.Import;

/// <summary>The decisions of one import. Warnings go to the journal at once; notes wait for someone to ask.</summary>
internal sealed class ImportLog(RunLog runLog)
{
    private readonly List<(NoteCategory Topic, string Text)> notes = [];

    public RunLog Journal => runLog;

    public void Warn(string message) => runLog.Warn(message);

    public void Note(NoteCategory topic, string text) => notes.Add((topic, text));

    public IReadOnlyList<string> Notes(NoteCategory topic) =>
        [.. notes.Where(note => note.Topic == topic).Select(note => note.Text).Distinct()];
}

/// <summary>What a note is about.</summary>
internal enum NoteCategory
{
    Read,
    Merged,
    Mended,
    LeftOut,
}
