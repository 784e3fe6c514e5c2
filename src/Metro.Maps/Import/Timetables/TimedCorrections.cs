using Metro.Maps.Diagnostics;
using Metro.Maps.Import.Corrections;
using Metro.Maps.Networks;

namespace Metro.Maps.Import.Timetables;

/// <summary>Makes the corrections of the usual network on the network of some hours, as far as their lines run then.</summary>
/// <remarks>It tells of no slip, since the usual network's import has.</remarks>
internal static class TimedCorrections
{
    /// <param name="timed">It has every station of the usual network.</param>
    /// <param name="usual">The usual network, before its corrections.</param>
    /// <param name="corrections">The corrections.</param>
    /// <returns>The network with its loose ends.</returns>
    public static Network Apply(Network timed, Network usual, IEnumerable<Correction> corrections)
    {
        foreach (var correction in corrections)
        {
            var corrected = Try(usual, correction);
            timed = correction switch
            {
                JoinLines join when corrected is not null => Join(timed, join, new NameLookup(usual, join.Renaming)),
                SplitStation split => Try(timed, WithLinesThere(split, new NameLookup(timed, split.Renaming))),
                SetCall { Stops: true } or SetHop { Exists: true } when corrected is not null =>
                    Try(timed, correction) is { } changed && StaysOnItsWay(timed, changed, corrected) ? changed : null,
                _ => Try(timed, correction),
            } ?? timed;
            usual = corrected ?? usual;
        }

        return timed;
    }

    private static Network? Try(Network network, Correction correction)
    {
        var corrector = new Corrector(network, settled: []);
        try
        {
            corrector.Apply(correction);
            return corrector.Network;
        }
        catch (InputException)
        {
            return null;
        }
    }

    /// <summary>The joined line has the first one's id, name and colour, also while that one rests.</summary>
    private static Network Join(Network timed, JoinLines join, NameLookup usualNames)
    {
        var lines = join.Lines.SelectMany(usualNames.Lines).Distinct()
            .Select(line => timed.Lines.FirstOrDefault(running => running.Id == line.Id, line));
        return LineEdits.Join(timed, [.. lines], join.Name);
    }

    private static SplitStation WithLinesThere(SplitStation split, NameLookup names) => split with
    {
        Lines = [.. split.Lines.Where(name => names.FindLines(name)
            .Exists(line => names.FindStations(split.Station).Exists(station => names.IsOn(station, line))))],
    };

    /// <summary>An added call or hop must not lead a line that is cut back to a part of its route where it rests.</summary>
    private static bool StaysOnItsWay(Network before, Network after, Network usual)
    {
        var had = before.Hops();
        var gained = after.Hops().Except(had).ToList();
        var calls = had.SelectMany(CallsOf).ToHashSet();
        return usual.Hops().IsSupersetOf(gained) && gained.SelectMany(CallsOf).Any(calls.Contains);

        static (string Line, string Station)[] CallsOf(Hop hop) => [(hop.Line, hop.StationA), (hop.Line, hop.StationB)];
    }
}
