using Metro.Maps.Geometry;
using Metro.Maps.Layout.Refinement.Chains;

namespace Metro.Maps.Layout.Refinement.Paging;

/// <summary>Keeps tracks and station symbols clear of each other while a layout's lengths change.</summary>
internal sealed class TrackContacts
{
    /// <summary>The gap, in layout units, that a symbol keeps from other symbols and tracks, beyond its padding.</summary>
    private const double SymbolClearance = 0.1;

    /// <summary>The gap ahead of a terminus, in layout units: so long that its line never seems to run on into another.</summary>
    private const double RoomAhead = 0.9;

    /// <summary>Things further apart than this, in layout units, are watched only once they are seen to meet.</summary>
    private const float Lookout = 0.8f;

    /// <summary>A way along the tracks that is longer than this, in layout units, excuses no nearness.</summary>
    private const double LongWay = 4;

    private readonly TrackModel model;

    /// <summary>The segments' centre lines, then the symbols.</summary>
    private readonly Body[] bodies;
    private readonly Body[] tracks;

    /// <summary>The same bodies with the room that they keep from each other, but not from the page's edge.</summary>
    private readonly Body[] keptClear;
    private readonly Dictionary<long, double> gaps = [];
    private readonly HashSet<long> watched = [];
    private readonly BoxSweep sweep = new();
    private readonly Octagon[] outlines;

    /// <summary>For each point, its neighbours, and the points within a short way once those are known.</summary>
    private readonly (int Point, double Way)[][] steps;
    private readonly (int Point, double Way)[]?[] ways;

    public TrackContacts(TrackModel model)
    {
        this.model = model;
        tracks = Array.ConvertAll(model.Segments, segment => Footprints.Track(model, segment));
        var stations = Enumerable.Range(0, model.FirstCorner).Where(model.Skeleton.IsStation);
        bodies = [.. tracks, .. stations.Select(point => Footprints.Symbol(model, point))];
        keptClear = Array.ConvertAll(bodies, WithRoomAhead);
        outlines = new Octagon[bodies.Length];
        steps = [.. model.Around.Select(
            (around, point) => Array.ConvertAll(around, step => (step.Other(point), model.LeastLength(step))))];
        ways = new (int, double)[]?[model.Points.Length];
    }

    /// <summary>Adds each segment's least length, and a contact for all that is near something or near the page's edge.</summary>
    public void Start(List<Separation> contacts, double stiffness, bool hasPage)
    {
        foreach (var segment in model.Segments)
        {
            contacts.Add(new Separation(segment.From, segment.To, segment.Along, model.LeastLength(segment), stiffness));
        }

        watched.Clear();
        Add(contacts, model.Points, stiffness, Lookout);
        var edges = new PageEdges(model);
        for (var i = 0; hasPage && i < bodies.Length; i++)
        {
            if (i >= tracks.Length || !model.Skeleton.MayLeavePage(model.Segments[i].Edge))
            {
                edges.AddContacts(bodies[i], contacts, stiffness);
            }
        }
    }

    /// <summary>Adds contacts for the things that have met since the start, on the sides that they had then.</summary>
    /// <returns>Whether there were any.</returns>
    public bool AddMissed(List<Separation> contacts, Vec[] start, double stiffness)
    {
        var before = contacts.Count;
        Add(contacts, start, stiffness, 0);
        return contacts.Count > before;
    }

    private static bool Adjoin(in Body a, in Body b) => a.From == b.From || a.From == b.To || a.To == b.From || a.To == b.To;

    /// <summary>One number for two indices. The odd factor spreads them over a hash table.</summary>
    private static long Key(int a, int b) => ((long)a << 32) + (a * 7919L) + b;

    private Body WithRoomAhead(Body body)
    {
        if (body.From != body.To || model.Around[body.From] is not [var last] || model.Skeleton.Lines(last.Edge) == 0)
        {
            return body;
        }

        var ahead = Compass.Unit(last.Leaving(body.From)) * -RoomAhead;
        return body with { Outline = body.Outline.Hull(body.Outline + Octagon.Of(ahead)) };
    }

    private void Add(List<Separation> contacts, Vec[] sides, double stiffness, float lookout)
    {
        var bodies = keptClear;
        var reach = (float)Spacing.Clearance + lookout;
        for (var i = 0; i < bodies.Length; i++)
        {
            outlines[i] = bodies[i].At(model.Points);
            sweep.Boxes.Add(outlines[i].Bounds.Grown(reach / 2));
        }

        foreach (var (a, b) in sweep.Run())
        {
            if (Adjoin(bodies[a], bodies[b]) || !outlines[a].Overlap(outlines[b]).Exceeds(-reach))
            {
                continue;
            }

            // Two tracks are held by their centre lines, and a symbol by its outline.
            var areTracks = b < tracks.Length;
            var first = areTracks ? bodies[a] with { Outline = default } : bodies[a];
            var second = bodies[b] with
            {
                Outline = areTracks ? Octagon.Disc(Gap(a, b)) : bodies[b].Outline + Octagon.Disc(SymbolClearance),
            };
            if (first.At(model.Points).Overlap(second.At(model.Points)).Exceeds(-lookout) && watched.Add(Key(a, b)))
            {
                var centreLines =
                    (first with { Outline = default }).At(sides).Overlap((second with { Outline = default }).At(sides));
                var overlap = first.At(sides).Overlap(second.At(sides));
                var direction = (overlap.Exceeds(0) ? centreLines + overlap : overlap).LeastDirection();
                contacts.Add(first.Behind(second, sides, direction, stiffness));
            }
        }
    }

    /// <summary>The distance that two segments' centre lines keep: less where a short way along the tracks joins them.</summary>
    private double Gap(int a, int b)
    {
        if (!gaps.TryGetValue(Key(a, b), out var gap))
        {
            var first = model.Segments[a];
            var second = model.Segments[b];
            var way = Math.Min(
                Math.Min(Way(first.From, second.From), Way(first.From, second.To)),
                Math.Min(Way(first.To, second.From), Way(first.To, second.To)));
            var areParallel = ((first.Direction ^ second.Direction) & 3) == 0;
            var isInLine = areParallel
                && Math.Abs(first.Along.Cross(model.Points[second.From] - model.Points[first.From])) < 1e-6;

            // Tracks that run side by side are not excused by a short way between them.
            var course = new Segment(model.Points[first.From], model.Points[first.To]);
            var areAbreast =
                Math.Abs(course.ShareNearest(model.Points[second.From]) - course.ShareNearest(model.Points[second.To])) > 1e-6;
            var areSideBySide = areParallel && !isInLine && (areAbreast || way > model.LeastLength(first));
            var clear = Spacing.Between(model.Skeleton.HalfWidth(first.Edge), model.Skeleton.HalfWidth(second.Edge));
            gap = areSideBySide ? clear : Math.Min(clear, Spacing.Parting * way);
            gaps[Key(a, b)] = gap;
        }

        return gap;
    }

    /// <summary>The distance along the tracks, by their least lengths.</summary>
    private double Way(int from, int to)
    {
        ways[from] ??= [.. ShortestWays.From([from], way => steps[way.End], LongWay).Select(way => (way.End, way.Length))];
        foreach (var (point, way) in ways[from]!)
        {
            if (point == to)
            {
                return way;
            }
        }

        return double.PositiveInfinity;
    }
}
