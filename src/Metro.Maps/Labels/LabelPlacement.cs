using Metro.Maps.Geometry;

namespace Metro.Maps.Labels;

/// <summary>The labels of a map, placed at one size. No two overlap, none lies on ink, and some may have no place yet.</summary>
/// <remarks>Only where level names do not all fit are makeshifts tried, and after those short leaders.</remarks>
internal sealed class LabelPlacement
{
    // How many of a station's cheapest candidates of each kind compete. More take longer and place no more names.
    private const int MostPreferred = 24;
    private const int MostMakeshifts = 24;
    private const int MostLeaders = 12;

    /// <summary>With more than this share of labels short of room, a size is hopeless whatever leaders can do.</summary>
    private const double Hopeless = 0.07;

    /// <summary>The labels that are offered leaders however small the map is.</summary>
    private const int FewLabels = 4;

    private LabelCandidate?[] placed;

    /// <param name="context">The lines, symbols and page.</param>
    /// <param name="labels">A label for each symbol.</param>
    /// <param name="size">The size of names, in layout units.</param>
    public LabelPlacement(LabelContext context, IReadOnlyList<Label> labels, double size)
    {
        (Context, Labels, Size) = (context, labels, size);
        var generators = labels.Select((label, station) => new CandidateGenerator(context, station, label, size)).ToArray();
        var preferred =
            Array.ConvertAll(generators, generator => CandidateFilter.Best(generator.Preferred(), MostPreferred, size));
        var selector = new CandidateSelector(preferred, context.Runs, size);
        placed = selector.Choose();
        if (Unplaced.Count > 0)
        {
            // A neighbour's nudge or slant may be what makes the room.
            var offered = Unplaced.ToHashSet();
            Unplaced.ForEach(OfferMakeshifts);
            Unplaced.SelectMany(selector.InTheWayOf).Where(offered.Add).ToList().ForEach(OfferMakeshifts);
            placed = selector.Choose();
        }

        if (Unplaced.Count > 0 && Unplaced.Count <= FewLabels + (Hopeless * labels.Count))
        {
            Unplaced.ForEach(OfferLeaders);
            placed = selector.Choose();
        }

        void OfferMakeshifts(int station) =>
            selector.Offer(station, CandidateFilter.Best(generators[station].Makeshift(), MostMakeshifts, size));

        void OfferLeaders(int station)
        {
            var leaders = new LeaderCandidates(context, station, labels[station], size);
            var near = Enumerable.Range(0, LeaderCandidates.ShortSteps).SelectMany(step => leaders.At(step, mayCrossInk: false));
            selector.Offer(station, CandidateFilter.Best(near, MostLeaders, size));
        }
    }

    public LabelContext Context { get; }

    public IReadOnlyList<Label> Labels { get; }

    public double Size { get; }

    /// <summary>Each station's place; null where it has found none.</summary>
    public IReadOnlyList<LabelCandidate?> Placed => placed;

    /// <summary>Boxes that together hold the lines, the symbols and the labels.</summary>
    public IEnumerable<Box> Ink => Context.Obstacles.Bounds.Concat(placed.OfType<LabelCandidate>().Select(label => label.Bounds));

    private List<int> Unplaced => [.. Enumerable.Range(0, placed.Length).Where(station => placed[station] is null)];

    /// <summary>Gives a place to every label that still has none.</summary>
    /// <returns>The number of leaders that had to cross names.</returns>
    public int Complete()
    {
        if (Unplaced is not { Count: > 0 } unplaced)
        {
            return 0;
        }

        var assignment = new LabelAssignment(placed.Length, Size);
        foreach (var (station, candidate) in placed.Index())
        {
            assignment.Set(station, candidate);
        }

        var fallback = new FallbackPlacer(assignment, Context, Labels, Size);
        unplaced.ForEach(fallback.Place);
        placed = [.. assignment.Held];
        return fallback.LeadersAcrossNames;
    }

    /// <summary>How a placed label stands to its station.</summary>
    public LabelPosition PositionOf(int station)
    {
        var label = placed[station]!;
        var edge = Context.Anchors[station].Edge(label.Towards);
        var position = new LabelPosition(label.Towards, label.Slant, label.Align, label.Block.Rows.Count, default);
        return position with
        {
            Offset = (label.Text.Centre + position.Handle(label.Text.Half) - edge) / Size,
            BadgeOffset = (label.Badges?.Centre - edge) / Size,
            Leader = label.Leader is { } leader ? leader.A.DistanceTo(leader.B) / Size : 0,
        };
    }
}
