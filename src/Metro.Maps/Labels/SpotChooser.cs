using Metro.Maps.Geometry;

namespace Metro.Maps.Labels;

/// <summary>Chooses a spot for every label, so that none overlap and the names of a run keep to one side.</summary>
/// <remarks>
/// Each run is solved at once by dynamic programming, with the other labels held still. Labels may overlap at first; a
/// spot grows dearer each time that it is fought over, until the labels that can most cheaply give way have done so.
/// </remarks>
internal sealed class SpotChooser
{
    /// <summary>A station's spots are the bits of one word.</summary>
    public const int MostSpots = 40;

    private const int Rounds = 24;
    private const int Memory = 3;
    private const double Forbidden = 1e4;

    private readonly List<Spot>[] spots;
    private readonly List<Neighbour>[] neighbours;
    private readonly double[][] dispute;
    private readonly int[] chosen;

    private SpotChooser(List<Spot>[] spots, StationRuns runs, double size)
    {
        this.spots = spots;
        neighbours = Array.ConvertAll(spots, _ => new List<Neighbour>());
        dispute = Array.ConvertAll(spots, list => new double[list.Count]);
        chosen = Array.ConvertAll(spots, _ => -1);
        var prints = Array.ConvertAll(spots, list => list.Select(spot => new Footprint(spot, size)).ToArray());
        var grid = new BoxGrid<(int Station, Box Bounds)>(16 * size);
        for (var a = 0; a < spots.Length; a++)
        {
            if (spots[a].Count > 0)
            {
                var bounds = prints[a].Select(print => print.Bounds).Aggregate((x, y) => x.Union(y));
                foreach (var (b, other) in grid.Meeting(bounds.Grown(8 * size)))
                {
                    Relate(a, b, prints, other, runs.Affinity(a, b));
                }

                grid.Add(bounds, (a, bounds));
            }
        }
    }

    /// <summary>Each station's spot, or null if it has none to choose from, and whether it still overlaps another.</summary>
    public static (Spot?[] Spots, bool[] Overlapping) Choose(List<Spot>[] spots, StationRuns runs, double size)
    {
        var chooser = new SpotChooser(spots, runs, size);
        chooser.Negotiate([.. runs.Runs.Select(run => Array.FindAll(run, station => spots[station].Count > 0)).Where(run => run.Length > 0)]);
        return (
            [.. chooser.chosen.Select((spot, station) => spot < 0 ? null : spots[station][spot])],
            [.. spots.Select((_, station) => chooser.Overlaps(station))]);
    }

    private void Relate(int a, int b, Footprint[][] prints, Box boundsOfB, double affinity)
    {
        var (ofA, ofB, any) = (new ulong[prints[a].Length], new ulong[prints[b].Length], false);
        for (var i = 0; i < ofA.Length; i++)
        {
            for (var j = prints[a][i].Bounds.Meets(boundsOfB) ? 0 : ofB.Length; j < ofB.Length; j++)
            {
                if (prints[a][i].Overlaps(prints[b][j]))
                {
                    (ofA[i], ofB[j], any) = (ofA[i] | (1UL << j), ofB[j] | (1UL << i), true);
                }
            }
        }

        if (any || affinity > 0)
        {
            neighbours[a].Add(new Neighbour(b, ofA, affinity));
            neighbours[b].Add(new Neighbour(a, ofB, affinity));
        }
    }

    private void Negotiate(List<int[]> runs)
    {
        runs.ForEach(run => Solve(run, 3));
        var (best, fewest) = (chosen.ToArray(), int.MaxValue);
        for (var round = 0; round < Rounds && fewest > 0; round++)
        {
            foreach (var run in runs.Where(run => round == 0 || Array.Exists(run, Overlaps)))
            {
                Solve(run, 3 + round);
            }

            var overlapping = Enumerable.Range(0, chosen.Length).Where(Overlaps).ToList();
            overlapping.ForEach(station => dispute[station][chosen[station]] += 1 + (0.5 * round));
            (best, fewest) = overlapping.Count < fewest ? (chosen.ToArray(), overlapping.Count) : (best, fewest);
        }

        best.CopyTo(chosen, 0);
        Array.ForEach(dispute, costs => Array.Clear(costs));
        foreach (var run in runs.Concat(runs))
        {
            var (before, cost) = (Array.ConvertAll(run, station => chosen[station]), Cost(run));
            Solve(run, Forbidden);
            for (var i = Cost(run) > cost ? 0 : run.Length; i < run.Length; i++)
            {
                chosen[run[i]] = before[i];
            }
        }
    }

    private bool Overlaps(int station) => chosen[station] >= 0
        && neighbours[station].Exists(other => chosen[other.Station] >= 0 && other.Clashes(chosen[station], chosen[other.Station]));

    private double Cost(int[] run) => run.Sum(station => spots[station][chosen[station]].Cost + neighbours[station].Sum(other =>
        Cost(station, chosen[station], other, chosen[other.Station], Forbidden) / (run.Contains(other.Station) ? 2 : 1)));

    /// <summary>What two labels cost together: for overlapping, and for breaking step along a run.</summary>
    private double Cost(int station, int spot, in Neighbour other, int otherSpot, double overlapCost)
    {
        var cost = other.Clashes(spot, otherSpot) ? overlapCost : 0;
        if (other.Affinity > 0)
        {
            var (a, b) = (spots[station][spot], spots[other.Station][otherSpot]);

            // Along a horizontal track, level names may well take turns above and below.
            var turnCost = Math.Abs(a.Towards.X) + Math.Abs(b.Towards.X) < 0.1 && a.Slant == 0 && b.Slant == 0 ? 0.3 : 1.3;
            cost += other.Affinity * ((a.Towards.Dot(b.Towards) < -0.1 ? turnCost : 0) + Math.Abs(a.Slant - b.Slant));
        }

        return cost;
    }

    /// <summary>Viterbi's method, with each state also answering to the few stations before it on its best path.</summary>
    private void Solve(int[] run, double overlapCost)
    {
        var (totals, back) = (new double[run.Length][], new int[run.Length][]);
        var earlier = new Neighbour?[Memory];
        for (var i = 0; i < run.Length; i++)
        {
            var (station, count) = (run[i], spots[run[i]].Count);
            var costs = totals[i] = new double[count];
            back[i] = new int[count];
            Array.Clear(earlier);
            foreach (var other in neighbours[station])
            {
                var place = Array.IndexOf(run, other.Station, Math.Max(0, i - Memory), Math.Min(run.Length, i + Memory + 1) - Math.Max(0, i - Memory));
                if (place >= 0 && place < i)
                {
                    earlier[i - 1 - place] = other;
                }

                for (var spot = 0; spot < count && place < 0 && chosen[other.Station] >= 0; spot++)
                {
                    costs[spot] += Cost(station, spot, other, chosen[other.Station], overlapCost);
                }
            }

            for (var spot = 0; spot < count; spot++)
            {
                costs[spot] += spots[station][spot].Cost + dispute[station][spot] + (i == 0 ? 0 : BestBefore(i, spot));
            }
        }

        var last = Array.IndexOf(totals[^1], totals[^1].Min());
        for (var i = run.Length - 1; i >= 0; i--)
        {
            (chosen[run[i]], last) = (last, back[i][last]);
        }

        double BestBefore(int i, int spot)
        {
            var least = double.MaxValue;
            for (var before = 0; before < totals[i - 1].Length; before++)
            {
                var total = totals[i - 1][before];
                for (int k = 0, at = before; k < Memory && k < i && total < least; at = back[i - 1 - k][at], k++)
                {
                    total += earlier[k] is { } other ? Cost(run[i], spot, other, at, overlapCost) : 0;
                }

                (least, back[i][spot]) = total < least ? (total, before) : (least, back[i][spot]);
            }

            return least;
        }
    }

    /// <summary>A station whose label bears on another's. For each spot of that other, a mask has its own spots that overlap.</summary>
    private readonly record struct Neighbour(int Station, ulong[] Masks, double Affinity)
    {
        public bool Clashes(int spot, int ownSpot) => ((Masks[spot] >> ownSpot) & 1) != 0;
    }
}
