using Metro.Maps.Geometry;
using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.Assembly.Legs;

/// <summary>A route's track, driven in the order of its pieces, and where that course passes each of its stops.</summary>
/// <remarks>
/// Unlike a <see cref="TrackWalk"/>, it knows which way a route goes where it crosses itself, and how often it passes a stop.
/// </remarks>
internal sealed class DrivenCourse
{
    /// <summary>In metres. Places this near are one: two pieces' ends, a road's two sides, two stops in either order.</summary>
    private const double Touching = 60;

    private readonly IReadOnlyList<Stop> stops;

    /// <summary>How many metres along the course it jumps to a piece that does not join on.</summary>
    private readonly List<double> breaks = [];

    /// <summary>For each stop, how many metres along the course it is passed, the nearest pass first.</summary>
    private readonly List<List<double>> passes;

    /// <summary>By index, the most stops that are passed in their listed order, each with its place along the course.</summary>
    private readonly Dictionary<int, double> inOrder;

    /// <param name="route">With no track, it passes no stop.</param>
    /// <param name="reach">How many metres from the track a stop may lie.</param>
    public DrivenCourse(Route route, double reach)
    {
        stops = route.Stops;
        var segments = new List<(double Along, Vec From, Vec To)>();
        var along = 0.0;
        foreach (var piece in Driven([.. route.Track.Where(piece => piece.Count > 1)]))
        {
            if (segments.Count > 0 && GroundMetric.Metres(segments[^1].To, piece[0]) > Touching)
            {
                breaks.Add(along);
            }

            foreach (var (from, to) in piece.Zip(piece.Skip(1)))
            {
                segments.Add((along, from, to));
                along += GroundMetric.Metres(from, to);
            }
        }

        var index =
            new NearIndex<(double Along, Vec From)>(segments.Select(part => ((part.Along, part.From), part.From, part.To)));
        passes = [.. stops.Select(stop => Passes(index.Near(stop.Position, reach)))];

        // Pieces may be listed from the last stop to the first.
        inOrder = new[] { LongestInOrder(direction: 1), LongestInOrder(direction: -1) }.MaxBy(chain => chain.Count)!;
    }

    /// <summary>
    /// Whether the course runs from the stop at an index to the next in the list, unbroken and past no stop that is out of order.
    /// </summary>
    public bool RunsToNext(int index) =>
        inOrder.TryGetValue(index, out var from) && inOrder.TryGetValue(index + 1, out var to)
        && !breaks.Concat(passes.Where((_, stop) => !inOrder.ContainsKey(stop)).SelectMany(places => places))
            .Any(at => at >= Math.Min(from, to) && at <= Math.Max(from, to));

    /// <summary>The stops in the order of the course; null unless it is unbroken and passes them all.</summary>
    public List<Stop>? Sorted()
    {
        if (breaks.Count > 0 || passes.Exists(places => places.Count == 0))
        {
            return null;
        }

        // A stop that is listed twice is served at two passes.
        var calls = inOrder.Select(call => (Stop: stops[call.Key], Place: call.Value)).ToList();
        foreach (var (index, stop) in stops.Index().Where(stop => !inOrder.ContainsKey(stop.Index)))
        {
            calls.AddRange(passes[index].Select(place => (stop, place)).Where(call => !calls.Contains(call)).Take(1).ToList());
        }

        var direction = inOrder[inOrder.Keys.Min()] <= inOrder[inOrder.Keys.Max()] ? 1 : -1;
        return [.. calls.OrderBy(call => direction * call.Place).Select(call => call.Stop)];
    }

    /// <summary>Each piece from where the one before leaves off to where the next goes on.</summary>
    private static IEnumerable<List<Vec>> Driven(List<IReadOnlyList<Vec>> pieces)
    {
        Vec? reached = null;
        foreach (var (index, piece) in pieces.Index())
        {
            int? entry = reached is { } point ? Meeting(piece, [point], otherThan: null) : null;
            var exit = index + 1 < pieces.Count ? Meeting(piece, pieces[index + 1], otherThan: entry) : FarEnd(piece, entry ?? 0);
            var start = entry ?? FarEnd(piece, exit);
            reached = piece[exit];

            // A roundabout is driven forwards, and a spur that is listed once is driven out and back.
            yield return piece[0] == piece[^1] && exit <= start ? [.. piece.Skip(start), .. piece.Take(exit + 1)]
                : start == exit ? [.. Part(piece, start, FarEnd(piece, start)), .. Part(piece, FarEnd(piece, start), exit)]
                : Part(piece, start, exit);
        }
    }

    /// <summary>The index at which a piece meets another, at an end if it can; else its end nearest to the other.</summary>
    private static int Meeting(IReadOnlyList<Vec> piece, IReadOnlyList<Vec> other, int? otherThan)
    {
        int[] ends = [0, piece.Count - 1];
        var points = other.ToHashSet();
        return ends.Concat(Enumerable.Range(0, piece.Count)).Where(at => points.Contains(piece[at]))
            .OrderBy(at => at == otherThan)
            .Concat(ends.Where(end => end != otherThan).OrderBy(end => other.Min(piece[end].DistanceTo))).First();
    }

    private static int FarEnd(IReadOnlyList<Vec> piece, int from) => from * 2 < piece.Count - 1 ? piece.Count - 1 : 0;

    private static List<Vec> Part(IReadOnlyList<Vec> piece, int from, int to) =>
        [.. Enumerable.Range(0, Math.Abs(to - from) + 1).Select(step => piece[from + (step * Math.Sign(to - from))])];

    private static List<double> Passes(List<((double Along, Vec From) Segment, Vec At, double Metres)> near)
    {
        var places = new List<double>();
        foreach (var (segment, foot, _) in near.TakeWhile(hit => hit.Metres <= near[0].Metres + Touching))
        {
            var along = segment.Along + GroundMetric.Metres(segment.From, foot);
            if (places.TrueForAll(place => Math.Abs(place - along) > 2 * Touching))
            {
                places.Add(along);
            }
        }

        return places;
    }

    /// <summary>The longest rising subsequence of the passes, by dynamic programming.</summary>
    private Dictionary<int, double> LongestInOrder(int direction)
    {
        var chains = new List<Chain>();
        foreach (var (stop, places) in passes.Index())
        {
            chains.AddRange(places.ConvertAll(place => new Chain(stop, place,
                chains.Where(chain => direction * (place - chain.Place) >= -Touching).MaxBy(chain => chain.Length))));
        }

        var longest = new Dictionary<int, double>();
        for (var link = chains.MaxBy(chain => chain.Length); link is not null; link = link.Previous)
        {
            longest[link.Stop] = link.Place;
        }

        return longest;
    }

    private sealed record Chain(int Stop, double Place, Chain? Previous)
    {
        public int Length { get; } = 1 + (Previous?.Length ?? 0);
    }
}
