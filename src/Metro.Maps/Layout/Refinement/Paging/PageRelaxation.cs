using Metro.Maps.Geometry;
using Metro.Maps.Layout.Refinement.Shapes;

namespace Metro.Maps.Layout.Refinement.Paging;

/// <summary>
/// Changes a layout's lengths, and no direction, so that tracks and level names fit a page that is pressed together.
/// </summary>
/// <remarks>
/// Each round chooses where the labels stand, lists what is near what, and lowers the <see cref="LayoutEnergy"/>. A round that
/// would make two tracks meet is shortened, so the layout is planar after every round.
/// </remarks>
internal sealed class PageRelaxation
{
    /// <summary>The force on the page, over the root of the number of stations: about that of the tracks which bear it.</summary>
    private const double Pressure = 1.5;

    /// <summary>Where the page has room, edges are this much longer than their names need.</summary>
    private const double Ease = 1.15;

    // The preconditioner's guesses at how hard a segment is to stretch, and a point to move. They bear only on the speed.
    private const double BarStiffness = 4;
    private const double Inertia = 0.1;

    /// <summary>
    /// The energy of a squared overlap between tracks. Under the page's pressure they then give by a hundredth.
    /// </summary>
    private const double TrackStiffness = 150;

    /// <summary>The weight of the squared difference between two hops in a row on a straight.</summary>
    private const double Evenness = 2;

    /// <summary>The same where one of the two ends at an interchange or a fork, which may need the room.</summary>
    private const double EvennessAtInterchange = 0.15;

    /// <summary>The weight of a point's squared move in one round. It keeps a round within what was listed as near.</summary>
    private const double Damping = 0.004;

    private const int StepsPerRound = 40;
    private const int SweepsPerRound = 3;

    /// <summary>A round is solved again, with the contacts that it missed, at most this often.</summary>
    private const int MostCorrections = 3;
    private const int MostHalvings = 8;

    private readonly TrackModel model;
    private readonly LayoutEnergy energy;
    private readonly TrackContacts trackContacts;
    private readonly DirectionSpace space;
    private readonly QuasiNewton optimizer;

    public PageRelaxation(
        TrackModel model, Constraints constraints, double aspect, SeededRandom random, LabelChooser? before = null)
    {
        this.model = model;
        Labels = new LabelChooser(model, LabelOptions.Of(model, constraints), random, before);
        trackContacts = new TrackContacts(model, LeastLength);
        energy = new LayoutEnergy(model.Points.Length);
        Array.Fill(energy.AnchorWeights, Damping);
        AddSprings();
        var corner = model.FirstCorner;
        var diagonal = new Vec(aspect, 1).Unit;
        var pressure = Pressure * Math.Sqrt(Math.Max(4, model.Skeleton.StationCount));
        energy.Pressure = new Separation(corner, corner + 2, diagonal, 0, pressure);
        List<FixedDirection> bars =
        [
            .. model.Segments.Select(segment => new FixedDirection(segment.From, segment.To, segment.Along, BarStiffness)),
            .. Enumerable.Range(0, 4)
                .Select(i => new FixedDirection(corner + i, corner + ((i + 1) % 4), Compass.Unit(2 * i), BarStiffness)),
            new FixedDirection(corner, corner + 2, diagonal, BarStiffness),
        ];
        space = new DirectionSpace([.. model.Points.Select(_ => Inertia)], bars);
        optimizer = new QuasiNewton(space, model.Points.Length);
    }

    public LabelChooser Labels { get; }

    /// <summary>One round.</summary>
    /// <param name="tolerance">How far labels may still overlap, in layout units.</param>
    /// <param name="noise">How freely the labels change places.</param>
    public void Run(double tolerance, double noise)
    {
        Vec[] start = [.. model.Points];
        start.CopyTo(energy.Anchors, 0);
        Labels.Choose(tolerance, noise, SweepsPerRound);
        energy.Contacts.Clear();
        foreach (var segment in model.Segments)
        {
            energy.Contacts.Add(new Separation(segment.From, segment.To, segment.Along, LeastLength(segment), TrackStiffness));
        }

        trackContacts.Start(energy.Contacts, TrackStiffness, hasPage: true);
        Labels.AddContacts(energy.Contacts);
        optimizer.Minimize(energy, model.Points, StepsPerRound);
        for (var i = 0; i < MostCorrections && trackContacts.AddMissed(energy.Contacts, start, TrackStiffness); i++)
        {
            optimizer.Minimize(energy, model.Points, StepsPerRound / 2);
        }

        space.Project(model.Points);
        for (var halvings = 0; halvings <= MostHalvings && !trackContacts.IsPlanar(); halvings++)
        {
            for (var point = 0; point < start.Length; point++)
            {
                model.Points[point] = Vec.Lerp(start[point], model.Points[point], halvings < MostHalvings ? 0.5 : 0);
            }
        }
    }

    private double LeastLength(TrackSegment segment)
    {
        var skeleton = model.Skeleton;
        return Reach(segment.From) + Reach(segment.To) + (skeleton.Water(segment.Edge) / segment.Parts);

        double Reach(int point) => model.IsBend(point) ? skeleton.BendReach(segment.Edge) : skeleton.Reach(point, segment.Edge);
    }

    private void AddSprings()
    {
        var skeleton = model.Skeleton;
        foreach (var segment in model.Segments)
        {
            var rest = Math.Max(LeastLength(segment), Ease * skeleton.Wanted(segment.Edge, segment.Direction) / segment.Parts);

            // Where an edge bends, one of its parts may well be much longer than the other.
            energy.Springs.Add(new Separation(segment.From, segment.To, segment.Along, rest, 1.0 / segment.Parts));
        }

        foreach (var point in Enumerable.Range(0, model.FirstCorner).Where(skeleton.IsStation))
        {
            if (model.Around[point] is [var before, var after] && ((before.Leaving(point) - after.Leaving(point)) & 7) == 4)
            {
                var (a, b) = (before.Other(point), after.Other(point));
                if (skeleton.IsStation(a) && skeleton.IsStation(b))
                {
                    var isPlain = model.Around[a].Length <= 2 && model.Around[b].Length <= 2;
                    energy.Midpoints.Add(new Midpoint(a, point, b, isPlain ? Evenness : EvennessAtInterchange));
                }
            }
        }
    }
}
