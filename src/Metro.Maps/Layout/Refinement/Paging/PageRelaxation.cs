using System.Runtime.InteropServices;
using Metro.Maps.Geometry;
using Metro.Maps.Layout.Refinement.Shapes;

namespace Metro.Maps.Layout.Refinement.Paging;

/// <summary>Changes a layout's lengths, and no direction, so that its tracks and level names have room.</summary>
/// <remarks>
/// Either the page is pressed together, or the points are held to an earlier layout. Each round chooses where the labels stand,
/// lists what is near what, and lowers the <see cref="LayoutEnergy"/>. A round that would make two tracks meet is shortened,
/// so the layout is planar after every round.
/// </remarks>
internal sealed class PageRelaxation
{
    /// <summary>The force on the page, over the root of the number of stations: about that of the tracks which bear it.</summary>
    private const double Pressure = 3;

    /// <summary>Where names are left out for want of room, hops resist the page with this share of their usual force.</summary>
    private const double ScarceStiffness = 0.3;

    /// <summary>Where a new page has room, an arm's edges are this much longer than their names need, and so fill it.</summary>
    private const double ArmEase = 1.6;

    // The preconditioner's guesses at how hard a segment is to stretch, and a point to move. They bear only on the speed.
    private const double BarStiffness = 4;
    private const double Inertia = 0.1;

    /// <summary>The energy of a squared overlap of tracks. Under the page's pressure they give by a few hundredths.</summary>
    private const double TrackStiffness = 300;

    /// <summary>The weight of a station's squared distance from its hinted place or line: above hops, below tracks.</summary>
    private const double HintStiffness = 35;

    /// <summary>The weight of the squared difference between two hops in a row on a straight.</summary>
    private const double Evenness = 6;

    /// <summary>The same where one of the two ends at an interchange or a fork, which may need the room.</summary>
    private const double EvennessAtInterchange = 0.15;

    /// <summary>The weight of a point's squared move in one round. It keeps a round within what was listed as near.</summary>
    private const double Damping = 0.004;

    /// <summary>A page keeps this share of its size through a round. About so far its edges look out.</summary>
    private const double LeastShareLeft = 0.7;

    /// <summary>The weight of the squared move of a held page's corner: far more than the stiffest name can push.</summary>
    private const double FixedCorner = 1e4;

    /// <summary>The work of one round. More makes the names no larger.</summary>
    private const int StepsPerRound = 44;

    /// <summary>A round is solved again, with the contacts that it missed, at most this often.</summary>
    private const int MostCorrections = 3;

    /// <summary>A round that still makes tracks meet after this many halvings is undone.</summary>
    private const int MostHalvings = 8;

    private readonly TrackModel model;
    private readonly Steering steering;
    private readonly HeldLayout? held;
    private readonly LayoutEnergy energy;
    private readonly TrackContacts trackContacts;
    private readonly List<FixedDirection> bars;
    private readonly double[] inertia;
    private DirectionSpace space;
    private QuasiNewton optimizer;

    /// <param name="model">The layout, which is changed in place.</param>
    /// <param name="constraints">The names and panels.</param>
    /// <param name="places">Where each name can stand.</param>
    /// <param name="steering">What the hints ask.</param>
    /// <param name="held">The earlier layout to stay near, or null to press the page together.</param>
    /// <param name="before">The labels of earlier rounds on another model, which know how stiff they must be.</param>
    public PageRelaxation(
        TrackModel model, Constraints constraints, NamePlaces places, Steering steering, HeldLayout? held, LabelFitting? before)
    {
        this.model = model;
        this.steering = steering;
        this.held = held;
        Labels = new LabelFitting(model, constraints, places, HasPage, point => held?.Unchanged[point] is not null, before);
        trackContacts = new TrackContacts(model);
        energy = new LayoutEnergy(model.Points.Length);
        Array.Fill(energy.AnchorWeights, Damping);
        AddSprings();
        bars = TrackBars(model);
        inertia = Inertias(model, held?.Weights ?? []);
        if (held is null)
        {
            PressPage();
            energy.EqualSpans.AddRange(RingSides.Of(model));
        }
        else
        {
            held.KeepLengths(energy.Springs);
            held.Weights.CopyTo(energy.AnchorWeights, 0);
            for (var corner = model.FirstCorner; steering.HoldsPage && corner < model.Points.Length; corner++)
            {
                energy.AnchorWeights[corner] = inertia[corner] = FixedCorner;
            }
        }

        space = new DirectionSpace(inertia, bars);
        optimizer = new QuasiNewton(space, model.Points.Length);
    }

    public LabelFitting Labels { get; }

    private bool HasPage => held is null || steering.HoldsPage;

    /// <summary>Gives every segment of a model its direction exactly, and tells whether the model is then planar.</summary>
    /// <param name="model">A nearly octilinear layout.</param>
    /// <param name="weights">For each plane vertex, how hard it is to move.</param>
    public static bool TryMakeExact(TrackModel model, double[] weights)
    {
        new DirectionSpace(Inertias(model, weights), TrackBars(model)).Project(model.Points);
        return model.IsPlanar();
    }

    /// <summary>Makes each alignment exact from now on, unless that would make tracks meet.</summary>
    public void MakeAlignmentsExact()
    {
        foreach (var (vertices, axis) in steering.Alignments.Reverse())
        {
            Vec[] before = [.. model.Points];
            var added = vertices.Skip(1)
                .Select(vertex => new FixedDirection(vertices[0], vertex, Compass.Unit(axis), 0)).ToList();
            var narrower = new DirectionSpace(inertia, [.. bars, .. added]);
            narrower.Project(model.Points);
            if (model.IsPlanar())
            {
                bars.AddRange(added);
                space = narrower;
                optimizer = new QuasiNewton(narrower, model.Points.Length);
            }
            else
            {
                before.CopyTo(model.Points, 0);
            }
        }
    }

    /// <summary>One round.</summary>
    /// <param name="tolerance">How far labels may still overlap, in layout units.</param>
    public void Run(double tolerance)
    {
        Vec[] start = [.. model.Points];
        for (var point = 0; point < start.Length; point++)
        {
            energy.Anchors[point] = (point < held?.Places.Length ? held.Places[point] : null) ?? start[point];
        }

        Labels.Choose(tolerance);
        var contacts = energy.Contacts;
        contacts.Clear();
        trackContacts.Start(contacts, TrackStiffness, HasPage);
        Labels.AddContacts(contacts);
        held?.Forgive(CollectionsMarshal.AsSpan(contacts), start);
        contacts.AddRange(held is null ? [.. PieceBearings.Of(model.Skeleton), PageStop()] : []);
        AddHints(contacts);
        if (held is null)
        {
            WaterContacts.Add(model, contacts, TrackStiffness);
        }

        optimizer.Minimize(energy, model.Points, StepsPerRound);
        for (var i = 0; i < MostCorrections && trackContacts.AddMissed(contacts, start, TrackStiffness); i++)
        {
            optimizer.Minimize(energy, model.Points, StepsPerRound / 2);
        }

        space.Project(model.Points);
        for (var halvings = 0; halvings <= MostHalvings && !model.IsPlanar(); halvings++)
        {
            for (var point = 0; point < start.Length; point++)
            {
                model.Points[point] = Vec.Lerp(start[point], model.Points[point], halvings < MostHalvings ? 0.5 : 0);
            }
        }
    }

    private static List<FixedDirection> TrackBars(TrackModel model) =>
        [.. model.Segments.Select(segment => new FixedDirection(segment.From, segment.To, segment.Along, BarStiffness))];

    private static double[] Inertias(TrackModel model, double[] weights) =>
        [.. model.Points.Select((_, point) => Inertia + weights.ElementAtOrDefault(point))];

    /// <summary>Keeps the page a rectangle of its proportions, and draws two opposite corners together.</summary>
    private void PressPage()
    {
        var corner = model.FirstCorner;
        var diagonal = (model.Page.Max - model.Page.Min).Unit;
        for (var side = 0; side < 4; side++)
        {
            bars.Add(new FixedDirection(corner + side, corner + ((side + 1) % 4), Compass.Unit(2 * side), BarStiffness));
        }

        bars.Add(new FixedDirection(corner, corner + 2, diagonal, BarStiffness));
        energy.Pressure = new Separation(corner, corner + 2, diagonal, 0, Pressure * Math.Sqrt(model.Skeleton.StationCount));
    }

    /// <summary>Stops a page that nothing was listed as near, which the pressure would otherwise turn inside out.</summary>
    private Separation PageStop() =>
        energy.Pressure with { Distance = LeastShareLeft * model.Page.Min.DistanceTo(model.Page.Max), Weight = TrackStiffness };

    private void AddHints(List<Separation> contacts)
    {
        foreach (var (vertices, axis) in steering.Alignments)
        {
            foreach (var vertex in vertices.Skip(1))
            {
                AddBothWays(vertices[0], vertex, Compass.Unit(axis).Left, 0);
            }
        }

        foreach (var (vertex, share) in steering.Places)
        {
            var place = Steering.PlaceOn(model.Page, share);
            if (held is not null)
            {
                energy.Anchors[vertex] = place;
                continue;
            }

            // Measured from both ends of the page, the nearer counting more, so that it follows as the page shrinks.
            foreach (var axis in (ReadOnlySpan<Vec>)[Compass.Unit(0), Compass.Unit(2)])
            {
                var fromStart = axis.Dot(place - model.Page.Min);
                var fromEnd = axis.Dot(place - model.Page.Max);
                var along = Math.Clamp(fromStart / (fromStart - fromEnd), 0, 1);
                AddBothWays(model.FirstCorner, vertex, axis, fromStart, HintStiffness * (1 - along));
                AddBothWays(model.FirstCorner + 2, vertex, axis, fromEnd, HintStiffness * along);
            }
        }

        void AddBothWays(int behind, int ahead, Vec axis, double distance, double stiffness = HintStiffness)
        {
            contacts.Add(new Separation(behind, ahead, axis, distance, stiffness));
            contacts.Add(new Separation(ahead, behind, axis, -distance, stiffness));
        }
    }

    /// <summary>The next point on a straight that is a station, or where the straight ends.</summary>
    private int PastCrossings(int point, int direction)
    {
        while (Array.FindIndex(model.Around[point], segment => segment.Leaving(point) == direction) is var onward and >= 0)
        {
            point = model.Around[point][onward].Other(point);
            if (model.Skeleton.IsStation(point))
            {
                break;
            }
        }

        return point;
    }

    private void AddSprings()
    {
        var skeleton = model.Skeleton;
        var stiffness = skeleton.Signage.Unnamed.Count > 0 ? ScarceStiffness : 1;
        foreach (var segment in model.Segments)
        {
            var ease = held is null && skeleton.Arms.Contains(segment.Edge) ? ArmEase : 1;
            var wanted = ease * skeleton.Wanted(segment.Edge, segment.Direction) / segment.Parts;
            var rest = Math.Max(model.LeastLength(segment), wanted);

            // Where an edge bends, one of its parts may well be much longer than the other.
            var weight = skeleton.Stiffness(segment.Edge) / segment.Parts * stiffness;
            energy.Springs.Add(new Separation(segment.From, segment.To, segment.Along, rest, weight));
        }

        foreach (var point in Enumerable.Range(0, model.FirstCorner).Where(skeleton.IsStation))
        {
            if (model.Around[point] is not [var before, var after] || before.Leaving(point) != (after.Leaving(point) ^ 4))
            {
                continue;
            }

            var a = PastCrossings(point, before.Leaving(point));
            var b = PastCrossings(point, after.Leaving(point));
            if (skeleton.IsStation(a) && skeleton.IsStation(b) && held?.Unchanged[point] is null)
            {
                var isPlain = model.Around[a].Length <= 2 && model.Around[b].Length <= 2;
                energy.EqualSpans.Add(new EqualSpans(a, point, point, b, isPlain ? Evenness : EvennessAtInterchange));
            }
        }
    }
}
