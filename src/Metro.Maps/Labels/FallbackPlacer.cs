using Metro.Maps.Geometry;

namespace Metro.Maps.Labels;

/// <summary>Finds a spot for each label that has none, on a leader of any length or by moving its neighbours aside.</summary>
/// <remarks>
/// A label may take a spot from a few others, which may do so in turn; the cheapest such chain of moves is made. Only where
/// there is none may a leader cross names.
/// </remarks>
/// <param name="seating">The labels' spots, which are changed.</param>
/// <param name="labels">A label for each station.</param>
/// <param name="choices">For each, its spots at the station.</param>
/// <param name="callouts">The spots on leaders.</param>
/// <param name="page">The area that labels must stay in, if that is fixed.</param>
internal sealed class FallbackPlacer(
    LabelAssignment seating, IReadOnlyList<Label> labels, IReadOnlyList<List<LabelCandidate>> choices, LeaderCandidates callouts, Box? page)
{
    // A leader grows in steps. Far out it may leave the page, so that the search for a spot always ends.
    private const int CleanSteps = 20;
    private const int PageSteps = 60;

    private const int LongestChain = 3;
    private const int MostDisplaced = 2;

    /// <summary>The spots that are tested for one label at each length of chain.</summary>
    private const int MostTrials = 4000;

    /// <summary>The least that moving a neighbour costs, as it may put that name out of step with its run.</summary>
    private const double MoveCost = 1.5;

    private readonly Dictionary<int, List<LabelCandidate>> options = [];
    private readonly HashSet<int> settled = [];
    private int trials;

    public void Seat(int station)
    {
        Plan? best = null;
        for (var depth = 0; depth <= LongestChain; depth++)
        {
            trials = 0;
            best = Cheapest(station, depth, best?.Cost ?? double.MaxValue) ?? best;
        }

        Make(best?.Moves ?? [new Move(station, AcrossNames(station))]);
    }

    /// <summary>The cheapest moves that seat a label which has no spot, if any cost less than a limit. Changes nothing.</summary>
    private Plan? Cheapest(int station, int depth, double limit)
    {
        Plan? best = null;
        settled.Add(station);
        foreach (var spot in Options(station))
        {
            if (spot.Cost >= limit || ++trials > MostTrials)
            {
                break;
            }

            var others = seating.InTheWayOf(spot);
            if (others.Count <= (depth > 0 ? MostDisplaced : 0) && others.TrueForAll(MayMove)
                && Displace(new Move(station, spot), others, depth - 1, limit) is { } plan)
            {
                (best, limit) = (plan, plan.Cost);
            }
        }

        settled.Remove(station);
        return best;
    }

    /// <summary>A move, with those that seat the labels which it displaces. Changes nothing.</summary>
    private Plan? Displace(Move move, List<int> others, int depth, double limit)
    {
        var was = others.ConvertAll(other => new Move(other, seating.Spots[other]));
        var undo = Make([.. was.Select(held => held with { Spot = null }), move]);
        Plan? plan = new([move], move.Spot!.Cost);
        foreach (var (other, held) in was)
        {
            if (plan.Cost + MoveCost >= limit || Cheapest(other, depth, limit - plan.Cost - MoveCost + held!.Cost) is not { } next)
            {
                plan = null;
                break;
            }

            undo.InsertRange(0, Make(next.Moves));
            plan = new([.. plan.Moves, .. next.Moves], plan.Cost + MoveCost + Math.Max(0, next.Cost - held.Cost));
        }

        Make(undo);
        return plan;
    }

    /// <summary>Makes moves, and returns those that take them back.</summary>
    private List<Move> Make(List<Move> moves)
    {
        var undo = new List<Move>();
        foreach (var (station, spot) in moves)
        {
            undo.Insert(0, new Move(station, seating.Spots[station]));
            seating.Set(station, spot);
        }

        return undo;
    }

    private bool MayMove(int station) => !settled.Contains(station) && labels[station].Side is null;

    private List<LabelCandidate> Options(int station)
    {
        if (!options.TryGetValue(station, out var spots))
        {
            var led = Enumerable.Range(0, CleanSteps).SelectMany(step => callouts.At(station, labels[station], step, true, page));
            options[station] = spots = [.. choices[station].Concat(led).OrderBy(spot => spot.Cost)];
        }

        return spots;
    }

    /// <summary>The nearest spot where the label itself is clear, whatever its leader crosses.</summary>
    private LabelCandidate AcrossNames(int station)
    {
        for (var step = 0; ; step++)
        {
            var free = callouts.At(station, labels[station], step, mayCross: true, step < PageSteps ? page : null)
                .Where(spot => seating.InTheWayOf(spot with { Pointer = null }).Count == 0);
            if (free.OrderBy(spot => seating.InTheWayOf(spot).Count).ThenBy(spot => spot.Cost).FirstOrDefault() is { } best)
            {
                return best;
            }
        }
    }

    private sealed record Move(int Station, LabelCandidate? Spot);

    private sealed record Plan(List<Move> Moves, double Cost);
}
