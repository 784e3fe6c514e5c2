using Metro.Maps.Diagnostics;

namespace Metro.Maps.Import;

/// <summary>The decisions of one import. Warnings go to the journal at once; notes wait for someone to ask.</summary>
internal sealed class ImportLog(Journal journal)
{
    private readonly List<(Topic Topic, string Text)> notes = [];

    public Journal Journal => journal;

    public void Warn(string message) => journal.Warn(message);

    public void Note(Topic topic, string text) => notes.Add((topic, text));

    public IReadOnlyList<string> Notes(Topic topic) =>
        [.. notes.Where(note => note.Topic == topic).Select(note => note.Text).Distinct()];
}

/// <summary>What a note is about.</summary>
internal enum Topic
{
    Read,
    Merged,
    Mended,
    LeftOut,
}
