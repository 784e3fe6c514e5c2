using Metro.Maps.Geometry;

namespace Metro.Maps.Strips.Shape;

/// <summary>Cuts a line into a trunk for each of its pieces, and branches that each start on an earlier one.</summary>
/// <remarks>
/// This is an ear decomposition, with the longest route first. Afterwards each link is on one branch, and the branches' chains
/// all lead one way: none comes back to a slot. A loop is two branches of about one length, joined by a turn.
/// </remarks>
internal sealed class Branching
{
    private readonly HopGraph graph;
    private readonly List<Branch> branches = [];
    private readonly List<Slot> slots = [];
    private readonly Slot?[] slotOfStop;

    /// <summary>By stop, which of its sides faces the end of the sheet.</summary>
    private readonly bool[] frontSides;

    private readonly HashSet<int> drawnLinks = [];

    /// <param name="graph">The line.</param>
    /// <param name="isReversed">Whether it is to run from the east or the south, and not from the west or the north.</param>
    public Branching(HopGraph graph, bool isReversed)
    {
        this.graph = graph;
        slotOfStop = new Slot?[graph.Stops.Count];
        frontSides = new bool[graph.Stops.Count];
        var pieces = new UnionFind<int>();
        graph.Links.ToList().ForEach(link => pieces.Join(link.From, link.To));
        var trunks = Enumerable.Range(0, graph.Stops.Count).GroupBy(pieces.Find).Select(piece => Trunk([.. piece])).ToList();
        foreach (var trunk in InReadingOrder(trunks, isReversed))
        {
            AddBranch(trunk);
        }

        while (NextRoute() is { } route)
        {
            Attach(route);
        }
    }

    /// <summary>The trunks in the direction of the sheet, and then each branch after those that it meets.</summary>
    public IReadOnlyList<Branch> Branches => branches;

    public IReadOnlyList<Slot> Slots => slots;

    public Slot SlotOf(int stop) => slotOfStop[stop]!;

    private bool IsTaken(int stop) => slotOfStop[stop] is not null;

    private Vec Ground(int stop) => graph.Stops[stop].Ground;

    /// <summary>The longest route from a terminus, or the longest back from its end, which may lead into another loop.</summary>
    private Route Trunk(List<int> piece)
    {
        var termini = piece.FindAll(stop => graph.LinksAt(stop).Count == 1);
        var starts = termini.DefaultIfEmpty(piece.MinBy(stop => Ground(stop).X));
        var there = Longest(starts.SelectMany(graph.LinksAt, (stop, link) => (stop, link)));
        var (tip, arrival) = (there.Stops[^1], there.Links[^1]);
        var back = Longest(graph.LinksAt(tip).Except(graph.Onward(tip, arrival)).Select(link => (tip, link)));
        return termini.Count == 0 || back.Stops.Count > there.Stops.Count ? back : there;

        Route Longest(IEnumerable<(int Stop, int Link)> exits) =>
            exits.Select(exit => Route.Longest(graph, exit.Stop, exit.Link, IsTaken)).MaxBy(route => route.Stops.Count)!;
    }

    /// <summary>The trunks one after another, each turned so that it starts near the end of the one before.</summary>
    private List<Route> InReadingOrder(List<Route> trunks, bool isReversed)
    {
        var ends = trunks.SelectMany(trunk => (int[])[trunk.Stops[0], trunk.Stops[^1]]).Select(Ground).ToList();
        var box = Box.Around(ends);
        var reading = box.Width >= box.Height ? new Vec(1, 0) : new Vec(0, -1);
        var tip = ends.MinBy(end => end.Dot(reading));
        var ordered = new List<Route>();
        while (trunks.Count > 0)
        {
            var (trunk, turned) = trunks.SelectMany(own => (Route[])[own, own.Reversed()], (own, way) => (own, way))
                .MinBy(choice => Ground(choice.way.Stops[0]).DistanceTo(tip));
            trunks.Remove(trunk);
            ordered.Add(turned);
            tip = Ground(turned.Stops[^1]);
        }

        return isReversed ? [.. ordered.Select(trunk => trunk.Reversed()).Reverse()] : ordered;
    }

    /// <summary>Routes that close a loop come first, since they need a clear side of the stretch that they span.</summary>
    private Route? NextRoute() => (
        from stop in Enumerable.Range(0, graph.Stops.Count)
        where IsTaken(stop)
        from link in graph.LinksAt(stop)
        where !drawnLinks.Contains(link)
        select Route.Longest(graph, stop, link, IsTaken)).MaxBy(route => (IsTaken(route.Stops[^1]), route.Stops.Count));

    private void Attach(Route route)
    {
        var (start, end) = (slotOfStop[route.Stops[0]]!, slotOfStop[route.Stops[^1]]);
        var leadsForwards = end is not null && Leads(start, end);
        var leadsBackwards = end is not null && Leads(end, start);
        if (leadsBackwards || (!leadsForwards && !IsInFront(route.Stops[0], route.Links[0])))
        {
            route = route.Reversed();
        }

        var (first, last) = (slotOfStop[route.Stops[0]], slotOfStop[route.Stops[^1]]);
        var branch = AddBranch(route);
        branch.First = first is null ? null : AddEnd(branch, first, route.Links[0], isFirst: true);
        branch.Last = last is null ? null : AddEnd(branch, last, route.Links[^1], isFirst: false);
    }

    private bool IsInFront(int stop, int link) => graph.SideOf(stop, link) == frontSides[stop];

    /// <summary>Whether the branches so far put one slot before another.</summary>
    private bool Leads(Slot from, Slot to) => Separations.Along(branches, slots.Count).Leads(from.Index, to.Index);

    private Branch AddBranch(Route route)
    {
        var branch = new Branch(route);
        foreach (var (i, stop) in route.Stops.Index().Where(stop => !IsTaken(stop.Item)))
        {
            slotOfStop[stop] = NewSlot(branch, stop, graph.Stops[stop].Station is not null);
            branch.Slots.Add(slotOfStop[stop]!);
            frontSides[stop] = i > 0 ? !graph.SideOf(stop, route.Links[i - 1]) : graph.SideOf(stop, route.Links[0]);
        }

        drawnLinks.UnionWith(route.Links);
        branches.Add(branch);
        return branch;
    }

    private Slot NewSlot(Branch branch, int stop, bool isStation)
    {
        slots.Add(new Slot(slots.Count, branch, stop, isStation));
        return slots[^1];
    }

    /// <summary>A junction is its own first fork. A later branch lies further out: it leaves sooner, and turns later.</summary>
    private BranchEnd AddEnd(Branch branch, Slot anchor, int link, bool isFirst)
    {
        var isAfter = IsInFront(anchor.Stop, link);
        var fork = anchor;
        if (anchor.IsStation || anchor.End is not null)
        {
            var row = anchor.Branch.Slots;
            var isTurn = isFirst != isAfter;
            var neighbour = !isTurn ? row.IndexOf(anchor)
                : isAfter ? row.FindLastIndex(slot => slot.Stop == anchor.Stop)
                : row.FindIndex(slot => slot.Stop == anchor.Stop);
            fork = NewSlot(anchor.Branch, anchor.Stop, isStation: false);
            row.Insert(isAfter ? neighbour + 1 : neighbour, fork);
        }

        fork.End = new BranchEnd(branch, fork, anchor, isFirst, isAfter);
        return fork.End;
    }
}
