using Metro.Maps.Geometry;
using Metro.Maps.Lines;

namespace Metro.Maps.Labels;

/// <summary>The labels of a map, placed at one size. No two of its spots overlap, and none lies on ink.</summary>
/// <remarks>A label with no room at its station stands at the end of a short leader line, where there is room for that.</remarks>
internal sealed class LabelPlacement
{
    private readonly LeaderCandidates callouts;
    private readonly List<LabelCandidate>[] choices;
    private readonly LabelAssignment seating;
    private readonly Box? page;

    /// <param name="ground">The lines and symbols.</param>
    /// <param name="labels">A label for each symbol.</param>
    /// <param name="size">The size of names, in hops.</param>
    /// <param name="page">The area that labels must stay in, if that is fixed.</param>
    public LabelPlacement(LabelContext ground, IReadOnlyList<Label> labels, double size, Box? page)
    {
        (Ground, Size, Labels, this.page) = (ground, size, labels, page);
        callouts = new LeaderCandidates(ground, size);
        seating = new LabelAssignment(labels.Count, size);
        var (survey, judge) = (new CandidateGenerator(ground.Artwork.Pen, size), new CandidateFilter(ground.Obstacles, size, page));
        choices = [.. labels.Select((label, i) => judge.Sift(i, label, survey.Around(ground.Artwork.Symbols[i], label)))];
        var chooser = new CandidateSelector(choices, ground.Runs, size);
        var spots = chooser.Choose();

        // With many labels short of room, the size is hopeless whatever leaders can do.
        if (spots.Count(spot => spot is null) is > 0 and var lacking && lacking <= 4 + (spots.Length / 15))
        {
            for (var i = 0; i < spots.Length; i++)
            {
                if (spots[i] is null)
                {
                    var led = Enumerable.Range(0, LeaderCandidates.ShortSteps)
                        .SelectMany(step => callouts.At(i, labels[i], step, false, page));
                    chooser.Offer(i, judge.Best(choices[i].Concat(led)));
                }
            }

            spots = chooser.Choose();
        }

        for (var i = 0; i < spots.Length; i++)
        {
            seating.Set(i, spots[i]);
        }
    }

    public LabelContext Ground { get; }

    public IReadOnlyList<Label> Labels { get; }

    public double Size { get; }

    /// <summary>Each station's spot; null where it has found none.</summary>
    public IReadOnlyList<LabelCandidate?> Spots => seating.Spots;

    /// <summary>The labels without a spot, but for those that had a leader on an earlier map.</summary>
    public int Homeless => Spots.Where((spot, i) => spot is null && Labels[i].Earlier is not { HasLeader: true }).Count();

    public int Led => Spots.Count(spot => spot is { HasLeader: true });

    public double SlantedShare => Spots.Count(spot => spot is { Slant: not 0 }) / Math.Max(1.0, Spots.Count);

    /// <summary>Boxes that together hold the lines, the symbols and the labels.</summary>
    public IEnumerable<Box> Ink => Ground.Obstacles.Bounds.Concat(Spots.OfType<LabelCandidate>().Select(spot => spot.Bounds));

    /// <summary>Gives a spot to every label that still has none.</summary>
    public void SeatStragglers()
    {
        var stragglers = new FallbackPlacer(seating, Labels, choices, callouts, page);
        foreach (var station in Enumerable.Range(0, Labels.Count).Where(station => Spots[station] is null))
        {
            stragglers.Seat(station);
        }
    }

    public bool IsFree(LabelCandidate spot) => seating.InTheWayOf(spot).Count == 0;
}

/// <summary>A map's lines and symbols, studied once for all the sizes of name that are tried on them.</summary>
internal sealed class LabelContext(LineGeometry artwork)
{
    public LineGeometry Artwork => artwork;

    public Obstacles Obstacles { get; } = new(artwork);

    public StationRuns Runs { get; } = new(artwork);
}
