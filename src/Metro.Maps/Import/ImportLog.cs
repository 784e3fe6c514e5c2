using Metro.Maps.Diagnostics;
using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import;

/// <summary>The decisions of one import. Warnings go to the run log at once; notes wait for someone to ask.</summary>
internal sealed class ImportLog(RunLog runLog)
{
    private readonly List<(NoteCategory Category, string Text)> notes = [];

    public RunLog RunLog => runLog;

    /// <summary>What the user's corrections have decided, so that the audit does not doubt it again.</summary>
    public List<Settlement> Settled { get; } = [];

    /// <summary>What the readers and the assembler left out.</summary>
    public List<Omission> Omissions { get; } = [];

    /// <summary>What they decided on thin evidence, or against the file. The audit makes a doubt of each.</summary>
    public List<CloseCall> CloseCalls { get; } = [];

    /// <summary>Where a timetable was read, a description of the days that it covers.</summary>
    public IEnumerable<string> ServicePeriods { get; set; } = [];

    public void Warn(string message) => runLog.Warn(message);

    public void Advise(string message) => runLog.Advise(message);

    public void Note(NoteCategory category, string text) => notes.Add((category, text));

    public IReadOnlyList<string> Notes(NoteCategory category) =>
        [.. notes.Where(note => note.Category == category).Select(note => note.Text).Distinct()];
}

/// <summary>What one correction is about.</summary>
/// <param name="Line">The id of its line; null for a merge or a walking link.</param>
/// <param name="Stations">The ids of its stations.</param>
internal sealed record Settlement(string? Line, IReadOnlyList<string> Stations);

/// <summary>What a note is about.</summary>
internal enum NoteCategory
{
    Read,
    Merged,
    Mended,
    LeftOut,
}
