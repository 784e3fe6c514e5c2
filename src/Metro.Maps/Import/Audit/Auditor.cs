using Metro.Maps.Diagnostics;
using Metro.Maps.Import.Raw;
using Metro.Maps.Networks;

namespace Metro.Maps.Import.Audit;

/// <summary>Compares an assembled network with what was read, and says where it may not be the true one.</summary>
/// <remarks>Nothing in this folder uses the assembler's code, so that one mistake cannot hide in both.</remarks>
internal static class Auditor
{
    /// <summary>The faults of the network as it was assembled. Notes how the stops and routes add up.</summary>
    public static List<Doubt> Check(Statements stated, Network network, ImportLog log)
    {
        var subject = new AuditSubject(stated, network, log);
        var accounts = new Accounts(subject);
        log.Note(NoteCategory.Read, accounts.Tally);
        return
        [
            .. accounts.Doubts,
            .. network.Lines.SelectMany(line => new LineAudit(subject, line).Doubts()),
            .. NameAudit.Doubts(subject),
            .. InterchangeAudit.Doubts(subject),
        ];
    }

    /// <summary>The faults and close calls that the user's bounds and corrections leave open, worst first.</summary>
    /// <param name="faults">From <see cref="Check"/>.</param>
    /// <param name="stated">What the files state.</param>
    /// <param name="selected">The network within the bounds.</param>
    /// <param name="final">The same after the corrections.</param>
    /// <param name="log">Holds the close calls, and what the corrections settle.</param>
    public static List<Doubt> Remaining(List<Doubt> faults, Statements stated, Network selected, Network final, ImportLog log)
    {
        static HashSet<string> Ids(Network network) => [.. network.Stations.Select(station => station.Id)];
        bool IsOpen(Doubt doubt) => !log.Settled.Exists(fix => Settles(fix, doubt));
        var inBounds = Ids(selected);
        var drawn = Ids(final);
        var open = faults.Where(doubt => doubt.Stations.All(inBounds.Contains) && IsOpen(doubt))
            .ToLookup(doubt => doubt.Stations.All(drawn.Contains));

        // A doubt goes with its station, but a gap only gets wider.
        var widerGaps =
            from line in final.Lines
            where open[false].Any(doubt => doubt.Kind == DoubtKind.LineInPieces && doubt.Line == line.Id)
            from gap in new LineAudit(new AuditSubject(stated, final, log), line).Pieces()
            select gap;
        var closeCalls = log.CloseCalls.Count == 0 ? [] : CloseCalls(new AuditSubject(stated, selected, log));
        return [.. closeCalls.Concat(widerGaps).Where(IsOpen).Concat(open[true])
            .DistinctBy(doubt => doubt.Message).OrderBy(doubt => doubt.Kind)];
    }

    /// <summary>One or two lines for the user, with the worst doubt.</summary>
    public static string Summary(IReadOnlyList<Doubt> doubts) => doubts.Count == 1
        ? $"The audit has a doubt, which 'metro inspect' helps to settle. {doubts[0].Message}"
        : $"The audit has {Phrase.Count(doubts.Count, "doubt")}, which 'metro inspect' lists. The worst: {doubts[0].Message}";

    /// <exception cref="InputException">There are doubts.</exception>
    public static void RefuseAny(IReadOnlyList<Doubt> doubts)
    {
        if (doubts is [var worst, ..])
        {
            var place = worst.Place is null ? "" : $" ({worst.Place})";
            throw new InputException($"--strict allows no doubt. {Summary(doubts).TrimEnd('.')}{place}.");
        }
    }

    /// <summary>A doubt for each close call about a whole file, or about a station that is on the map.</summary>
    private static IEnumerable<Doubt> CloseCalls(AuditSubject subject)
    {
        var linesAt = subject.Network.Lines.SelectMany(subject.Neighbours, (line, station) => (station.Key, line))
            .ToLookup(call => call.Key, call => call.line);
        foreach (var call in subject.Log.CloseCalls)
        {
            var doubt = new Doubt(DoubtKind.CloseCall, call.Text);
            var stations = call.Stops.SelectMany(subject.StationsOf).Distinct().ToList();
            var calls = stations.SelectMany(station => linesAt[station], (station, line) => (station, line))
                .Where(made => call.RouteId is null || made.line.RouteIds.Contains(call.RouteId));
            if (calls.FirstOrDefault() is ({ } station, { } line))
            {
                // Which correction is right, only the user knows. One that changes nothing confirms the map.
                doubt = subject.About(doubt.Kind, call.Text, line, ("passes", "stops-at"), station);
                doubt = doubt with { Fix = null, Line = call.RouteId is null ? null : line.Id, Stations = stations };
            }

            if (call.Stops.Count == 0 || doubt.Stations.Count > 0)
            {
                yield return doubt with { Place = call.Place, Option = call.Remedy };
            }
        }
    }

    private static bool Settles(Settlement fix, Doubt doubt) => doubt switch
    {
        { Stations.Count: 0 } => false,
        { Kind: DoubtKind.CloseCall, Fix: null } when fix.Line is null || doubt.Line is null || fix.Line == doubt.Line =>
            fix.Stations.Any(doubt.Stations.Contains),
        _ when fix.Line is not null && fix.Line != doubt.Line => false,
        { Kind: DoubtKind.LineInPieces } when fix.Stations.Count == 1 => false,
        { Kind: DoubtKind.LineInPieces } when fix.Line is not null => true,
        { Kind: DoubtKind.MissingInterchange } => doubt.Stations.All(fix.Stations.Contains),

        // A correction of one station settles all about it, and one of several only what lies between them.
        _ => fix.Stations.Count == 1 ? doubt.Stations.Contains(fix.Stations[0]) : doubt.Stations.All(fix.Stations.Contains),
    };
}
