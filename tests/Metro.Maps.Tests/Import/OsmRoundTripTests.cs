namespace Metro.Maps.Tests.Import;

/// <summary>
/// A seeded network with a fork, a ring, a one-way loop and an express is mapped, damaged as real extracts are, and read back.
/// </summary>
public sealed class OsmRoundTripTests : IDisposable
{
    private static readonly string[] Starts = ["Ash", "Bel", "Cor", "Dun", "Elm", "Fay", "Gol", "Hux", "Ivy", "Jor"];
    private static readonly string[] Ends = ["ford", "minster", "bury", "wick", "gate", "thorpe", "chester", "ley"];

    private readonly Town town = new();
    private readonly Dictionary<string, (double X, double Y)> places = [];
    private readonly List<Service> services = [];
    private Random random;

    [Flags]
    public enum Damage
    {
        None = 0,
        ShuffledStops = 1,
        ShuffledWays = 2,
        OneStopMoved = 4,
        Staggered = 8,
        Torn = 16,
        NoTrack = 32,
        NoStops = 64,
        Clipped = 128,
    }

    public static IEnumerable<object[]> Cases =>
        from seed in Enumerable.Range(0, 6)
        from damage in new[]
        {
            Damage.None, Damage.ShuffledStops, Damage.ShuffledWays, Damage.OneStopMoved, Damage.Staggered, Damage.Torn,
            Damage.NoTrack, Damage.NoStops, Damage.Clipped, Damage.ShuffledStops | Damage.ShuffledWays,
            Damage.Staggered | Damage.OneStopMoved, Damage.Staggered | Damage.Clipped, Damage.Clipped | Damage.NoTrack,
            Damage.Clipped | Damage.NoStops, Damage.Torn | Damage.NoStops,
        }
        select new object[] { seed, damage };

    public void Dispose() => town.Dispose();

    [Theory]
    [MemberData(nameof(Cases))]
    public void Read_DamagedNetwork_ComesBackTrue(int seed, Damage damage)
    {
        random = new Random(seed);
        Plan();

        // The clip runs through the ring, so that it leaves the extract and comes back.
        var outside = places.Keys.Where(place => damage.HasFlag(Damage.Clipped) && places[place].Y > 2.5).ToHashSet();
        var imported = Map(damage, outside).Read();

        foreach (var line in services.GroupBy(service => service.Line))
        {
            var hops = line.SelectMany(service => service.Calls.Zip(service.Calls.Skip(1), Hop))
                .Where(hop => !hop.Split('-').Any(outside.Contains));
            Assert.Equal(string.Join(' ', hops.Distinct().Order(StringComparer.Ordinal)), imported.Hops(line.Key));
        }

        var doubts = imported.Log.RunLog.Doubts.Select(doubt => doubt.Message).ToList();
        if ((damage & (Damage.ShuffledStops | Damage.OneStopMoved)) != 0)
        {
            Assert.Contains(
                doubts, doubt => doubt.Contains("Line Fork is not drawn in the order") && places.Keys.Any(doubt.Contains));
        }
        else if ((damage & (Damage.Clipped | Damage.Torn)) == 0)
        {
            Assert.Empty(doubts);
        }
    }

    private static string Hop(string a, string b) => string.Join('-', new[] { a, b }.Order(StringComparer.Ordinal));

    /// <summary>A trunk runs east and forks. A ring lies north of it, and a line that ends in a loop runs south.</summary>
    private void Plan()
    {
        var trunk = Row(random.Next(5, 8), i => (i, 0));
        var left = Row(random.Next(2, 4), i => (trunk.Length + i, 0.5 * (i + 1)));
        var right = Row(random.Next(2, 4), i => (trunk.Length + i, -0.5 * (i + 1)));
        BothWays("Fork", [.. trunk, .. left]);
        BothWays("Fork", [.. trunk, .. right]);
        BothWays("Express", trunk, calls: [trunk[0], trunk[random.Next(2, trunk.Length - 2)], trunk[^1]]);

        var size = random.Next(8, 12);
        (double, double) OnRing(int i) =>
            (1 + (1.6 * Math.Sin(Math.Tau * i / size)), 1.7 - (1.6 * Math.Cos(Math.Tau * i / size)));
        BothWays("Ring", [trunk[1], .. Row(size - 1, i => OnRing(i + 1)), trunk[1]]);

        string[] stem = [trunk[3], .. Row(random.Next(1, 4), i => (3, -1 - i))];
        (double X, double Y)[] corners = [(-0.7, -0.9), (-0.6, -1.9), (0.6, -1.9), (0.7, -0.9)];
        var loop = Row(corners.Length, i => (3 + corners[i].X, 1 - stem.Length + corners[i].Y));
        string[] lasso = [.. stem, .. loop, .. Enumerable.Reverse(stem)];
        services.Add(new Service("Loop", lasso, lasso));
    }

    private string[] Row(int count, Func<int, (double X, double Y)> position) => [.. Enumerable.Range(0, count).Select(i =>
    {
        var name = Starts.SelectMany(_ => Ends, string.Concat).Except(places.Keys).MinBy(_ => random.Next());
        places[name] = (position(i).X + (0.1 * random.NextDouble()), position(i).Y + (0.1 * random.NextDouble()));
        town.Put(name, places[name].X, places[name].Y);
        return name;
    })];

    private void BothWays(string line, string[] course, string[] calls = null)
    {
        services.Add(new Service(line, course, calls ?? course));
        services.Add(new Service(line, [.. Enumerable.Reverse(course)], [.. Enumerable.Reverse(calls ?? course)]));
    }

    private OsmFile Map(Damage damage, HashSet<string> outside)
    {
        var file = new OsmFile(town).Stops(string.Join(' ', places.Keys));
        var ways = services.SelectMany(service => service.Ways).Distinct().ToList();
        ways.ForEach(way => file.Way(way, way.Replace('-', ' ')));
        foreach (var (index, service) in services.Index())
        {
            var stops = damage.HasFlag(Damage.Staggered) ? Staggered(file, service, index) : [.. service.Calls];
            var track = damage.HasFlag(Damage.NoTrack) ? [] : service.Ways.ToList();
            if (damage.HasFlag(Damage.OneStopMoved) && stops.Count > 3)
            {
                stops.Add(stops[2]);
                stops.RemoveAt(2);
            }

            // Only one direction is torn, since a silent route that lacks a way in both may be anything.
            if (damage.HasFlag(Damage.Torn) && index % 2 == 1)
            {
                track.RemoveAt(random.Next(1, track.Count - 1));
            }

            stops = damage.HasFlag(Damage.NoStops) && service.Line != "Express" ? []
                : Shuffled(stops, damage, Damage.ShuffledStops);
            file.Route(service.Line, string.Join(' ', stops.Concat(Shuffled(track, damage, Damage.ShuffledWays))));
        }

        return file.Without(name => name.Split('-', '#').Any(outside.Contains));
    }

    /// <summary>Each direction has its own stop, beside the track and up to 100 m on from the middle of the station.</summary>
    private List<string> Staggered(OsmFile file, Service service, int index) => [.. service.Calls.Select((call, i) =>
    {
        var at = places[call];
        var next = places[service.Course.ElementAtOrDefault(Array.IndexOf(service.Course, call, i) + 1) ?? call];
        var share = 0.08 * random.NextDouble();
        var stop = $"{call}#{index}/{i}";
        town.Put(stop, at.X + (share * (next.X - at.X)), at.Y + (share * (next.Y - at.Y)) + 0.005);
        file.Stops(stop);
        return stop;
    })];

    private List<string> Shuffled(List<string> members, Damage damage, Damage kind) =>
        damage.HasFlag(kind) ? [.. members.OrderBy(_ => random.Next())] : members;

    /// <summary>One direction of a line: the stations that it passes, and those at which it calls.</summary>
    private sealed record Service(string Line, string[] Course, string[] Calls)
    {
        public IEnumerable<string> Ways => Course.Zip(Course.Skip(1), Hop);
    }
}
