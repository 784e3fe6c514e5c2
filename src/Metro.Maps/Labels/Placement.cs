using Metro.Maps.Geometry;
using Metro.Maps.Lines;

namespace Metro.Maps.Labels;

/// <summary>The labels of a map, placed at one size. No two of its spots overlap, and none lies on ink.</summary>
internal sealed class Placement
{
    private readonly IReadOnlyList<Label> labels;
    private readonly SpotSurvey survey;
    private readonly Spot?[] spots;
    private readonly BoxGrid<Footprint> taken;
    private readonly Box? page;

    /// <param name="ground">The lines and symbols.</param>
    /// <param name="labels">A label for each symbol.</param>
    /// <param name="size">The size of names, in hops.</param>
    /// <param name="page">The area that labels must stay in, if that is fixed.</param>
    public Placement(LabelGround ground, IReadOnlyList<Label> labels, double size, Box? page)
    {
        (Ground, Size, this.labels, this.page) = (ground, size, labels, page);
        survey = new SpotSurvey(ground.Artwork.Pen, size);
        taken = new BoxGrid<Footprint>(12 * size);
        var judge = new SpotJudge(ground.Obstacles, size, page);
        List<Spot>[] choices =
            [.. labels.Select((label, i) => judge.Sift(i, label, survey.Around(ground.Artwork.Symbols[i], label), null))];
        (spots, var overlapping) = SpotChooser.Choose(choices, ground.Runs, size);
        foreach (var i in Enumerable.Range(0, spots.Length).OrderBy(i => overlapping[i]))
        {
            Take(i, !overlapping[i] ? spots[i] : choices[i].Prepend(spots[i]!).FirstOrDefault(IsFree));
        }
    }

    public LabelGround Ground { get; }

    public double Size { get; }

    /// <summary>Each station's spot; null where it has found none.</summary>
    public IReadOnlyList<Spot?> Spots => spots;

    /// <summary>The labels without a spot, but for those that had none on an earlier map either.</summary>
    public int Homeless => spots.Where((spot, i) => spot is null && labels[i].Earlier is not { HasLeader: true }).Count();

    public double SlantedShare => spots.Count(spot => spot is { Slant: not 0 }) / (double)spots.Length;

    /// <summary>Sets each label that has no spot in the nearest empty space, with a thin line to its station.</summary>
    public void AddLeaders()
    {
        for (var i = 0; i < spots.Length; i++)
        {
            for (var step = 0; spots[i] is null; step++)
            {
                // Far out, leaders may cross names and leave the page, so that the search always ends.
                var distance = Size * (0.8 + (0.5 * step) + (0.02 * step * step));
                var judge = new SpotJudge(Ground.Obstacles, Size, step < 60 ? page : null);
                Take(i, Callouts(i, distance).Where(spot => IsFree(step < 20 ? spot : spot with { Pointer = null }))
                    .Where(spot => Array.TrueForAll(spot.Boxes, box => judge.IsClear(box.Grown(0.2 * Size, 0.2 * Size))))
                    .MinBy(spot => spot.Cost + Crossed(spot.Pointer!.Value, i)));
            }
        }
    }

    private IEnumerable<Spot> Callouts(int station, double distance)
    {
        for (var k = 0; k < 16; k++)
        {
            var towards = Vec.FromAngle(k * Math.PI / 8);
            var from = survey.Edge(Ground.Artwork.Symbols[station], towards);
            var leader = OrientedBox.Along(from, from + (towards * distance), 0);
            foreach (var spot in survey.Beside(from + (towards * distance), towards, labels[station].Blocks, 0).Where(spot => spot.Slant == 0))
            {
                yield return survey.WithBadges(spot with { Pointer = leader, HasLeader = true }, labels[station]).First();
            }
        }
    }

    private double Crossed(OrientedBox leader, int station) => Ground.Obstacles.Meeting(leader.Bounds)
        .Where(obstacle => obstacle.Station != station && obstacle.DistanceTo(leader) < 0).Sum(obstacle => obstacle.Station < 0 ? 1 : 4);

    private bool IsFree(Spot spot) => new Footprint(spot, Size) is var print && !taken.Meeting(print.Bounds).Exists(print.Overlaps);

    private void Take(int station, Spot? spot)
    {
        spots[station] = spot;
        if (spot is not null && new Footprint(spot, Size) is var print)
        {
            taken.Add(print.Bounds, print);
        }
    }
}

/// <summary>A map's lines and symbols, studied once for all the sizes of name that are tried on them.</summary>
internal sealed class LabelGround(Artwork artwork)
{
    public Artwork Artwork => artwork;

    public Obstacles Obstacles { get; } = new(artwork);

    public StationRuns Runs { get; } = new(artwork);
}
