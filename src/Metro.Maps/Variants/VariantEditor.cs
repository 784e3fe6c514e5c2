using Metro.Maps.Configuration;
using Metro.Maps.Diagnostics;
using Metro.Maps.Import.Corrections;
using Metro.Maps.Networks;

namespace Metro.Maps.Variants;

/// <summary>Makes a variant's edits to its network, with no regard to any other variant.</summary>
/// <remarks>
/// Level by level: first the corrections, then the closures, then the additions. So the usual route closes and its diversion
/// runs, and a bus calls where its trains do not. A correction or a closure that matches nothing yet waits for the additions.
/// </remarks>
internal sealed class VariantEditor
{
    private readonly Corrector corrector;
    private readonly Renaming renaming;
    private readonly Func<NetworkSource, Network> networkOf;

    /// <param name="imported">The network as it was read.</param>
    /// <param name="edits">The edits.</param>
    /// <param name="renaming">The new names that they may use.</param>
    /// <param name="networkOf">Gives the network of the files that an edit adds.</param>
    public VariantEditor(Network imported, IReadOnlyList<Edit> edits, Renaming renaming, Func<NetworkSource, Network> networkOf)
    {
        corrector = new Corrector(imported, settled: []);
        this.renaming = renaming;
        this.networkOf = networkOf;
        var waiting = new List<Edit>();
        foreach (var level in edits.GroupBy(edit => edit.Level).OrderBy(level => level.Key))
        {
            var fixes = level.Where(edit => edit.Change is not (Closure or Addition) && Try(edit).Count > 0).ToList();
            waiting.AddRange(level.Where(edit => edit.Change is Closure && Try(edit).Count > 0));
            Problems.Add(level.Where(edit => edit.Change is Addition).SelectMany(Try));
            Slips.AddRange(fixes.SelectMany(Try).Select(fault => $"{fault.Message} The correction is skipped."));
            waiting.RemoveAll(closure => Try(closure).Count == 0);
        }

        Problems.Add(waiting.SelectMany(Try));
    }

    /// <summary>The closures and additions that cannot be made.</summary>
    public ProblemList Problems { get; } = new();

    /// <summary>The likely slips, each with its line.</summary>
    public List<string> Slips { get; } = [];

    /// <summary>The network so far, which still has the stations that the edits leave without a line.</summary>
    public Network Edited => corrector.Network;

    /// <summary>The variant's network, without the lines of these ids.</summary>
    public Network Finish(IReadOnlySet<string> dropped)
    {
        corrector.Drop(dropped);
        var runLog = new RunLog();
        var network = corrector.Finish(runLog);
        Slips.AddRange(runLog.Warnings);
        return network;
    }

    /// <returns>Why the edit cannot be made, if it cannot.</returns>
    private List<InputException> Try(Edit edit)
    {
        var change = edit is { Source: { } source, Change: AddNetwork addition }
            ? addition with { Network = networkOf(source) }
            : edit.Change;
        try
        {
            Slips.AddRange(corrector.Apply(change with { Renaming = renaming }).Select(slip => edit.Entry.Fault(slip).Message));
            return [];
        }
        catch (InputException mismatch)
        {
            return [edit.Entry.Fault(mismatch.Message)];
        }
    }
}
