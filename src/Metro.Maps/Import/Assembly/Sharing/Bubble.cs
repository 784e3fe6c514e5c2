using Metro.Maps.Geometry;
using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.Assembly.Sharing;

/// <summary>A cycle of streets, seen as two sides between two of its stations.</summary>
internal sealed class Bubble
{
    /// <summary>In metres, a large city block. The two streets of a one-way pair lie no further apart.</summary>
    private const double Block = 230;

    /// <summary>In metres. Streets of different lines, or of two branches, are one only if they are this near.</summary>
    private const double SameStreet = 90;

    /// <summary>Beside a long hop, a station may lie this share of its length off it, but no more than two blocks.</summary>
    private const double ShareOfAHop = 0.15;

    /// <summary>A side with no stop tells a rider nothing, so it may go by a street this share of its length off.</summary>
    private const double ShareOfANonStopRun = 0.2;

    /// <summary>One side may be this many times as long as the other.</summary>
    private const double LongestWayRound = 1.6;

    /// <summary>In metres. Where stops of the two sides lie level, either may come first, and a turning trip decides.</summary>
    private static readonly double[] Leads = [0, 60, -60, 150, -150];

    /// <summary>The ways to move one or both ends of a bubble on by a station.</summary>
    private static readonly (int Start, int End)[] Shifts =
        [(0, 1), (0, -1), (1, 0), (-1, 0), (1, 1), (1, -1), (-1, 1), (-1, -1)];

    private readonly SharedTrack track;
    private readonly List<StationDraft> one;
    private readonly List<StationDraft> other;

    private Bubble(SharedTrack track, List<StationDraft> one, List<StationDraft> other)
    {
        this.track = track;
        this.one = one;
        this.other = other;
        Width = Math.Max(WidthOf(one, other), WidthOf(other, one));
    }

    /// <summary>As a share of what may be folded.</summary>
    public double Width { get; }

    /// <summary>The same for two that were found from different sections.</summary>
    public string Key => KeyOf(one[0].Index < one[^1].Index ? InOneRow(0) : Enumerable.Reverse(InOneRow(0)));

    public List<TrackSection> Sections => field ??= [.. SectionsOf(one), .. SectionsOf(other)];

    /// <summary>Whether some line goes out by one side and comes back by the other.</summary>
    private bool IsOneWayPair => OneWayUses(one).Intersect(OneWayUses([.. Enumerable.Reverse(other)])).Any();

    /// <summary>A cycle as its closing section and the way round that, and as two sides between its furthest stations.</summary>
    /// <param name="track">Has a section from each station of the cycle to the next.</param>
    /// <param name="cycle">At least three stations, each once.</param>
    public static IEnumerable<Bubble> Of(SharedTrack track, List<StationDraft> cycle)
    {
        yield return new Bubble(track, [cycle[0], cycle[^1]], cycle);
        var end = cycle.IndexOf(cycle.MaxBy(cycle[0].MetresTo)!);
        var start = cycle.IndexOf(cycle.MaxBy(cycle[end].MetresTo)!);
        end = cycle.IndexOf(cycle.MaxBy(cycle[start].MetresTo)!);
        var longest = Between(track, cycle, start, end);
        yield return longest;

        // A bubble with a square end has two corners there, and only the trips can tell which of them comes last.
        foreach (var (startShift, endShift) in longest.Width <= 1 && cycle.Count > 3 ? Shifts : [])
        {
            var from = (start + startShift + cycle.Count) % cycle.Count;
            var to = (end + endShift + cycle.Count) % cycle.Count;
            if (from != to && cycle[from].MetresTo(cycle[start]) <= Block && cycle[to].MetresTo(cycle[end]) <= Block)
            {
                yield return Between(track, cycle, from, to);
            }
        }
    }

    /// <summary>Whether a section between two stations of a row may go along the row, as a cross street does.</summary>
    public bool MayFollow(TrackSection section, List<StationDraft> stretch) => Sections.Contains(section)
        || GroundMetric.Length(Chords(stretch)) <= Math.Max(LongestWayRound * section.Length, section.Length + (2 * Block));

    /// <summary>The ways to put the stations of both sides in one row, the straightest first.</summary>
    public IEnumerable<List<StationDraft>> Rows() =>
        Leads.Select(InOneRow).DistinctBy(KeyOf).OrderBy(row => GroundMetric.Length(Chords(row)));

    private static Bubble Between(SharedTrack track, List<StationDraft> cycle, int start, int end)
    {
        List<StationDraft> round = [.. cycle[start..], .. cycle[..(start + 1)]];
        var turn = round.IndexOf(cycle[end]);
        return new Bubble(track, round[..(turn + 1)], [.. Enumerable.Reverse(round[turn..])]);
    }

    private static string KeyOf(IEnumerable<StationDraft> row) => string.Join(' ', row.Select(station => station.Index));

    private static List<Vec> Chords(List<StationDraft> side) => side.ConvertAll(station => station.Position);

    /// <summary>In metres, the mean of how far along each of the two sides the stations lie.</summary>
    private static List<double> PlacesAlong(List<StationDraft> stations, params List<StationDraft>[] sides)
    {
        var courses = Array.ConvertAll(sides, Chords);
        return stations.ConvertAll(station => courses.Average(course => GroundMetric.Locate(station.Position, course).Along));
    }

    /// <summary>The stations of both sides in one row, in the order of their places along the bubble.</summary>
    /// <param name="lead">Counts those of one side as so many metres further on, which decides between near neighbours.</param>
    private List<StationDraft> InOneRow(double lead)
    {
        var mine = PlacesAlong(one, one, other);
        var theirs = PlacesAlong(other, one, other);
        List<StationDraft> row = [one[0]];
        for (int i = 1, j = 1; i < one.Count - 1 || j < other.Count - 1;)
        {
            var isMineNext = j == other.Count - 1 || (i < one.Count - 1 && mine[i] + lead <= theirs[j]);
            row.Add(isMineNext ? one[i++] : other[j++]);
        }

        row.Add(one[^1]);
        return row;
    }

    private IEnumerable<TrackSection> SectionsOf(List<StationDraft> side) =>
        side.Zip(side.Skip(1), (from, to) => track.Between(from, to)!);

    private IEnumerable<(LineDraft Line, TravelDirections Way)> OneWayUses(List<StationDraft> side) =>
        from step in SectionsOf(side).Zip(side)
        from line in step.First.Legs.Select(leg => leg.Line).Distinct()
        let way = step.First.DirectionsOf(line, step.Second)
        where way is TravelDirections.Forward or TravelDirections.Backward
        select (line, way);

    /// <summary>How far the stations of one side lie from the other side, as a share of what is allowed.</summary>
    private double WidthOf(List<StationDraft> side, List<StationDraft> opposite)
    {
        var sections = SectionsOf(opposite).ToList();
        var isSmall = side.Concat(opposite).All(station => station.MetresTo(side[0]) <= 2 * Block);
        var reach = isSmall || IsOneWayPair ? Block : SameStreet;
        var length = sections.Sum(section => section.Length);
        var isNonStop = opposite[1..^1].TrueForAll(station => station.IsJunction);
        double Reach(TrackSection section) => isNonStop
            ? Math.Max(Block, ShareOfANonStopRun * side[0].MetresTo(side[^1]))
            : Math.Clamp(ShareOfAHop * section.Length, reach, 2 * Block);

        // A bus that goes round a block between two stops is drawn going straight, so near that straight is near enough.
        double Share(StationDraft station, TrackSection section) => Math.Min(
            GroundMetric.Locate(station.Position, section.Course).Offset / Reach(section),
            GroundMetric.Locate(station.Position, [section.From.Position, section.To.Position]).Offset / reach);

        // A side that is much the longer is a loop, however narrow.
        var width = GroundMetric.Length(Chords(side)) > (LongestWayRound * length) + Block ? double.MaxValue : 0;
        for (var i = 1; i < side.Count - 1 && width <= 1; i++)
        {
            width = Math.Max(width, sections.Min(section => Share(side[i], section)));
        }

        return width;
    }
}
