using Metro.Maps.Geometry;

namespace Metro.Maps.Landscapes.Plane;

/// <summary>A point that a border should keep on its side, and keep clear of.</summary>
/// <param name="At">Its place.</param>
/// <param name="Clearance">The distance to keep.</param>
/// <param name="Price">Of passing right over it, in bends of 45°.</param>
internal readonly record struct Landmark(Vec At, double Clearance, double Price)
{
    /// <summary>The price of a station, which no number of bends outweighs.</summary>
    public const double Binding = 1000;
}

/// <summary>Makes a border octilinear with few bends. Lengths are in ems.</summary>
/// <remarks>It is a shortest path over samples of the border, in which each step skips samples by two straights.</remarks>
internal sealed class Straightener
{
    /// <summary>Samples lie this far apart, and closer beside a station, so that one step never passes over that.</summary>
    private const double LongestStep = 2, ShortestStep = 0.2, StepPerClearance = 0.7;

    /// <summary>The furthest that the result strays from the border, and the price of each square em between the two.</summary>
    private const double MostDeviation = 9, AreaPrice = 0.015;

    /// <summary>After this many samples in a row that a step cannot reach, those further on are not tried.</summary>
    private const int MostMisses = 6;

    /// <summary>A shorter straight reads as a kink, and costs a bend more.</summary>
    private const double ShortestStraight = 1.5;

    /// <summary>Crowding even a station costs no more than this many bends.</summary>
    private const double DearestCrowding = 12;

    /// <summary>
    /// But within this share of its clearance a river would flood it, which costs this share of leaving it on the wrong side.
    /// </summary>
    private const double Flooding = 0.25, FloodingPrice = 0.1;

    /// <summary>By the size of a turn, in steps of 45°.</summary>
    private static readonly double[] TurnPrices = [0, 1, 2.2, 7, 30];

    private readonly List<Vec> samples;
    private readonly Landmark[] landmarks;

    /// <summary>For each landmark and sample, whether the border up to there passes east of it an odd number of times.</summary>
    private readonly bool[][] passes;

    /// <summary>For each sample and each direction of arrival, the cheapest way there.</summary>
    private readonly Arrival?[][] arrivals;

    private Straightener(IReadOnlyList<Vec> border, IReadOnlyList<Landmark> all)
    {
        samples = Sampled(border, [.. all.Where(mark => mark.Price >= Landmark.Binding).Select(mark => mark.At)]);
        landmarks = [.. all.Where(mark => samples.Exists(at => at.DistanceTo(mark.At) < MostDeviation + mark.Clearance))];
        passes = Array.ConvertAll(landmarks, mark =>
        {
            var isOdd = false;
            return samples.Select((at, i) => isOdd ^= i > 0 && PassesEast(mark.At, samples[i - 1], at)).ToArray();
        });
        arrivals = [.. samples.Select(_ => new Arrival?[8])];
        Array.Fill(arrivals[0], new Arrival(0, samples[0], samples[0], null));
    }

    /// <summary>An octilinear ring. It starts in the middle of its longest side, where a fixed point does least harm.</summary>
    public static List<Vec> Ring(IReadOnlyList<Vec> ring, IReadOnlyList<Landmark> landmarks)
    {
        var (index, longest) = Polyline.Segments(ring).Index().MaxBy(side => side.Item.Span.Length);
        return Straighten([longest.At(0.5), .. ring.Skip(index + 1), .. ring.Skip(1).Take(index), longest.At(0.5)], landmarks);
    }

    /// <summary>An octilinear line with the same ends.</summary>
    public static List<Vec> Straighten(IReadOnlyList<Vec> border, IReadOnlyList<Landmark> landmarks)
    {
        var search = new Straightener(border, landmarks);
        for (var from = 0; from < search.samples.Count - 1; from++)
        {
            search.StepFrom(from);
        }

        var points = new List<Vec>();
        for (var way = search.arrivals[^1].MinBy(way => way?.Cost); way is not null; way = way.Before)
        {
            points.AddRange([way.End, way.Corner]);
        }

        points.Reverse();
        return Polyline.Corners(points);
    }

    private static List<Vec> Sampled(IReadOnlyList<Vec> border, List<Vec> stations)
    {
        List<Vec> samples = [border[0]];
        var length = Polyline.Length(border);
        for (var way = 0.0; way < length;)
        {
            var clearance = stations.Select(samples[^1].DistanceTo).DefaultIfEmpty(double.MaxValue).Min();
            way += Math.Clamp(StepPerClearance * clearance, ShortestStep, LongestStep);
            samples.Add(Polyline.At(border, way));
        }

        return samples;
    }

    private static bool PassesEast(Vec point, Vec a, Vec b) => new Segment(a, b).PassesEastOf(point);

    private static double TurnPrice(int from, int to) => TurnPrices[Math.Abs(Compass.Turn(from, to))];

    private static double KinkPrice(Vec leg) => leg != default && leg.Length < ShortestStraight ? 1 : 0;

    private void StepFrom(int from)
    {
        var leaving = Enumerable.Range(0, 8).Select(heading => Enumerable.Range(0, 8)
            .Where(last => arrivals[from][last] is not null)
            .Select(last => (Way: arrivals[from][last]!, Cost: arrivals[from][last]!.Cost + TurnPrice(last, heading)))
            .MinBy(option => option.Cost)).ToArray();
        var bounds = new Box(samples[from], samples[from]);
        var misses = 0;
        for (var to = from + 1; to < samples.Count && misses < MostMisses; to++)
        {
            bounds = bounds.Union(new Box(samples[to], samples[to]));
            var span = samples[to] - samples[from];
            var diagonal = new Vec(Math.Sign(span.X), Math.Sign(span.Y)) * Math.Min(Math.Abs(span.X), Math.Abs(span.Y));
            misses++;
            foreach (var first in (ReadOnlySpan<Vec>)[diagonal, span - diagonal])
            {
                var corner = samples[from] + first;
                if (AreaBetween(from, corner, to) is not { } area)
                {
                    continue;
                }

                misses = 0;
                var second = span - first;
                var start = Compass.Nearest(first == default ? second : first);
                var end = Compass.Nearest(second == default ? first : second);
                var best = arrivals[to][end]?.Cost ?? double.MaxValue;
                var cost =
                    leaving[start].Cost + TurnPrice(start, end) + KinkPrice(first) + KinkPrice(second) + (AreaPrice * area);
                if (cost < best && (cost += LandmarksPrice(from, corner, to, bounds)) < best)
                {
                    arrivals[to][end] = new Arrival(cost, corner, samples[to], leaving[start].Way);
                }
            }
        }
    }

    /// <summary>The area between a step and the border; null where it strays too far.</summary>
    private double? AreaBetween(int from, Vec corner, int to)
    {
        var area = 0.0;
        for (var i = from + 1; i < to; i++)
        {
            var deviation = Math.Min(samples[i].DistanceTo(samples[from], corner), samples[i].DistanceTo(corner, samples[to]));
            if (deviation > MostDeviation)
            {
                return null;
            }

            area += deviation * samples[i].DistanceTo(samples[i - 1]);
        }

        return area;
    }

    private double LandmarksPrice(int from, Vec corner, int to, Box bounds)
    {
        var price = 0.0;
        for (var i = 0; i < landmarks.Length; i++)
        {
            var (at, clearance, dearest) = landmarks[i];
            if (bounds.Meets(new Box(at, at).Grown(clearance)))
            {
                var changesSides =
                    passes[i][from] ^ passes[i][to] ^ PassesEast(at, samples[from], corner) ^ PassesEast(at, corner, samples[to]);
                var distance = Math.Min(at.DistanceTo(samples[from], corner), at.DistanceTo(corner, samples[to]));
                price += changesSides ? dearest
                    : dearest >= Landmark.Binding && distance < Flooding * clearance ? FloodingPrice * dearest
                    : Math.Min(dearest, DearestCrowding) * Math.Max(0, 1 - (distance / clearance));
            }
        }

        return price;
    }

    /// <summary>A way to a sample, whose last step bends at a corner.</summary>
    private sealed record Arrival(double Cost, Vec Corner, Vec End, Arrival? Before);
}
