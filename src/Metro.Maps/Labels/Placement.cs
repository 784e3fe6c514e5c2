using Metro.Maps.Geometry;
using Metro.Maps.Lines;

namespace Metro.Maps.Labels;

/// <summary>The labels of a map, placed at one size. No two of its spots overlap, and none lies on ink.</summary>
/// <remarks>A label with no room at its station stands at the end of a short leader line, where there is room for that.</remarks>
internal sealed class Placement
{
    // A leader grows in steps. A short one crosses nothing. Far out, one may cross names, and then leave the page.
    private const int ShortSteps = 4;
    private const int CleanSteps = 20;
    private const int PageSteps = 60;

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
        (Ground, Size, Labels, this.page) = (ground, size, labels, page);
        survey = new SpotSurvey(ground.Artwork.Pen, size);
        taken = new BoxGrid<Footprint>(12 * size);
        var judge = new SpotJudge(ground.Obstacles, size, page);
        List<Spot>[] choices = [.. labels.Select((label, i) => judge.Sift(i, label, survey.Around(ground.Artwork.Symbols[i], label)))];
        spots = SpotChooser.Choose(choices, ground.Runs, size);
        for (var i = 0; i < spots.Length; i++)
        {
            Take(i, spots[i]);
        }

        // With many labels short of room, the size is hopeless whatever leaders can do.
        AddLeaders(Homeless <= 4 + (spots.Length / 12) ? ShortSteps : 0);
    }

    public LabelGround Ground { get; }

    public IReadOnlyList<Label> Labels { get; }

    public double Size { get; }

    /// <summary>Each station's spot; null where it has found none.</summary>
    public IReadOnlyList<Spot?> Spots => spots;

    /// <summary>The labels without a spot, but for those that had a leader on an earlier map.</summary>
    public int Homeless => spots.Where((spot, i) => spot is null && Labels[i].Earlier is not { HasLeader: true }).Count();

    public int Led => spots.Count(spot => spot is { HasLeader: true });

    public double SlantedShare => spots.Count(spot => spot is { Slant: not 0 }) / Math.Max(1.0, spots.Length);

    /// <summary>Boxes that together hold the lines, the symbols and the labels.</summary>
    public IEnumerable<Box> Ink => Ground.Obstacles.Bounds.Concat(spots.OfType<Spot>().Select(spot => spot.Bounds));

    /// <summary>Sets every label that still has no spot in the nearest empty space.</summary>
    public void AddLongLeaders() => AddLeaders(int.MaxValue);

    public bool IsFree(Spot spot) => new Footprint(spot, Size) is var print && !taken.Meeting(print.Bounds).Exists(print.Overlaps);

    private void AddLeaders(int steps)
    {
        for (var i = 0; i < spots.Length; i++)
        {
            for (var step = 0; step < steps && spots[i] is null; step++)
            {
                var judge = new SpotJudge(Ground.Obstacles, Size, step < PageSteps ? page : null);
                var (best, least) = ((Spot?)null, steps == ShortSteps ? 10 : double.MaxValue);
                foreach (var spot in Callouts(i, Size * (0.8 + (0.5 * step) + (0.02 * step * step))))
                {
                    if (spot.Cost < least && IsFree(step < CleanSteps ? spot : spot with { Pointer = null })
                        && Array.TrueForAll(spot.Boxes, box => judge.IsClear(box.Grown(0.1 * Size, 0.1 * Size)))
                        && spot.Cost + Crossed(spot.Pointer!.Value, i) is var cost && cost < least)
                    {
                        (best, least) = (spot, cost);
                    }
                }

                Take(i, best);
            }
        }
    }

    private IEnumerable<Spot> Callouts(int station, double distance)
    {
        var symbol = Ground.Artwork.Symbols[station];
        for (var k = 0; k < 16; k++)
        {
            var towards = Vec.FromAngle(k * Math.PI / 8);
            if (symbol is StopSymbol { IsTerminus: false } stop && Math.Abs(stop.Along.Cross(towards)) < 0.5)
            {
                continue;
            }

            var from = survey.Edge(symbol, towards);
            var leader = OrientedBox.Along(from, from + (towards * distance), 0);
            foreach (var spot in survey.Beside(from + (towards * distance), towards, Labels[station].Blocks, k % 2 * 0.3))
            {
                if (spot.Slant == 0)
                {
                    yield return survey.WithBadges(spot with { Pointer = leader, HasLeader = true }, Labels[station]).First();
                }
            }
        }
    }

    private double Crossed(OrientedBox leader, int station) => Ground.Obstacles.Meeting(leader.Bounds)
        .Where(obstacle => obstacle.Station != station && obstacle.DistanceTo(leader) < 0).Sum(obstacle => obstacle.Station < 0 ? 10 : 40);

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
