namespace Metro.Maps.Labels;

/// <summary>Finds a place for each label that has none, on a leader of any length or by moving its neighbours aside.</summary>
/// <remarks>
/// A label may take the place of a few others, which may do so in turn; the cheapest such ejection chain is made. Only where
/// there is none may a leader cross names.
/// </remarks>
/// <param name="assignment">The labels' places, which are changed.</param>
/// <param name="context">The lines and symbols.</param>
/// <param name="labels">A label for each station.</param>
/// <param name="em">The size of names.</param>
internal sealed class FallbackPlacer(LabelAssignment assignment, LabelContext context, IReadOnlyList<Label> labels, double em)
{
    /// <summary>The longest leader that is tried with no name in its way, in steps: about 17 ems.</summary>
    private const int CleanSteps = 20;

    /// <summary>Beyond this many steps a leader may leave a fixed page, so that the search always ends.</summary>
    private const int PageSteps = 60;

    private const int LongestChain = 3;
    private const int MostDisplaced = 2;

    /// <summary>The candidates that are tested for one label at each length of chain, which bounds the work.</summary>
    private const int MostTrials = 2000;

    /// <summary>The least that moving a neighbour costs, as it may put that name out of step with its run.</summary>
    private const double MoveCost = 1.5;

    private readonly Dictionary<int, List<LabelCandidate>> options = [];

    /// <summary>The stations in the chain that is being tried, which stay where it has put them.</summary>
    private readonly HashSet<int> inChain = [];

    private int trials;

    public int LeadersAcrossNames { get; private set; }

    public void Place(int station)
    {
        Plan? best = null;
        for (var depth = 0; depth <= LongestChain; depth++)
        {
            trials = 0;
            best = Cheapest(station, depth, best?.Cost ?? double.MaxValue) ?? best;
        }

        LeadersAcrossNames += best is null ? 1 : 0;
        Make(best?.Moves ?? [new Move(station, AcrossNames(station))]);
    }

    /// <summary>The cheapest moves that place a label, if any cost less than a limit. Changes nothing.</summary>
    private Plan? Cheapest(int station, int depth, double limit)
    {
        Plan? best = null;
        inChain.Add(station);
        foreach (var candidate in Options(station))
        {
            trials++;
            if (candidate.Cost >= limit || trials > MostTrials)
            {
                break;
            }

            var others = assignment.InTheWayOf(candidate);
            var mayDisplace = others.Count <= (depth > 0 ? MostDisplaced : 0) && others.TrueForAll(MayMove);
            if (mayDisplace && Displace(new Move(station, candidate), others, depth - 1, limit) is { } plan)
            {
                (best, limit) = (plan, plan.Cost);
            }
        }

        inChain.Remove(station);
        return best;
    }

    /// <summary>A move, with those that place the labels which it displaces. Changes nothing.</summary>
    private Plan? Displace(Move move, List<int> others, int depth, double limit)
    {
        var displaced = others.ConvertAll(other => (Station: other, assignment.Held[other]!.Cost));
        var undo = Make([.. others.Select(other => new Move(other, null)), move]);
        Plan? plan = new([move], move.Candidate!.Cost);
        foreach (var (other, costBefore) in displaced)
        {
            var budget = limit - plan.Cost - MoveCost;
            var next = budget > 0 ? Cheapest(other, depth, costBefore + budget) : null;
            if (next is null)
            {
                plan = null;
                break;
            }

            undo.InsertRange(0, Make(next.Moves));
            plan = new([.. plan.Moves, .. next.Moves], plan.Cost + MoveCost + Math.Max(0, next.Cost - costBefore));
        }

        Make(undo);
        return plan;
    }

    /// <summary>Makes moves, and returns those that take them back.</summary>
    private List<Move> Make(List<Move> moves)
    {
        var undo = new List<Move>();
        foreach (var (station, candidate) in moves)
        {
            undo.Insert(0, new Move(station, assignment.Held[station]));
            assignment.Set(station, candidate);
        }

        return undo;
    }

    private bool MayMove(int station) => !inChain.Contains(station) && labels[station].Side is null;

    /// <summary>All of a station's candidates, the cheapest first.</summary>
    private List<LabelCandidate> Options(int station)
    {
        if (!options.TryGetValue(station, out var all))
        {
            var generator = new CandidateGenerator(context, station, labels[station], em);
            var leaders = new LeaderCandidates(context, station, labels[station], em);
            var distant = Enumerable.Range(0, CleanSteps).SelectMany(step => leaders.At(step, mayCrossInk: true));
            all = [.. generator.Preferred().Concat(generator.Makeshift()).Concat(distant).OrderBy(candidate => candidate.Cost)];
            options[station] = all;
        }

        return all;
    }

    /// <summary>The nearest place where the label itself is clear, whatever its leader crosses.</summary>
    private LabelCandidate AcrossNames(int station)
    {
        var onPage = new LeaderCandidates(context, station, labels[station], em);
        var anywhere = new LeaderCandidates(context with { Limit = null }, station, labels[station], em);
        for (var step = 0; ; step++)
        {
            var free = (step < PageSteps ? onPage : anywhere).At(step, mayCrossInk: true)
                .FindAll(candidate => assignment.InTheWayOf(candidate with { Leader = null, Tick = null }).Count == 0);
            if (free.Count > 0)
            {
                return free.MinBy(candidate => (assignment.InTheWayOf(candidate).Count, candidate.Cost))!;
            }
        }
    }

    private sealed record Move(int Station, LabelCandidate? Candidate);

    private sealed record Plan(List<Move> Moves, double Cost);
}
