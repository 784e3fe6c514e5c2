using Metro.Maps.Diagnostics;
using Metro.Maps.Import.Raw;
using Metro.Maps.Networks;

namespace Metro.Maps.Import.Audit;

/// <summary>Compares an assembled network with what was read, and says where it may not be the true one.</summary>
/// <remarks>Nothing in this folder uses the assembler's code, so that one mistake cannot hide in both.</remarks>
internal static class Auditor
{
    /// <summary>The doubts, worst first, and how the stops and routes add up.</summary>
    public static (List<Doubt> Doubts, string Tally) Check(RawTransitData raw, Network network)
    {
        var subject = new AuditSubject(raw, network);
        var accounts = new Accounts(subject);
        List<Doubt> doubts =
        [
            .. accounts.Doubts,
            .. raw.CloseCalls.Select(call =>
                new Doubt(DoubtKind.CloseCall, call.Text) { Place = call.Place, Option = call.Remedy }),
            .. network.Lines.SelectMany(line => new LineAudit(subject, line).Doubts()),
            .. NameAudit.Doubts(subject),
            .. InterchangeAudit.Doubts(subject),
        ];
        return ([.. doubts.DistinctBy(doubt => doubt.Message).OrderBy(doubt => doubt.Kind)], accounts.Tally);
    }

    /// <summary>The doubts that still concern a network after the user's bounds and corrections.</summary>
    public static List<Doubt> Remaining(List<Doubt> doubts, Network final, IReadOnlyList<Settlement> settled)
    {
        var stations = final.Stations.Select(station => station.Id).ToHashSet();
        return doubts.FindAll(doubt => doubt.Stations.All(stations.Contains) && !settled.Any(fix => Settles(fix, doubt)));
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

    private static bool Settles(Settlement fix, Doubt doubt) => doubt switch
    {
        { Stations.Count: 0 } => false,
        _ when fix.Line is not null && fix.Line != doubt.Line => false,
        { Kind: DoubtKind.LineInPieces } when fix.Stations.Count == 1 => false,
        { Kind: DoubtKind.LineInPieces } when fix.Line is not null => true,
        { Kind: DoubtKind.MissingInterchange } => doubt.Stations.All(fix.Stations.Contains),

        // A correction of one station settles all about it, and one of several only what lies between them.
        _ => fix.Stations.Count == 1 ? doubt.Stations.Contains(fix.Stations[0]) : doubt.Stations.All(fix.Stations.Contains),
    };
}
