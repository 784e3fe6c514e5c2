using Metro.Maps.Geometry;

namespace Metro.Maps.Labels;

/// <summary>Chooses spots for as many labels as it can, so that none overlap and the names of a run stand alike.</summary>
/// <remarks>
/// Each run is solved at once by dynamic programming, with the other labels held still. Labels may overlap at first; a
/// spot grows dearer each time that it is fought over, until the labels that can most cheaply give way have done so.
/// A station's last choice, one past its spots, is to go without.
/// </remarks>
internal sealed class SpotChooser
{
    /// <summary>A station's choices are the bits of one word.</summary>
    public const int MostSpots = 63;

    private const int Rounds = 20;
    private const int Memory = 3;
    private const double GoingWithout = 1e3;
    private const double Forbidden = 1e5;

    private readonly List<Spot>[] spots;
    private readonly List<Neighbour>[] neighbours;
    private readonly double[][] costs;
    private readonly int[] chosen;

    private SpotChooser(List<Spot>[] spots, StationRuns runs, double size)
    {
        this.spots = spots;
        neighbours = Array.ConvertAll(spots, _ => new List<Neighbour>());
        costs = new double[spots.Length][];
        chosen = Array.ConvertAll(spots, list => list.Count);
        var prints = Array.ConvertAll(spots, list => list.ConvertAll(spot => new Footprint(spot, size)).ToArray());
        var grid = new BoxGrid<int>(24 * size);
        var bounds = new Box[spots.Length];
        for (var a = 0; a < spots.Length; a++)
        {
            if (spots[a].Count > 0)
            {
                bounds[a] = prints[a].Aggregate(prints[a][0].Bounds, (box, print) => box.Union(print.Bounds));
                foreach (var b in grid.Meeting(bounds[a]).Union(runs.Adjacent(a).Where(b => b < a && spots[b].Count > 0)))
                {
                    Relate(a, b, prints, bounds[b], runs.Affinity(a, b));
                }

                grid.Add(bounds[a], a);
            }
        }
    }

    /// <summary>Each station's spot, or null where it must go without.</summary>
    public static Spot?[] Choose(List<Spot>[] spots, StationRuns runs, double size)
    {
        var chooser = new SpotChooser(spots, runs, size);
        List<int[]> open = [.. runs.Runs.Select(run => Array.FindAll(run, i => spots[i].Count > 0)).Where(run => run.Length > 0)];
        chooser.Negotiate(open);
        chooser.Settle(open);
        return [.. chooser.chosen.Select((spot, station) => spots[station].ElementAtOrDefault(spot))];
    }

    private void Relate(int a, int b, Footprint[][] prints, Box boundsOfB, double affinity)
    {
        var (ofA, ofB, any) = (new ulong[prints[a].Length + 1], new ulong[prints[b].Length + 1], false);
        for (var i = 0; i < prints[a].Length; i++)
        {
            for (var j = prints[a][i].Bounds.Meets(boundsOfB) ? prints[b].Length - 1 : -1; j >= 0; j--)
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
        Price(goingWithout: 20);
        runs.ForEach(run => Solve(run, 4));
        var (best, fewest) = (chosen.ToArray(), int.MaxValue);
        for (var round = 0; round < Rounds && fewest > 0; round++)
        {
            foreach (var run in runs.Where(run => round == 0 || Array.Exists(run, IsUnsettled)))
            {
                Solve(run, 5 + round);
            }

            var unsettled = runs.SelectMany(run => run).Where(IsUnsettled).ToList();
            unsettled.ForEach(station => costs[station][chosen[station]] += 2 + (0.3 * round));
            var count = unsettled.Sum(station => Overlaps(station) ? 1 : 2);
            (best, fewest) = count < fewest ? (chosen.ToArray(), count) : (best, fewest);
        }

        best.CopyTo(chosen, 0);
    }

    /// <summary>Ends all overlaps, and takes back what was given up in disputes that are over.</summary>
    private void Settle(List<int[]> runs)
    {
        Price(GoingWithout);
        foreach (var run in runs.Concat(runs))
        {
            var (before, cost) = (Array.ConvertAll(run, station => chosen[station]), Cost(run));
            Solve(run, Forbidden);
            for (var i = Cost(run) > cost ? 0 : run.Length; i < run.Length; i++)
            {
                chosen[run[i]] = before[i];
            }

            foreach (var station in run.Where(IsUnsettled))
            {
                Solve([station], Forbidden);
            }
        }
    }

    private void Price(double goingWithout)
    {
        for (var station = 0; station < spots.Length; station++)
        {
            var least = spots[station].Count > 0 ? spots[station][0].Cost : 0;
            costs[station] = [.. spots[station].Select(spot => spot.Cost), least + goingWithout];
        }
    }

    private bool IsUnsettled(int station) => chosen[station] == spots[station].Count || Overlaps(station);

    private bool Overlaps(int station) => neighbours[station].Exists(other => other.Clashes(chosen[station], chosen[other.Station]));

    private double Cost(int[] run) => run.Sum(station => costs[station][chosen[station]] + neighbours[station].Sum(other =>
        Cost(station, chosen[station], other, chosen[other.Station], Forbidden) / (run.Contains(other.Station) ? 2 : 1)));

    /// <summary>What two labels cost together: for overlapping, and for breaking step along a run.</summary>
    private double Cost(int station, int spot, Neighbour other, int otherSpot, double overlapCost)
    {
        var cost = other.Clashes(spot, otherSpot) ? overlapCost : 0;
        if (other.Affinity > 0 && spot < spots[station].Count && otherSpot < spots[other.Station].Count)
        {
            var (a, b) = (spots[station][spot], spots[other.Station][otherSpot]);

            // Along a horizontal track, level names may well take turns above and below, or slant all together.
            var isHorizontal = Math.Abs(a.Towards.X) + Math.Abs(b.Towards.X) < 0.1;
            var sideCost = a.Towards.Dot(b.Towards) > -0.1 ? 0 : isHorizontal && a.Slant == 0 && b.Slant == 0 ? 0.3 : 1.3;
            cost += other.Affinity * (sideCost + (a.Slant == b.Slant ? 0 : isHorizontal ? 2.5 : 0.5));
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
            var (station, first) = (run[i], Math.Max(0, i - Memory));
            var total = totals[i] = [.. costs[station]];
            back[i] = new int[total.Length];
            Array.Clear(earlier);
            foreach (var other in neighbours[station])
            {
                var place = Array.IndexOf(run, other.Station, first, Math.Min(run.Length, i + Memory + 1) - first);
                if (place >= 0 && place < i)
                {
                    earlier[i - 1 - place] = other;
                }

                for (var spot = 0; spot < total.Length && place < 0; spot++)
                {
                    total[spot] += Cost(station, spot, other, chosen[other.Station], overlapCost);
                }
            }

            for (var spot = 0; spot < total.Length && i > 0; spot++)
            {
                total[spot] += BestBefore(i, spot);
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

                if (total < least)
                {
                    (least, back[i][spot]) = (total, before);
                }
            }

            return least;
        }
    }

    /// <summary>A station whose label bears on another's. For each spot of that other, a mask has its own spots that overlap.</summary>
    private sealed record Neighbour(int Station, ulong[] Masks, double Affinity)
    {
        public bool Clashes(int spot, int ownSpot) => ((Masks[spot] >> ownSpot) & 1) != 0;
    }
}
