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
        var folded = true;
        while (folded)
        {
            folded = false;
            var narrow = Bubbles(track).Where(bubble => bubble.Width <= 1).DistinctBy(bubble => bubble.Key);
            foreach (var bubble in narrow.OrderBy(bubble => bubble.Width).ToList())
            {
                folded |= bubble.Sections.TrueForAll(section => section.Legs.Count > 0)
                    && bubble.Rows().Any(row => TryFold(track, bubble, row));
            }
        }
    }

    /// <summary>The shortest cycle through each street that is long or at a fork, and that of each one-way line on it.</summary>
    private static IEnumerable<Bubble> Bubbles(SharedTrack track)
    {
        bool IsFork(StationDraft station) => track.Around(station).Count(section => section.Legs.Count > 0) > 2;
        return
            from section in track.Sections
            where section.IsStreet && (IsFork(section.From) || IsFork(section.To) || section.Length >= NonStopRun)
            from line in section.Legs.Select(leg => leg.Line).Distinct()
                .Where(line => section.DirectionsOf(line, section.From) is TravelDirections.Forward or TravelDirections.Backward)
                .Prepend(null)
            let cycle = WayRound(track, section, line)
            where cycle is not null
            from bubble in Bubble.Of(track, cycle)
            select bubble;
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
