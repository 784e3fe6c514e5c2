using Metro.Maps.Geometry;

namespace Metro.Maps.Import.Assembly.Sharing;

/// <summary>
/// Folds each narrow <see cref="Bubble"/> of bus streets into one track, with the stops of both sides in a row: a one-way pair
/// of streets, a turn round a block, a corner that is cut, or an express beside its local.
/// </summary>
/// <remarks>
/// The narrowest goes first. Each fold is a proposal, which <see cref="SharedTrack"/> refuses if it would give a line a hop or an
/// end that no trip has. A fold leaves fewer sections in use, so the work ends.
/// </remarks>
internal static class StreetFolder
{
    /// <summary>The search for a way round gives up after this many stations, which keeps the work linear.</summary>
    private const int MostSearched = 250;

    /// <summary>A long hop passes more stations, so it may search one more for each stretch of this many metres.</summary>
    private const double MetresForAStation = 20;

    /// <summary>In metres. So long a hop may be the way back of a route that calls on its way out only.</summary>
    private const double NonStopRun = 1500;

    public static void Fold(SharedTrack track)
    {
        // A search is made again only after a fold has changed a station of the cycle that it found.
        var found = new Dictionary<(TrackSection Section, LineDraft? Line), List<StationDraft>>();
        HashSet<StationDraft> changed = [];
        do
        {
            var bubbles = new List<Bubble>();
            foreach (var start in Starts(track).Where(start => found.GetValueOrDefault(start)?.Exists(changed.Contains) ?? true))
            {
                var cycle = WayRound(track, start.Section, start.Line);
                found[start] = cycle ?? [start.Section.From, start.Section.To];
                bubbles.AddRange(cycle is null ? [] : Bubble.Of(track, cycle));
            }

            changed = FoldNarrow(track, bubbles);
        }
        while (changed.Count > 0);
    }

    /// <summary>Where cycles are sought: each street that is long or at a fork, alone and with each one-way line.</summary>
    private static IEnumerable<(TrackSection Section, LineDraft? Line)> Starts(SharedTrack track)
    {
        bool IsFork(StationDraft station) => track.Around(station).Count(section => section.Legs.Count > 0) > 2;
        return
            from section in track.Sections
            where section.IsStreet && (IsFork(section.From) || IsFork(section.To) || section.Length >= NonStopRun)
            from line in section.Legs.Select(leg => leg.Line).Distinct()
                .Where(line => section.DirectionsOf(line, section.From) is TravelDirections.Forward or TravelDirections.Backward)
                .Prepend(null)
            select (section, line);
    }

    /// <returns>The stations of the bubbles that it folded.</returns>
    private static HashSet<StationDraft> FoldNarrow(SharedTrack track, List<Bubble> bubbles)
    {
        var folded = new HashSet<StationDraft>();
        var narrow = bubbles.Where(bubble => bubble.Width <= 1).DistinctBy(bubble => bubble.Key);
        foreach (var bubble in narrow.OrderBy(bubble => bubble.Width))
        {
            if (bubble.Sections.TrueForAll(section => section.Legs.Count > 0))
            {
                folded.UnionWith(bubble.Rows().FirstOrDefault(row => TryFold(track, bubble, row), []));
            }
        }

        return folded;
    }

    /// <summary>The shortest other way between a section's ends, on one line or on any street.</summary>
    private static List<StationDraft>? WayRound(SharedTrack track, TrackSection section, LineDraft? line)
    {
        IEnumerable<(StationDraft, double)> Steps(Way<StationDraft> way) =>
            from other in track.Around(way.End)
            where other != section && (line is null ? other.Suits(section.Legs[0].Line) : other.Carries(line))
            select (other.Other(way.End), other.From.MetresTo(other.To));

        var budget = MostSearched + (int)(section.Length / MetresForAStation);
        return ShortestWays.From([section.From], Steps).Take(budget).FirstOrDefault(way => way.End == section.To)?.Places();
    }

    /// <summary>Both sides go along the row, and so do the cross streets between them.</summary>
    private static bool TryFold(SharedTrack track, Bubble bubble, List<StationDraft> row)
    {
        var place = row.Index().ToDictionary(station => station.Item, station => station.Index);
        var detours = new Dictionary<TrackSection, List<StationDraft>>();
        foreach (var section in row.SelectMany(track.Around).Where(section => section.Legs.Count > 0))
        {
            if (place.TryGetValue(section.From, out var from) && place.TryGetValue(section.To, out var to)
                && Math.Abs(from - to) > 1)
            {
                var stretch = from < to ? row[from..(to + 1)] : [.. Enumerable.Reverse(row[to..(from + 1)])];
                if (bubble.MayFollow(section, stretch))
                {
                    detours[section] = stretch;
                }
            }
        }

        foreach (var (from, to) in row.Zip(row.Skip(1)))
        {
            track.Lay(from, to, [from.Position, to.Position]);
        }

        return detours.Count > 0 && detours.Keys.All(section => section.IsStreet) && track.TryDetours(detours);
    }
}
