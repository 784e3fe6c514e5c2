using Metro.Maps.Geometry;
using Metro.Maps.Networks;

namespace Metro.Maps.Tests.Generated;

/// <summary>Seeded networks of the kinds that cities have, and of kinds that none should.</summary>
internal static class Cities
{
    public static IReadOnlyList<string> Kinds { get; } = ["radial", "grid", "crossings", "trunks"];

    public static Network OfKind(string kind, int seed) => kind switch
    {
        "radial" => Radial(seed),
        "grid" => Grid(seed),
        "crossings" => Crossings(seed),
        "trunks" => Trunks(seed),
        "tangle" => Tangle(seed),
        _ => throw new ArgumentOutOfRangeException(nameof(kind)),
    };

    /// <summary>Three to six lines through one hub, sparser outwards, and one or two rings.</summary>
    public static Network Radial(int seed)
    {
        var (random, sketch) = (new Random(seed), new NetworkSketch());
        var (hub, count) = (sketch.Station(0, 0), 2 * random.Next(3, 7));
        var arms = Enumerable.Range(0, count).Select(arm => Enumerable.Range(1, random.Next(5, 10))
            .Select(i =>
                sketch.Station(Vec.FromAngle((arm + (0.5 * random.NextDouble())) * Math.Tau / count) * (0.5 * Math.Pow(i, 1.3))))
            .ToList()).ToList();
        for (var arm = 0; arm < count / 2; arm++)
        {
            sketch.Line([.. Enumerable.Reverse(arms[arm]), hub, .. arms[arm + (count / 2)]]);
        }

        foreach (var ring in new[] { 2, 4 }.Take(random.Next(1, 3)))
        {
            var stops = arms.SelectMany((arm, i) => ring == 2
                ? new[] { arm[ring] }
                : [arm[ring], sketch.Station(Vec.Lerp(sketch[arm[ring]], sketch[arms[(i + 1) % count][ring]], 0.5) * 1.05)])
                    .ToList();
            sketch.Line([.. stops, stops[0]]);
        }

        return sketch.Build();
    }

    /// <summary>Lines along the streets of a tilted, uneven grid.</summary>
    public static Network Grid(int seed)
    {
        var (random, sketch) = (new Random(seed), new NetworkSketch());
        var (size, east) = (random.Next(8, 15), Vec.FromAngle(random.NextDouble()));
        var cells = Enumerable.Range(0, size * size)
            .Select(i => sketch.Station((east * (i % size)) + (east.Left * (i / size)) + (Noise(random) * 0.5))).ToList();
        for (var street = 1; street < size - 1; street += random.Next(1, 4))
        {
            sketch.Line(Enumerable.Range(0, size).Skip(random.Next(2)).Select(i => cells[(street * size) + i]));
            sketch.Line(Enumerable.Range(0, size).Skip(random.Next(2)).Select(i => cells[(i * size) + street]));
        }

        return sketch.Build();
    }

    /// <summary>Wandering lines that mostly cross without a station.</summary>
    public static Network Crossings(int seed)
    {
        var (random, sketch) = (new Random(seed), new NetworkSketch());
        for (var line = random.Next(6, 11); line > 0; line--)
        {
            Wander(sketch, random, Noise(random) * 7, random.Next(10, 18), snap: 0.25);
        }

        return sketch.Build();
    }

    /// <summary>Up to eight lines that share a trunk through the centre and branch off it.</summary>
    public static Network Trunks(int seed)
    {
        var (random, sketch) = (new Random(seed), new NetworkSketch());
        var east = Vec.FromAngle(random.NextDouble() * Math.PI);
        var trunk = Enumerable.Range(-6, 13).Select(i => (East: east * (0.6 * i), Junction: random.Next(4) == 0))
            .Select(
                stop => stop.Junction ? sketch.Junction(stop.East) : sketch.Station(stop.East + (Noise(random) * 0.3))).ToList();
        List<int> Branch(int from, Vec outwards)
        {
            var (at, heading) = (sketch[from], outwards.Angle + (2.4 * (random.NextDouble() - 0.5)));
            return [.. Enumerable.Range(0, random.Next(3, 9))
                .Select(_ => sketch.Station(
                    at += Vec.FromAngle(heading += 0.5 * (random.NextDouble() - 0.5)) * (0.6 + random.NextDouble())))];
        }

        for (var line = random.Next(4, 9); line > 0; line--)
        {
            var shared = trunk[random.Next(5)..random.Next(9, 14)];
            sketch.Line([.. Enumerable.Reverse(Branch(shared[0], -east)), .. shared, .. Branch(shared[^1], east)]);
        }

        return sketch.Build();
    }

    /// <summary>
    /// Lines that curve through one crowded centre, with a crossing for every four to seven stations and hubs of up to nine
    /// tracks.
    /// </summary>
    public static Network Metropolis(int stations, int seed)
    {
        var (random, sketch) = (new Random(seed), new NetworkSketch());
        while (sketch.Count < stations)
        {
            var middle = (Noise(random) + Noise(random) + Noise(random)) * (0.5 * Math.Sqrt(stations));
            Wander(sketch, random, middle, Math.Min(random.Next(14, 34), stations - sketch.Count + 1), snap: 0.42);
        }

        return sketch.Build();
    }

    /// <summary>
    /// Bus routes on a grid of streets, five stops to a block. Two of three run from a suburb to the bus station, and the others
    /// across town. Their stops are about as many as asked for.
    /// </summary>
    public static Network BusTown(int stops, int seed)
    {
        const int Block = 5;
        var (random, sketch) = (new Random(seed), new NetworkSketch { Mode = "bus" });
        var blocks = (int)Math.Ceiling(Math.Sqrt(stops) / 4.5);
        var stopAt = new Dictionary<Vec, int>();
        for (var route = 0; sketch.Count < stops; route++)
        {
            var (at, end) = (Corner(), route % 3 < 2 ? default : Corner());
            List<Vec> places = [at];
            while (at != end)
            {
                var isAcross = at.Y == end.Y || (at.X != end.X && random.Next(2) == 0);
                var step = isAcross ? new Vec(Math.Sign(end.X - at.X), 0) : new Vec(0, Math.Sign(end.Y - at.Y));
                var length = Math.Min(Block * random.Next(1, 4), (int)step.Dot(end - at));
                places.AddRange(Enumerable.Range(1, length).Select(i => at + (step * i)));
                at = places[^1];
            }

            sketch.Line(places.Count > 1 ? places.ConvertAll(Stop) : []);
        }

        return sketch.Build();

        Vec Corner() => new Vec(random.Next(-blocks, blocks + 1), random.Next(-blocks, blocks + 1)) * Block;

        int Stop(Vec at) =>
            stopAt.TryGetValue(at, out var stop) ? stop : stopAt[at] = sketch.Station((at + (Noise(random) / 3)) * 0.3);
    }

    /// <summary>A few random routes over a coarse lattice: hubs, loops, parallel edges, stations at one spot, pieces.</summary>
    public static Network Tangle(int seed)
    {
        var (random, sketch) = (new Random(seed), new NetworkSketch());
        var count = random.Next(2, 14);
        for (var i = 0; i < count; i++)
        {
            var at = new Vec(random.Next(6), random.Next(6));
            _ = i < 2 || random.Next(6) > 0 ? sketch.Station(at) : sketch.Junction(at);
        }

        sketch.Line(0, 1);
        for (var line = random.Next(7); line > 0; line--)
        {
            var stops = Enumerable.Range(0, random.Next(2, 6)).Select(_ => random.Next(4) == 0 ? 0 : random.Next(count)).ToList();
            _ = random.Next(5) == 0 ? sketch.LineOnOwnTrack(stops) : sketch.Line(stops);
        }

        return sketch.Build();
    }

    private static Vec Noise(Random random) => new(random.NextDouble() - 0.5, random.NextDouble() - 0.5);

    /// <summary>Adds a gently curving line through a place. It calls at the stations that it passes within a distance.</summary>
    private static void Wander(NetworkSketch sketch, Random random, Vec middle, int length, double snap)
    {
        var heading = random.NextDouble() * Math.Tau;
        var (at, stops, earlier) = (middle - (Vec.FromAngle(heading) * (length / 2.0)), new List<int>(), sketch.Count);
        for (var i = 0; i < length; i++)
        {
            at += Vec.FromAngle(heading += 0.5 * (random.NextDouble() - 0.5)) * (0.7 + (0.6 * random.NextDouble()));
            var near = Enumerable.Range(0, earlier)
                .FirstOrDefault(n => sketch[n].DistanceTo(at) < snap && !stops.Contains(n), -1);
            stops.Add(near >= 0 ? near : sketch.Station(at));
        }

        sketch.Line(stops);
    }
}
