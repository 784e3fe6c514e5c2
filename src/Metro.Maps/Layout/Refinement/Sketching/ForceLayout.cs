using Metro.Maps.Geometry;
using Metro.Maps.Layout.Planarization;
using Metro.Maps.Layout.Refinement.Chains;

namespace Metro.Maps.Layout.Refinement.Sketching;

/// <summary>
/// The map that one would draw if any angle were allowed: where each plane vertex would like to be, in layout units.
/// </summary>
/// <remarks>
/// The geography relaxes until hops are even, tracks keep clear of each other, and both the hops' own bearings and those
/// between distant stations are as true as they can be. This opens the centre and draws the suburbs in.
/// </remarks>
internal sealed class ForceLayout
{
    // A change needs about as many steps to cross a network as the network has edges across, the root of its size.
    private const int LeastSteps = 220;
    private const double StepsPerDiameter = 6;

    /// <summary>This bounds the time of a network of thousands of stations, whose far ends need not hear of each other.</summary>
    private const int MostSteps = 500;

    /// <summary>The share of its last step that a vertex keeps. With more it overshoots and rings.</summary>
    private const double Momentum = 0.93;

    /// <summary>In layout units: half a clearance, so that no vertex jumps over an edge.</summary>
    private const double LongestStep = 0.3;

    /// <summary>
    /// Vertices may start a hair apart. Steps that start this short, and grow by this factor, let them part in order.
    /// </summary>
    private const double FirstStep = 1e-9, StepGrowth = 1.7;

    /// <summary>The steps between searches for contacts: while much moves, and in the last third.</summary>
    private const int EarlyRefresh = 6, LateRefresh = 20;

    /// <summary>The tie between two pieces of a network is this much as stiff as a track.</summary>
    private const double BridgeStiffness = 0.3;

    /// <summary>In layout units, squared. It keeps the pull between two stations finite where they lie close.</summary>
    private const double CloseSquared = 4;

    /// <summary>Water gives way to tracks, but must still keep its own shape.</summary>
    private const double WaterStiffness = 0.3;

    /// <summary>A pinned vertex is held about as hard as by all its tracks together.</summary>
    private const double PinStiffness = 10;

    /// <summary>Bearings are kept to this many random others, which stand for all at a linear cost.</summary>
    private const int PartnersPerStation = 8;

    /// <summary>Bearing errors under this many radians drown in the rounding to eight directions.</summary>
    private const double BearingNoise = 0.08;

    private readonly Skeleton skeleton;
    private readonly CostWeights prices;
    private readonly Tie[] ties;
    private readonly (int A, int B, Vec Bearing)[] partners;
    private readonly Vec[] at;
    private readonly Vec[] force;
    private readonly double[] stiffness;

    private PageShape? pageShape;
    private PageWalls? walls;

    private ForceLayout(Skeleton skeleton, CostWeights prices, Vec[] parallels)
    {
        this.skeleton = skeleton;
        this.prices = prices;
        var plane = skeleton.Plane;
        var ground = plane.Positions;
        var tracks = plane.Edges.TakeWhile(edge => !edge.IsWater).ToList();
        var scale = tracks.Sum(edge => ground[edge.From].DistanceTo(ground[edge.To])) / skeleton.Nominal.Take(tracks.Count).Sum();
        var centre = Box.Around(ground).Centre;
        ties =
        [
            .. plane.Edges.Select((edge, e) => new Tie(
                edge.From, edge.To, (ground[edge.To] - ground[edge.From]).Unit + parallels.ElementAtOrDefault(edge.Track),
                skeleton.Nominal[e], skeleton.Least[e],
                edge.IsWater ? WaterStiffness : skeleton.Stiffness(e), e)),
            .. Moorings.Of(skeleton).Select(mooring => new Tie(
                mooring.Station, mooring.Water, (ground[mooring.Water] - ground[mooring.Station]).Unit, mooring.Length, 0,
                Moorings.Stiffness, Edge: -1)),
            .. skeleton.Bridges.Select(bridge => new Tie(
                bridge.A, bridge.B, (ground[bridge.B] - ground[bridge.A]).Unit,
                BridgeLength(ground[bridge.A].DistanceTo(ground[bridge.B]) / scale), 0, BridgeStiffness, Edge: -1)),
        ];
        at = ComponentTies.DrawnTogether(plane, [.. ground.Select(point => (point - centre) / scale)]);
        var stations = Enumerable.Range(0, ground.Count).Where(skeleton.IsStation).ToArray();
        var random = new Random(1);
        partners =
        [
            .. from a in stations
               from b in random.GetItems(stations, PartnersPerStation)
               where a != b
               select (a, b, (ground[b] - ground[a]).Unit),
        ];
        force = new Vec[at.Length];
        stiffness = new double[at.Length];
    }

    /// <summary>Relaxes a network inside a page that presses on it.</summary>
    /// <param name="skeleton">The network.</param>
    /// <param name="prices">Those of wrong bearings.</param>
    /// <param name="shape">The page's proportions.</param>
    /// <param name="parallels">For each track, the pull towards a direction that it shares with others.</param>
    public static (Vec[] Sketch, Box Page) OnPage(Skeleton skeleton, CostWeights prices, PageShape shape, Vec[] parallels)
    {
        var sketch = new ForceLayout(skeleton, prices, parallels) { pageShape = shape };
        sketch.Run([], []);
        return (sketch.at, sketch.walls!.Page);
    }

    /// <summary>Relaxes a network round some vertices that must end at given places.</summary>
    public static Vec[] Pinned(Skeleton skeleton, CostWeights prices, Vec?[] pins)
    {
        var sketch = new ForceLayout(skeleton, prices, parallels: []);
        var pinned = Enumerable.Range(0, pins.Length).Where(vertex => pins[vertex] is not null).ToArray();

        // The pins come to the sketch, since its vertices may start closer together than a move could keep them.
        var shift = pinned.Aggregate(default(Vec), (sum, vertex) =>
            sum + sketch.at[vertex] - pins[vertex]!.Value) / pinned.Length;
        sketch.Run(pinned, Array.ConvertAll(pinned, vertex => pins[vertex]!.Value + shift));
        return [.. pins.Select((pin, vertex) => pin ?? (sketch.at[vertex] - shift))];
    }

    /// <summary>Long gaps between the pieces of a network are drawn in.</summary>
    private static double BridgeLength(double hops) => Math.Min(hops, 2 + Math.Log(1 + hops));

    private void Run(int[] pinned, Vec[] targets)
    {
        var steps = Math.Min(MostSteps, LeastSteps + (int)(StepsPerDiameter * Math.Sqrt(at.Length)));
        var contacts = new EdgeRepulsion(skeleton, at);
        var velocity = new Vec[at.Length];

        for (var step = 0; step < steps; step++)
        {
            var limit = Math.Min(LongestStep, FirstStep * Math.Pow(StepGrowth, step));
            var interval = step < 2 * steps / 3 ? EarlyRefresh : LateRefresh;
            Array.Clear(force);
            Array.Fill(stiffness, 1);
            if (step == 0 || (limit == LongestStep && step % interval == 0))
            {
                contacts.Refresh();
            }

            PullTies();
            TurnPartners();
            contacts.Push(force, stiffness);
            if (step == steps / 3 && pageShape is { } shape)
            {
                walls = new PageWalls(at, skeleton.Plane.IsWater, shape, skeleton.StationCount);
            }

            walls?.Push(force, stiffness);
            for (var i = 0; i < pinned.Length; i++)
            {
                force[pinned[i]] += (targets[i] - at[pinned[i]]) * PinStiffness;
                stiffness[pinned[i]] += PinStiffness;
            }

            for (var v = 0; v < at.Length; v++)
            {
                var move = (velocity[v] * Momentum) + (force[v] / stiffness[v]);
                velocity[v] = move.Length > limit ? move.Unit * limit : move;
                at[v] += velocity[v];
            }
        }
    }

    private void PullTies()
    {
        foreach (var tie in ties)
        {
            var span = at[tie.B] - at[tie.A];
            var length = span.Length;
            var along = span.Unit;
            var spring = 2 * CostWeights.Strain * tie.Weight / tie.Length;
            var wanted = tie.Edge < 0 ? tie.Length : skeleton.Expected(tie.Edge, along);
            var stretching = spring * (wanted - length + (2 * Math.Max(0, tie.Least - length)));
            var turning = 2 * prices.HopAngle * Math.Min(1, tie.Weight) * tie.Length * along.Cross(tie.Bearing);
            var pull = (along * stretching) + (along.Left * (turning / Math.Max(length, tie.Length)));
            force[tie.B] += pull;
            force[tie.A] -= pull;
            var firmness = (2 * spring) + (2 * prices.HopAngle * tie.Bearing.Length / tie.Length);
            stiffness[tie.A] += firmness;
            stiffness[tie.B] += firmness;
        }
    }

    private void TurnPartners()
    {
        var weight = prices.Bearing / PartnersPerStation;
        foreach (var (a, b, bearing) in partners)
        {
            var span = at[b] - at[a];
            var squared = span.Dot(span) + CloseSquared;
            var sideways = span.Cross(bearing);
            var softened = Math.Sqrt((sideways * sideways) + (BearingNoise * BearingNoise * squared));
            var pull = span.Left * (weight * sideways / softened / squared);
            force[b] += pull;
            force[a] -= pull;
            var firmness = weight / BearingNoise / squared;
            stiffness[a] += firmness;
            stiffness[b] += firmness;
        }
    }

    /// <summary>A spring that wants a length and a bearing. The longer the bearing's vector, the more it matters.</summary>
    private readonly record struct Tie(int A, int B, Vec Bearing, double Length, double Least, double Weight, int Edge);
}
