using Metro.Maps.Diagnostics;
using Metro.Maps.Import.Spreadsheets;

namespace Metro.Maps.Import.Gtfs;

/// <summary>Tells a table of a feed that is cut off, by a broken download or a spreadsheet, from one that is whole.</summary>
internal static class CutOff
{
    /// <summary>Whole feeds may list trips that they give no times. Over this share, a cut is the likelier cause.</summary>
    private const double MostUntimed = 0.2;

    /// <summary>A smaller share gives a cut away if they are the last trips, since both tables tend to have one order.</summary>
    private const double MostUntimedAtEnd = 0.01;

    /// <param name="feed">The feed's name.</param>
    /// <param name="listed">How many trips trips.txt has.</param>
    /// <param name="unlisted">How many others have stop times.</param>
    /// <param name="areLast">Whether they are the last of stop_times.txt.</param>
    /// <param name="endsInMidRow">Whether the last row of trips.txt lacks cells.</param>
    /// <param name="lacksRoutes">Whether a selected route has no trip.</param>
    /// <exception cref="InputException">trips.txt is cut off.</exception>
    public static void CheckTrips(string feed, int listed, int unlisted, bool areLast, bool endsInMidRow, bool lacksRoutes)
    {
        if (endsInMidRow && lacksRoutes)
        {
            throw new InputException(
                $"The trips.txt of {feed} is cut off, since it ends in the middle of a row: download the feed again.");
        }

        // Whole feeds may keep the times of a few trips that were withdrawn, at the end as anywhere else.
        var isAtEnd = endsInMidRow || (areLast && (lacksRoutes || unlisted > MostUntimed * listed));
        if (isAtEnd && unlisted > 1 && unlisted > MostUntimedAtEnd * listed)
        {
            throw new InputException($"The trips.txt of {feed} is cut off, since it lacks {Phrase.Count(unlisted, "trip")} of "
                + "stop_times.txt: download the feed again or, if they are not meant to run, take them out of both tables.");
        }
    }

    /// <param name="stopTimes">The table, read to its end.</param>
    /// <param name="isTimed">For each selected trip, in the order of trips.txt, whether the table has a row for it.</param>
    /// <param name="endsOnAWholeTrip">Whether its last row is at a stop where other trips end too.</param>
    /// <param name="endsOnLastTrip">Whether its last row is of the last trip of trips.txt, selected or not.</param>
    /// <exception cref="InputException">It is cut off.</exception>
    public static void CheckStopTimes(GtfsTable stopTimes, List<bool> isTimed, bool endsOnAWholeTrip, bool endsOnLastTrip)
    {
        var untimed = isTimed.Count(timed => !timed);
        var share = (double)untimed / isTimed.Count;
        var areLast = isTimed.IndexOf(false) > isTimed.LastIndexOf(true);
        var lacksTrips = untimed > 1 && !endsOnLastTrip
            && (areLast ? share > MostUntimedAtEnd : share > MostUntimed && !endsOnAWholeTrip);
        var fillsSheet = stopTimes.Line == Workbook.MostRows;
        if (stopTimes.IsRowShort || lacksTrips || (fillsSheet && untimed > 0))
        {
            var sign = stopTimes.IsRowShort ? "in the middle of a row"
                : $"and has no times for {Phrase.Count(untimed, "trip")} of the {Phrase.Count(isTimed.Count, "trip")} selected";
            var cure = fillsSheet ? "a spreadsheet holds no more rows, so use the feed as it was published"
                : stopTimes.IsRowShort ? "download the feed again"
                : "download the feed again or, if those trips are not meant to run, take them out of trips.txt";
            throw new InputException($"{stopTimes.Name} is cut off, since it ends at line {stopTimes.Line} {sign}: {cure}.");
        }
    }
}
