using Metro.Maps.Geometry;
using Metro.Maps.Labels;

namespace Metro.Maps.Scenes.Placing;

/// <summary>Sets the labels of a picture at one size. Afterwards each meets the rules of <see cref="Legibility"/>.</summary>
/// <remarks>
/// A label stands where an earlier map had it, or else where the layout kept room. Only one that has no such place, or cannot
/// stand there, is offered more: level places, then makeshifts, then leaders. A candidate's cost rises each time that it
/// collides, until the labels that can most cheaply give way have done so.
/// </remarks>
internal sealed class LabelPlacer
{
    /// <summary>Later rounds part almost no more labels.</summary>
    private const int MostRounds = 24;

    /// <summary>A label that still collides gets worse candidates after this many rounds with those that it has.</summary>
    private const int RoundsPerOffer = 3;

    /// <summary>The cost of a squared overlap in ems, at first, and the factor by which each collision raises it.</summary>
    private const double FirstStiffness = 60, Stiffening = 1.5;

    /// <summary>What each collision adds to a candidate's cost.</summary>
    private const double CollisionCost = 6;

    /// <summary>The cost of leaving a label for a long leader at the end: low enough to give up a hopeless dispute.</summary>
    private const double WithdrawalCost = 120;

    /// <summary>Beyond this many steps a leader may leave a fixed page, so that the search always ends.</summary>
    private const int PageSteps = 60;

    /// <summary>The side of the cells of the index of labels, in ems: about a long name.</summary>
    private const double Cell = 12;

    /// <summary>How far a name may be moved from the layout's box, in ems: up to about the pitch of lines.</summary>
    private static readonly double[] RoomShifts = [0.25, 0.5];

    private readonly DrawnSites map;
    private readonly Legibility rules;
    private readonly MovableLabel[] labels;
    private readonly LabelCandidates[] generators;

    /// <summary>For each station, the kinds of candidates that it has not been offered yet.</summary>
    private readonly Queue<Func<List<LabelCandidate>>>[] offers;

    /// <summary>For each station, how many of its first candidates are its planned place.</summary>
    private readonly int[] planned;

    /// <summary>Each station's place, relative to its point; null where it has none yet.</summary>
    private readonly LabelCandidate?[] places;

    /// <param name="map">The lines and symbols.</param>
    /// <param name="texts">A label for each symbol.</param>
    /// <param name="reserved">By station id, the room that the layout kept.</param>
    /// <param name="em">The size of names.</param>
    /// <param name="rules">For the same map and size.</param>
    public LabelPlacer(
        DrawnSites map, IReadOnlyList<Label> texts, IReadOnlyDictionary<string, LabelCandidate> reserved, double em,
        Legibility rules)
    {
        this.map = map;
        this.rules = rules;
        Size = em;
        labels = new MovableLabel[texts.Count];
        generators = new LabelCandidates[texts.Count];
        offers = new Queue<Func<List<LabelCandidate>>>[texts.Count];
        planned = new int[texts.Count];
        places = new LabelCandidate?[texts.Count];
        foreach (var (station, symbol) in map.Lines.Symbols.Index())
        {
            Start(station, texts[station], reserved.GetValueOrDefault(symbol.Station.Id)?.Moved(-map.Points[station]));
        }
    }

    /// <summary>The size of names, in layout units.</summary>
    public double Size { get; }

    /// <summary>Each station's place, relative to its point; null where <see cref="Complete"/> has yet to find one.</summary>
    public IReadOnlyList<LabelCandidate?> Places => places;

    /// <summary>How many labels do not stand just where the layout or an earlier map had them.</summary>
    public int Moved => places.Where((place, station) =>
        !map.Lines.Plan.Network.Nodes[map.Lines.Symbols[station].Node].IsMinor
        && !labels[station].Candidates.Take(planned[station]).Contains(place)).Count();

    /// <summary>Before <see cref="Negotiate"/>, the share of labels that the ink leaves no level place.</summary>
    public double ShareShutOut => labels.Average(label => label.Candidates.Length == 0 ? 1.0 : 0);

    /// <summary>Places all labels that find room at their stations or on short leaders.</summary>
    public void Negotiate()
    {
        foreach (var label in labels.Where(label => label.Candidates.Length == 0))
        {
            OfferMore(label.Site!.Point);
        }

        var chooser = new LabelChooser(labels, map.Points, map.Lines.Plan.Network);
        for (var round = 0; round < MostRounds; round++)
        {
            chooser.FindNeighbours(Legibility.Farthest * Size);
            chooser.Choose();
            var colliding = Array.FindAll(labels, label => label.Near.Exists(other => Collide(label, other)));
            if (colliding.Length == 0)
            {
                break;
            }

            foreach (var label in colliding)
            {
                label.Surcharges[label.Choice] += CollisionCost;
                label.Stiffness *= Stiffening;
                var station = label.Site!.Point;
                if (label.Candidates.Length == planned[station] || (round + 1) % RoundsPerOffer == 0)
                {
                    OfferMore(station);
                }
            }
        }

        // Of two that still collide, the one whose place is the better keeps it.
        foreach (var label in labels.Where(label => !IsWithdrawn(label)).OrderBy(label => label.Chosen.Cost))
        {
            var isFree = !label.Near.Exists(other => places[other.Site!.Point] is not null && Collide(label, other));
            places[label.Site!.Point] = isFree ? label.Chosen : null;
        }
    }

    /// <summary>Gives each label that has no place the nearest free one, on a leader of any length.</summary>
    /// <returns>The number of times that a leader had to cross another label.</returns>
    public int Complete()
    {
        var crossings = 0;
        var taken = new BoxGrid<LabelCandidate>(Cell * Size);
        Array.ForEach([.. places.OfType<LabelCandidate>()], place => taken.Add(rules.Reach(place), place));
        var waiting = new Queue<int>(Enumerable.Range(0, places.Length).Where(station => places[station] is null));
        var hasWaited = waiting.ToHashSet();
        while (waiting.TryDequeue(out var station))
        {
            var place = Cheapest(labels[station].Candidates.Where(candidate => candidate.Towards != default), mayCross: false);
            for (var step = LabelCandidates.ShortLeaderSteps; step <= LabelCandidates.LongLeaderSteps && place is null; step++)
            {
                place = Cheapest(rules.Filter(generators[station].OnLeader(step)), mayCross: false);
            }

            for (var step = 0; place is null; step++)
            {
                place = Cheapest(rules.Filter(generators[station].OnLeader(step), step >= PageSteps), mayCross: true);
            }

            // A name under the leader steps aside and seeks a place in its turn, but only once, so that this ends.
            foreach (var crossed in Standing(place).Where(other => rules.Collide(place, other)).Select(other => other.Point))
            {
                if (hasWaited.Add(crossed))
                {
                    places[crossed] = null;
                    waiting.Enqueue(crossed);
                }
                else
                {
                    crossings++;
                }
            }

            places[station] = place;
            taken.Add(rules.Reach(place), place);
        }

        return crossings;

        LabelCandidate? Cheapest(IEnumerable<LabelCandidate> candidates, bool mayCross) =>
            candidates.OrderBy(candidate => candidate.Cost).FirstOrDefault(candidate =>
                mayCross ? IsFree(Bare(candidate), Bare) : IsFree(candidate, other => other));

        bool IsFree(LabelCandidate candidate, Func<LabelCandidate, LabelCandidate> seen) =>
            !Standing(candidate).Exists(other => rules.Collide(candidate, seen(other)));

        List<LabelCandidate> Standing(LabelCandidate near) =>
            taken.Meeting(rules.Reach(near)).FindAll(other => ReferenceEquals(places[other.Point], other));

        static LabelCandidate Bare(LabelCandidate candidate) => candidate with { Leader = null, Tick = null };
    }

    /// <summary>The layout's box moved a little in each direction, for ink that is not quite where it was expected.</summary>
    private static IEnumerable<LabelCandidate> NearRoom(LabelCandidates generator, LabelPosition room) =>
        from distance in RoomShifts
        from direction in Enumerable.Range(0, 8)
        let move = Compass.Unit(direction) * distance
        let moved = room with { Offset = room.Offset + move, BadgeOffset = room.BadgeOffset + move, Leader = 0 }
        from candidate in generator.At(moved).Take(1)
        select candidate with { Cost = LabelCosts.OutOfLine + (LabelCosts.Shifting * distance) };

    private static bool IsWithdrawn(MovableLabel label) => label.Chosen.Towards == default;

    private bool Collide(MovableLabel one, MovableLabel other) =>
        !IsWithdrawn(one) && !IsWithdrawn(other) && rules.Collide(one.Chosen, other.Chosen);

    private void Start(int station, Label text, LabelCandidate? room)
    {
        var site = map.Sites[station];
        var earlier = text.Earlier;
        var reserved = room is null ? null : LabelPosition.Of(room, site, Size);
        var generator = new LabelCandidates(site, text with { Earlier = earlier ?? reserved }, Size);
        generators[station] = generator;
        var label = new MovableLabel(map.Lines.Symbols[station].Station.Id, site) { Stiffness = FirstStiffness / (Size * Size) };
        labels[station] = label;
        offers[station] = new([LevelPlaces, generator.Makeshifts, ShortLeaders]);
        var plan = earlier is null ? [] : AsBefore(generator, earlier);
        plan = plan.Count > 0 || room is null ? plan : InRoom(generator, room, reserved!);
        label.Offer(plan.ConvertAll(WithSideCost));
        planned[station] = plan.Count;
        if (plan.Count == 0 || SideCost(plan[0]) > 0)
        {
            label.Offer(rules.Filter(offers[station].Dequeue()()));
        }

        // The layout only foresaw the order of lines, and so the side on which expresses pass.
        double SideCost(LabelCandidate place) => generator.AskedSideCost(place.Towards)
            + (!place.IsKept && site.LinesPassing(place.Towards) > 0 ? site.Cost(place.Towards) : 0);

        LabelCandidate WithSideCost(LabelCandidate place) => place with { Cost = place.Cost + SideCost(place) };

        List<LabelCandidate> LevelPlaces() =>
            [.. generator.Usual(), .. reserved is null ? [] : NearRoom(generator, reserved).Select(WithSideCost)];

        List<LabelCandidate> ShortLeaders() =>
            [.. Enumerable.Range(0, LabelCandidates.ShortLeaderSteps).SelectMany(generator.OnLeader)];
    }

    private List<LabelCandidate> AsBefore(LabelCandidates generator, LabelPosition earlier)
    {
        var legible = rules.Filter(generator.At(earlier).Select(candidate => candidate with { IsKept = true }));
        return [.. legible.Take(1).Select(candidate => candidate with { Cost = 0 })];
    }

    /// <summary>
    /// A label on the side and in the rows that the layout chose: against its symbol as that is drawn, and in the very box.
    /// </summary>
    private List<LabelCandidate> InRoom(LabelCandidates generator, LabelCandidate room, LabelPosition position)
    {
        // The layout expects the largest ring. The one that is drawn may leave a name that it gave a leader no need of one.
        var drawnIn = generator.Level(room.Leader is null ? room.Towards : Compass.Unit((int)room.Side), room.Wrapping)
            .Where(candidate => candidate.Align == room.Align)
            .OrderBy(candidate => candidate.Badges is null != room.Badges is null)
            .ThenBy(candidate => (candidate.Badges?.Centre - room.Badges?.Centre)?.Length);
        var inBox = generator.At(position with { Leader = 0 }).Concat(room.Leader is null ? [] : generator.At(position));
        return
        [
            .. rules.Filter(drawnIn.Take(1).Select(candidate => candidate with { Cost = 0 })),
            .. rules.Filter(inBox.Select(candidate => candidate with { Cost = LabelCosts.OutOfLine })).Take(1),
        ];
    }

    /// <summary>Offers a label the next kind of candidates of which any are legible, and in the end to go without.</summary>
    private void OfferMore(int station)
    {
        var label = labels[station];
        var before = label.Candidates.Length;
        while (label.Candidates.Length == before && offers[station].TryDequeue(out var next))
        {
            label.Offer(rules.Filter(next()));
            if (offers[station].Count == 0)
            {
                label.Offer([new LabelCandidate(station, 0, NameBlock.Empty, default, Towards: default, 0, WithdrawalCost)]);
            }
        }
    }
}
