namespace Metro.Octilinear.Tightening;

/// <summary>Proposes better routes for edges, and remembers which ones found no room.</summary>
/// <remarks>No port moves past another and no turn reaches 180°, whichever of one round's proposals are taken.</remarks>
internal sealed class Rerouter(CompactionConstraints constraints)
{
    private const int LongestRun = 4;
    private const double LeastGain = 0.05;

    /// <summary>By the turn, in units of 45°. A sharper turn than all these folds the edge back on itself.</summary>
    private static readonly double[] TurnCost = [0, 1, 1.3, 1.9];

    private readonly HashSet<Reroute> refused = [];

    /// <summary>At most one proposal for each edge, or none where nothing is left to try.</summary>
    /// <param name="sized">The drawing so far.</param>
    /// <param name="mayAddBends">Whether to propose bends that would let the drawing shrink.</param>
    public List<Reroute> Propose(SizedShape sized, bool mayAddBends)
    {
        var embedding = sized.Shape.Embedding;
        var routes = sized.Shape.Routes;
        var ports = Enumerable.Range(0, 2 * routes.Length).Select(dart => DrawingEmbedding.Port(routes, dart)).ToArray();
        var swings = new int[ports.Length];
        var proposals = new List<Reroute>();
        for (var e = 0; e < routes.Length; e++)
        {
            var best = default(Reroute);
            var bestWorth = 0.0;
            var cost = Cost(e, routes[e]);
            foreach (var (reroute, saving) in Replacements(e, routes[e]).Select(reroute => (reroute, 0.0))
                .Concat(mayAddBends ? Insertions(sized, e) : []))
            {
                var route = reroute.Apply(routes[e]);
                if (CanSwing(2 * e, route[0] - routes[e][0]) && CanSwing((2 * e) + 1, route[^1] - routes[e][^1])
                    && cost + saving - Cost(e, route) is var gain and > LeastGain
                    && gain / (1 + Upheaval(sized, reroute)) is var worth && worth > bestWorth && !refused.Contains(reroute))
                {
                    best = reroute;
                    bestWorth = worth;
                }
            }

            if (best is not null)
            {
                var route = best.Apply(routes[e]);
                swings[2 * e] = route[0] - routes[e][0];
                swings[(2 * e) + 1] = route[^1] - routes[e][^1];
                proposals.Add(best);
            }
        }

        return proposals;

        bool CanSwing(int dart, int swing)
        {
            var side = Math.Sign(swing);
            var beside = embedding.Beside(dart, Math.Sign(swing));
            return beside == dart
                || Math.Abs(swing) + Math.Max(0, -side * swings[beside]) < ((side * (ports[beside] - ports[dart])) & 7);
        }

        double Cost(int edge, int[] route) =>
            RouteCost(route, constraints.Edges[edge])
            + OnwardCost(2 * edge, route[0]) + OnwardCost((2 * edge) + 1, route[^1] + 4);

        double OnwardCost(int dart, int port)
        {
            var sum = 0.0;
            foreach (var onward in constraints.Onward?[dart] ?? [])
            {
                sum += TurnCost[Math.Min(3, Math.Abs(Compass.Turn(port + 4, ports[onward] + swings[onward])))];
            }

            return sum;
        }
    }

    /// <summary>Notes what became of a round's proposals. An edge with a new route starts afresh.</summary>
    public void Learn(IEnumerable<Reroute> proposed, IReadOnlyList<Reroute> taken)
    {
        var changed = taken.Select(reroute => reroute.Edge).ToHashSet();
        refused.UnionWith(proposed);
        refused.RemoveWhere(reroute => changed.Contains(reroute.Edge));
    }

    private static IEnumerable<Reroute> Replacements(int edge, int[] route)
    {
        for (var first = 0; first < route.Length; first++)
        {
            var least = route[first];
            var most = route[first];
            for (var count = 1; count <= LongestRun && first + count <= route.Length; count++)
            {
                least = Math.Min(least, route[first + count - 1]);
                most = Math.Max(most, route[first + count - 1]);
                if (count < route.Length)
                {
                    yield return new Reroute(edge, first, count, null);
                }

                for (var heading = least - 2; heading <= most + 2; heading++)
                {
                    yield return new Reroute(edge, first, count, heading);
                }
            }
        }
    }

    private static double RouteCost(int[] route, EdgeConstraint constraint)
    {
        var cost = 0.0;
        var stray = 0.0;
        for (var i = 0; i < route.Length; i++)
        {
            var turn = i == 0 ? 0 : Math.Abs(route[i] - route[i - 1]);
            cost += turn < TurnCost.Length ? TurnCost[turn] : double.PositiveInfinity;
            stray += Math.Abs(Math.IEEERemainder(route[i] - constraint.Bearing, 8)) / 2;
        }

        return cost + (constraint.BearingWeight * stray / route.Length);
    }

    /// <summary>
    /// New segments in the direction of an edge's pull, with a guess of the length that each would save, in bends.
    /// </summary>
    private IEnumerable<(Reroute, double Saving)> Insertions(SizedShape sized, int edge)
    {
        foreach (var (i, s) in sized.Shape.SegmentsOf(edge).Index())
        {
            var own = sized.Shape.Segments[s].Heading;
            var pull = sized.Pulls.ElementAtOrDefault(s);
            foreach (var heading in new[] { own - 2, own - 1, own + 1, own + 2 })
            {
                var along = (pull.X * Compass.X(heading)) + (pull.Y * Compass.Y(heading));
                var rate = (along / constraints.Step(heading)) - constraints.Edges[edge].Price;
                var saving = rate * Math.Max(sized.Lengths[s] / 2, constraints.ShortestDetour) / constraints.NewBendLength;
                if (saving > 1)
                {
                    yield return (new Reroute(edge, i, 0, heading), saving);
                    yield return (new Reroute(edge, i + 1, 0, heading), saving);
                    if (sized.Lengths[s] > 2 * constraints.Clearance)
                    {
                        yield return (new Reroute(edge, i, 0, heading, IsJog: true), saving);
                    }
                }
            }
        }
    }

    /// <summary>
    /// How far the ends of the run must move against each other, as a share of its length: the less, the likelier.
    /// </summary>
    private static double Upheaval(SizedShape sized, Reroute reroute)
    {
        var run = (X: 0.0, Y: 0.0);
        var length = 0.0;
        var first = sized.Shape.FirstSegment(reroute.Edge) + reroute.First;
        for (var s = first; s < first + reroute.Count; s++)
        {
            run = sized.Shape.Segments[s].Advance(run, sized.Lengths[s]);
            length += sized.Lengths[s];
        }

        if (reroute.Heading is { } heading)
        {
            var along = Math.Max(0, (run.X * Compass.X(heading)) + (run.Y * Compass.Y(heading))) / Compass.Dot(heading, heading);
            run = (run.X - (along * Compass.X(heading)), run.Y - (along * Compass.Y(heading)));
        }

        return 4 * double.Hypot(run.X, run.Y) / (length + 2);
    }
}
