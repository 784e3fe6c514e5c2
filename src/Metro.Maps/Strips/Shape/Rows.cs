using Metro.Maps.Geometry;

namespace Metro.Maps.Strips.Shape;

/// <summary>Gives each branch a row, and all slots an order along the sheet. It knows no measures.</summary>
/// <remarks>
/// Branch after branch takes the cheapest of the rows near its fork, or a new one between them. Afterwards the branches of one
/// row follow each other, and a branch's end passes a row beside its branches wherever the order allows that. So a line whose
/// loops share no track has no crossing.
/// </remarks>
internal sealed class Rows
{
    // Costs, in spacings of stations along the sheet.
    private const double CrossingCost = 1000;
    private const double WrongSideCost = 1;
    private const double PassedRowCost = 1.5;

    /// <summary>Of an end that cuts across slanted names, which must all make way for it.</summary>
    private const double AgainstSlantCost = 3;

    /// <summary>Of a further row: where the sheet has depth to spare, and where it must take that from the names.</summary>
    private const double CheapRowCost = 1, DearRowCost = 15;

    /// <summary>In spacings: from one branch to the next in a row, and to an end that passes the row.</summary>
    private const double BranchGap = 1.5, PassingGap = 0.5;

    /// <summary>How many rows from its fork's a branch may lie.</summary>
    private const int Reach = 3;

    private readonly HopGraph graph;
    private readonly bool hasSlant;
    private readonly double rowCost;

    /// <summary>A height for each branch so far. A new row lies half way between two others.</summary>
    private readonly Dictionary<Branch, double> heights = [];

    private readonly Dictionary<Branch, int> ranks;

    private Rows(HopGraph graph, Branching branching, bool hasSlant, double rowCost)
    {
        this.rowCost = rowCost;
        this.graph = graph;
        this.hasSlant = hasSlant;
        Branching = branching;
        Separations = Separations.Along(branching.Branches, branching.Slots.Count);
        var trunks = branching.Branches.Where(branch => branch.IsTrunk).ToList();
        trunks.ForEach(trunk => heights[trunk] = 0);
        foreach (var (one, next) in trunks.Zip(trunks.Skip(1)))
        {
            Separations.Add(new Separation(one.Slots[^1].Index, next.Slots[0].Index, 0, BranchGap));
        }

        Columns = ColumnsOf(Separations);
        foreach (var branch in branching.Branches.Where(branch => !branch.IsTrunk))
        {
            var best = HeightsFor(branch).Select(height => Try(branch, height)).MinBy(choice => choice.Cost);
            heights[branch] = best.Height;
            Separations = best.Separations;
            Columns = ColumnsOf(Separations);
        }

        var levels = heights.Values.Distinct().Order().ToList();
        ranks = heights.ToDictionary(entry => entry.Key, entry => levels.IndexOf(entry.Value));
        Count = levels.Count;
        Order = [.. branching.Slots.OrderBy(slot => Columns[slot.Index])];
    }

    public Branching Branching { get; }

    public int Count { get; }

    /// <summary>Those that hold however large names are.</summary>
    public Separations Separations { get; }

    /// <summary>By slot, its place along the sheet in spacings, if nothing took room but stations.</summary>
    public double[] Columns { get; }

    /// <summary>The slots by their columns.</summary>
    public IReadOnlyList<Slot> Order { get; }

    /// <summary>The ways worth trying on a sheet: the shortest, one that suits slanted names, and one with few rows.</summary>
    /// <param name="graph">The line.</param>
    /// <param name="branching">Its branches.</param>
    /// <param name="maySlant">Whether its names may rise at a slant.</param>
    public static List<Rows> Choices(HopGraph graph, Branching branching, bool maySlant)
    {
        Rows[] choices =
        [
            new(graph, branching, hasSlant: false, CheapRowCost),
            new(graph, branching, maySlant, CheapRowCost),
            new(graph, branching, maySlant, DearRowCost),
        ];
        return [.. choices.DistinctBy(rows => string.Join(' ', branching.Branches.Select(rows.Of)))];
    }

    /// <summary>A branch's row. Rows are counted from 0 towards the left of the line's direction.</summary>
    public int Of(Branch branch) => ranks[branch];

    private static bool IsBetween(double height, double one, double other) =>
        height > Math.Min(one, other) && height < Math.Max(one, other);

    private double[] ColumnsOf(Separations separations)
    {
        var none = new double[Branching.Slots.Count];
        return Compaction.Places(Branching, separations, 1, none, none);
    }

    private IEnumerable<double> HeightsFor(Branch branch)
    {
        var levels = heights.Values.Distinct().Order().ToList();
        var own = levels.IndexOf(heights[branch.Ends.First().Fork.Branch]);
        List<double> between = [levels[0] - 1, .. levels.Zip(levels.Skip(1), (a, b) => (a + b) / 2), levels[^1] + 1];
        return levels.Where((_, row) => Math.Abs(row - own) <= Reach)
            .Concat(between.Where((_, gap) => Math.Abs(gap - 0.5 - own) < Reach));
    }

    private (double Height, Separations Separations, double Cost) Try(Branch branch, double height)
    {
        var separations = Separations.Copy();
        var own = Span(branch);
        var crossings = 0;
        foreach (var (other, otherHeight) in heights)
        {
            if (otherHeight == height && !Part(own, Span(other), BranchGap))
            {
                return (height, separations, double.PositiveInfinity);
            }

            crossings += other.Ends.Count(end => IsBetween(height, otherHeight, heights[end.Fork.Branch]) && !Passes(end, own));
            crossings += branch.Ends
                .Count(end => IsBetween(otherHeight, height, heights[end.Fork.Branch]) && !Passes(end, Span(other)));
        }

        var length = separations.Earliest(separations.Order(), 1, new double[Columns.Length]).Max();
        var shape = (heights.ContainsValue(height) ? 0 : rowCost) + branch.Ends.Sum(end => Cost(end, height));
        return (height, separations, length + shape + (CrossingCost * crossings));

        bool Passes(BranchEnd end, (int, int) span) => Part((end.Fork.Index, end.Fork.Index), span, PassingGap);

        // Puts one span wholly before the other, the way round that moves them least, if their order leaves a way.
        bool Part((int First, int Last) one, (int First, int Last) other, double gap)
        {
            var isEarlier = Columns[one.First] + Columns[one.Last] <= Columns[other.First] + Columns[other.Last];
            var (early, late) = isEarlier ? (one, other) : (other, one);
            return Precede(early.Last, late.First, gap) || Precede(late.Last, early.First, gap);
        }

        bool Precede(int from, int to, double gap)
        {
            if (separations.Leads(to, from))
            {
                return false;
            }

            separations.Add(new Separation(from, to, 0, gap));
            return true;
        }

        static (int, int) Span(Branch branch) =>
            ((branch.First?.Fork ?? branch.Slots[0]).Index, (branch.Last?.Fork ?? branch.Slots[^1]).Index);
    }

    private double Cost(BranchEnd end, double height)
    {
        var from = heights[end.Fork.Branch];
        var isLeft = height > from;
        var isAgainstSlant = hasSlant && !end.Branch.IsLoop && isLeft != end.IsFirst;
        return (PassedRowCost * heights.Values.Distinct().Count(other => IsBetween(other, from, height)))
            + (isLeft == LiesLeft(end) ? 0 : WrongSideCost) + (isAgainstSlant ? AgainstSlantCost : 0);
    }

    /// <summary>Whether on the ground a branch lies to the left of the one that it meets.</summary>
    private bool LiesLeft(BranchEnd end)
    {
        var stops = end.Branch.Route.Stops;
        var middle = Ground(stops[stops.Count / 2]);
        var other = end.Fork.Branch.Route.Stops;
        var nearest = Polyline.Segments([.. other.Select(Ground)]).MinBy(hop => middle.DistanceTo(hop.A, hop.B));
        return nearest.Span.Cross(middle - nearest.A) > 0;

        Vec Ground(int stop) => graph.Stops[stop].Ground;
    }
}
