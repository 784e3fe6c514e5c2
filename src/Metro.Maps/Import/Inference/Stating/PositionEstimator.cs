using Metro.Maps.Geometry;

namespace Metro.Maps.Import.Inference.Stating;

/// <summary>Gives positions to the stations that lack them, from their connections.</summary>
/// <remarks>
/// A station between placed ones goes to the mean of its neighbours. The others are placed so that distances follow the number
/// of hops, by stochastic gradient descent on the stress (Zheng, Pawar and Goodman, 2018).
/// </remarks>
internal sealed class PositionEstimator
{
    /// <summary>In map metres: a metro's hop, for a network in which none is known.</summary>
    private const double DefaultHop = 1000;

    /// <summary>The rounds of the descent, and the step of the last one. The paper finds 30 rounds enough.</summary>
    private const int Rounds = 40;
    private const double LastStep = 0.05;

    /// <summary>The most pairs of stations that are compared, which keeps a large network to a few seconds.</summary>
    private const int MostPairs = 2_000_000;

    /// <summary>Beyond placed stations, only those within this many hops steer, since real lines are not straight.</summary>
    private const int SteeringHops = 4;

    /// <summary>Rounds of averaging, enough for a gap of about fifty stations.</summary>
    private const int AveragingRounds = 3000;

    /// <summary>Open sea, a little off the 0,0 that stands for no position.</summary>
    private static readonly Vec Nowhere = new(100_000, 100_000);

    private readonly Vec[] positions;
    private readonly bool[] isPlaced;
    private readonly List<int>[] neighbours;
    private readonly double hop;
    private readonly Random random = new(1);

    private PositionEstimator(List<Vec?> known, IEnumerable<(int A, int B)> hops)
    {
        positions = [.. known.Select(position => position ?? default)];
        isPlaced = [.. known.Select(position => position is not null)];
        neighbours = [.. known.Select(_ => new List<int>())];
        var pairs = hops.Where(pair => pair.A != pair.B)
            .Select(pair => (A: Math.Min(pair.A, pair.B), B: Math.Max(pair.A, pair.B)))
            .Distinct().ToList();
        foreach (var (a, b) in pairs)
        {
            neighbours[a].Add(b);
            neighbours[b].Add(a);
        }

        var lengths = pairs.Where(pair => isPlaced[pair.A] && isPlaced[pair.B])
            .Select(pair => positions[pair.A].DistanceTo(positions[pair.B]));
        hop = Statistics.Median(lengths.Where(length => length > 0), otherwise: DefaultHop);
    }

    /// <summary>All positions in Web Mercator metres, with the known ones as they were.</summary>
    public static Vec[] Complete(List<Vec?> known, IEnumerable<(int A, int B)> hops)
    {
        var estimator = new PositionEstimator(known, hops);
        var pieces = new UnionFind<int>();
        Enumerable.Range(0, known.Count).ToList().ForEach(a => estimator.neighbours[a].ForEach(b => pieces.Join(a, b)));
        var byPiece = Enumerable.Range(0, known.Count).GroupBy(pieces.Find).Select(piece => piece.ToList());
        foreach (var piece in byPiece.OrderByDescending(piece => piece.Exists(station => known[station] is not null)))
        {
            estimator.PlaceBetween(piece);
            estimator.PlaceBeyond(piece);
        }

        return estimator.positions;
    }

    private void PlaceBetween(List<int> piece)
    {
        var missing = piece.FindAll(station => !isPlaced[station]);
        if (piece.Count - missing.Count < 2 || missing.Count == 0)
        {
            return;
        }

        missing.ForEach(station =>
            positions[station] = positions[Nearest(station, int.MaxValue).First(other => isPlaced[other.Station]).Station]);
        for (var round = 0; round < AveragingRounds; round++)
        {
            foreach (var station in missing)
            {
                positions[station] = neighbours[station]
                    .Aggregate(default(Vec), (sum, next) => sum + positions[next]) / neighbours[station].Count;
            }
        }

        // What hangs on one placed station only has collapsed onto it.
        var collapsed = hop / 100;
        missing.ForEach(station =>
            isPlaced[station] = neighbours[station].Exists(next => positions[next].DistanceTo(positions[station]) > collapsed));
    }

    private void PlaceBeyond(List<int> piece)
    {
        var missing = piece.FindAll(station => !isPlaced[station]);
        var isFree = missing.Count == piece.Count;
        foreach (var station in missing)
        {
            var anchor = isFree
                ? default
                : positions[Nearest(station, int.MaxValue).First(other => isPlaced[other.Station]).Station];
            positions[station] = anchor + (new Vec(random.NextDouble() - 0.5, random.NextDouble() - 0.5) * hop);
        }

        var terms = missing.SelectMany(station => Nearest(station, MostPairs / missing.Count)
            .Where(other => isPlaced[other.Station] ? other.Hops <= SteeringHops : other.Station > station)
            .Select(other => (A: station, B: other.Station, other.Hops))).ToArray();
        Descend(terms);
        if (isFree)
        {
            MoveBesideTheRest(piece);
        }

        missing.ForEach(station => isPlaced[station] = true);
    }

    private void Descend((int A, int B, int Hops)[] terms)
    {
        var firstStep = Math.Pow(terms.Select(term => term.Hops).DefaultIfEmpty(1).Max(), 2);
        for (var round = 0; round < Rounds; round++)
        {
            var step = firstStep * Math.Pow(LastStep / firstStep, round / (Rounds - 1.0));
            random.Shuffle(terms);
            foreach (var (a, b, hops) in terms)
            {
                var apart = positions[a] - positions[b];
                var move = apart.Unit * ((apart.Length - (hops * hop)) / 2 * Math.Min(1, step / (hops * hops)));
                positions[a] -= move;
                positions[b] += isPlaced[b] ? default : move;
            }
        }
    }

    private void MoveBesideTheRest(List<int> piece)
    {
        var rest = positions.Where((_, station) => isPlaced[station]).ToList();
        var corner = rest.Count == 0 ? Nowhere : new Vec(Box.Around(rest).Max.X + (2 * hop), Box.Around(rest).Min.Y);
        var shift = corner - Box.Around(piece.Select(station => positions[station])).Min;
        piece.ForEach(station => positions[station] += shift);
    }

    /// <summary>The stations round one, nearest first, by breadth-first search.</summary>
    private IEnumerable<(int Station, int Hops)> Nearest(int start, int count)
    {
        var seen = new HashSet<int> { start };
        var open = new Queue<(int Station, int Hops)>([(start, 0)]);
        while (open.Count > 0 && seen.Count <= count)
        {
            var (station, hops) = open.Dequeue();
            foreach (var next in neighbours[station].Where(seen.Add))
            {
                open.Enqueue((next, hops + 1));
                yield return (next, hops + 1);
            }
        }
    }
}
