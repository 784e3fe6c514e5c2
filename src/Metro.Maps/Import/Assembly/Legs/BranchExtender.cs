using Metro.Maps.Geometry;
using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.Assembly.Legs;

/// <summary>Lets a branch whose track ends on another line's run on along it, to the next station.</summary>
internal static class BranchExtender
{
    /// <summary>How many metres from the other track the branch may end.</summary>
    private const double Reach = 50;

    /// <summary>Shorter track past a terminus, in metres, is a siding, unless the line has nothing else.</summary>
    private const double ShortestBranch = 250;

    /// <summary>Directions are taken over this many metres, about the length of a junction.</summary>
    private const double Baseline = 100;

    /// <summary>The cosines of the sharpest turn onto the other track (about 105°), and of one that is preferred (60°).</summary>
    private const double SharpestTurn = -0.3, EasyTurn = 0.5;

    public static void RunOn(List<LineDraft> lines, ImportLog log)
    {
        if (lines.TrueForAll(line => line.DeadEnds.Count == 0))
        {
            return;
        }

        var index = new NearIndex<Stretch>(lines.SelectMany(Stretches), stretch => [stretch.Course]);
        var added = new HashSet<(int, int)>();
        foreach (var line in lines)
        {
            var degree = Leg.Ends(line.Legs).CountBy(station => station).ToDictionary();
            foreach (var deadEnd in line.DeadEnds.Where(deadEnd => degree.GetValueOrDefault(deadEnd.From) <= 1))
            {
                var leg = Continue(line, deadEnd, index);
                if (leg is null || degree.ContainsKey(leg.To) || added.Contains(leg.Pair))
                {
                    continue;
                }

                added.Add(leg.Pair);
                line.Legs.Add(leg with { IsPlanned = line.Routes.All(route => route.IsPlanned) });
                log.Note(NoteCategory.Mended,
                    $"line {line.Name}: its track ends on another's, and runs on from {leg.From.Name} to {leg.To.Name}");
            }
        }
    }

    /// <summary>The line's track in each direction that leads to a station.</summary>
    private static IEnumerable<Stretch> Stretches(LineDraft line) => line.Legs
        .SelectMany(leg => new[] { leg, leg.Leaving(leg.To) }).Select(leg => new Stretch(line, leg.To, leg.Course))
        .Concat(line.DeadEnds.Select(deadEnd => new Stretch(line, deadEnd.From, [.. deadEnd.Course.Reverse()])));

    private static Leg? Continue(LineDraft line, DeadEnd deadEnd, NearIndex<Stretch> index)
    {
        var (end, length) = (deadEnd.Course[^1], GroundMetric.Length(deadEnd.Course));
        var heading = (end - GroundMetric.At(deadEnd.Course, Math.Max(0, length - Baseline))).Unit;
        var others = index.Near(end, Reach).Select(hit => hit.Item).Distinct()
            .Where(stretch => stretch.Owner != line && TransitModes.ShareTrack(stretch.Owner.Line.Mode, line.Line.Mode)).ToList();
        var onward =
            from stretch in others
            let along = GroundMetric.Locate(end, stretch.Course).Along
            let rest = GroundMetric.Cut(stretch.Course, along, GroundMetric.Length(stretch.Course))
            let remaining = GroundMetric.Length(rest)
            let turn = remaining < Reach ? 1 : heading.Dot((GroundMetric.At(rest, Baseline) - rest[0]).Unit)
            where turn > SharpestTurn
            orderby turn > EasyTurn descending, remaining
            select new Leg(deadEnd.From, stretch.To, [.. deadEnd.Course, .. rest]);

        // Track past a terminus that the other line also calls at is a siding beside that line.
        var sharesTerminus = others.Exists(stretch => stretch.To == deadEnd.From);
        var meetsEndToEnd = others.Exists(stretch => GroundMetric.Metres(stretch.Course[0], end) <= Reach);
        var isSiding = sharesTerminus || (length < ShortestBranch && line.Legs.Count > 0 && !meetsEndToEnd);
        return isSiding ? null : onward.FirstOrDefault();
    }

    private sealed record Stretch(LineDraft Owner, StationDraft To, IReadOnlyList<Vec> Course);
}
