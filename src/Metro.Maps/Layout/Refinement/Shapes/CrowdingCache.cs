using Metro.Maps.Geometry;
using Metro.Maps.Layout.Refinement.Chains;

namespace Metro.Maps.Layout.Refinement.Shapes;

/// <summary>The crowding of each chain in a window with each chain near it, kept up to date as courses are redrawn.</summary>
internal sealed class CrowdingCache
{
    /// <summary>How far outside a window, in layout units, its chains are expected to move.</summary>
    private const double Leeway = 8;

    /// <summary>A move of less than this, in layout units, changes no price enough to work it out again.</summary>
    public const double Unnoticed = 0.15;

    /// <summary>The most that chains which have only moved are expected to save.</summary>
    private const double Hope = 0.3;

    private readonly Chain[] allChains;
    private readonly Crowding crowding;
    private readonly PageExtent extent;
    private readonly Course[] courses;

    /// <summary>The window's chains, then those round it. All other arrays go by the place in this one.</summary>
    private readonly int[] chains;
    private readonly int[] placeOf;
    private readonly int movable;
    private readonly Course[] drafts;
    private readonly Box[] boxes;
    private readonly (Vec Start, Vec End)[] shifts;
    private readonly double[] prices;
    private readonly double[] totals;

    /// <summary>For each place, its turn among the redrawn ones, from 1; 0 where it is not redrawn.</summary>
    private readonly int[] turns;
    private readonly List<int> redrawn = [];
    private readonly List<(int A, int B, double Price)> entries = [];

    /// <summary>Each movable chain's terms in the page's extent, and its draft's.</summary>
    private readonly PageTerms[] terms, draftTerms;

    /// <summary>The sums of all chains' terms, and the price of that page: now, and with the drafts.</summary>
    private (PageTerms Sums, double Price) page, draftPage;

    public CrowdingCache(Skeleton skeleton, Crowding crowding, PageExtent extent, Window window, Course[] courses, Shape shape)
    {
        allChains = skeleton.Chains;
        this.crowding = crowding;
        this.courses = courses;
        movable = window.Chains.Length;
        var region = window.Chains.Select(c => courses[c].Bounds).Aggregate((a, b) => a.Union(b)).Grown(Leeway);
        chains = [.. window.Chains.Union(Enumerable.Range(0, courses.Length).Where(c => courses[c].Bounds.Meets(region)))];
        placeOf = new int[courses.Length];
        foreach (var (place, chain) in chains.Index())
        {
            placeOf[chain] = place;
        }

        drafts = [.. window.Chains.Select(c => new Course(shape.Sections[c].Length))];
        boxes = [.. chains.Select(c => Reach(c, courses[c]))];
        prices = new double[movable * chains.Length];
        totals = new double[chains.Length];
        turns = new int[chains.Length];
        shifts = new (Vec, Vec)[chains.Length];
        this.extent = extent;
        terms = Array.ConvertAll(window.Chains, c => extent.Terms(courses[c]));
        draftTerms = new PageTerms[movable];
        var sums = courses.Select(course => extent.Terms(course)).Aggregate((a, b) => a + b);
        page = (sums, extent.Price(sums));
    }

    /// <summary>All that a chain pays now.</summary>
    public double TotalOf(int chain) => totals[placeOf[chain]];

    public bool IsRedrawn(int chain) => turns[placeOf[chain]] > 0;

    /// <summary>The course to draw a chain's trial into.</summary>
    public Course Draft(int chain)
    {
        redrawn.Add(placeOf[chain]);
        turns[placeOf[chain]] = redrawn.Count;
        return drafts[placeOf[chain]];
    }

    /// <summary>By how much the drafts would raise the crowding; infinite as soon as that looks to be over a limit.</summary>
    /// <param name="reshaped">The number of first drafts that have a new shape. The others have only moved.</param>
    /// <param name="limit">The most that is of interest.</param>
    public double Rise(int reshaped, double limit)
    {
        var sums = page.Sums;
        foreach (var a in redrawn)
        {
            draftTerms[a] = extent.Terms(drafts[a]);
            sums += draftTerms[a] - terms[a];
            var draft = drafts[a];
            var course = courses[chains[a]];
            boxes[a] = Reach(chains[a], draft);
            shifts[a] = (draft.Points[0] - course.Points[0], draft.Points[draft.Count] - course.Points[course.Count]);
        }

        draftPage = (sums, extent.Price(sums));
        var rise = draftPage.Price - page.Price;
        for (var turn = 1; turn <= redrawn.Count; turn++)
        {
            rise += RiseOf(redrawn[turn - 1], turn <= reshaped);
            if (turn >= reshaped && rise > limit + Hope)
            {
                return double.PositiveInfinity;
            }
        }

        return rise;
    }

    /// <summary>Makes the drafts the chains' courses.</summary>
    public void Commit()
    {
        foreach (var (a, b, price) in entries)
        {
            var rise = price - prices[(a * chains.Length) + b];
            prices[(a * chains.Length) + b] = price;
            totals[a] += rise;
            if (b != a && b < movable)
            {
                prices[(b * chains.Length) + a] = price;
                totals[b] += rise;
            }
        }

        foreach (var a in redrawn)
        {
            (courses[chains[a]], drafts[a]) = (drafts[a], courses[chains[a]]);
            terms[a] = draftTerms[a];
        }

        page = draftPage;
        Discard();
    }

    public void Discard()
    {
        foreach (var a in redrawn)
        {
            boxes[a] = Reach(chains[a], courses[chains[a]]);
            turns[a] = 0;
            shifts[a] = default;
        }

        redrawn.Clear();
        entries.Clear();
    }

    private static bool IsNoticed(Vec shift) => shift.Dot(shift) > Unnoticed * Unnoticed;

    private double RiseOf(int a, bool isReshaped)
    {
        var box = boxes[a];
        var turn = turns[a];
        var rise = 0.0;
        var (start, end) = shifts[a];
        var before = prices.AsSpan(a * chains.Length, chains.Length);
        var afresh = isReshaped || IsNoticed(start - end);
        for (var b = 0; b < before.Length; b++)
        {
            ref var other = ref boxes[b];
            var near =
                (box.Min.X <= other.Max.X) & (other.Min.X <= box.Max.X) & (box.Min.Y <= other.Max.Y) & (other.Min.Y <= box.Max.Y);
            if ((!near & (before[b] == 0)) || (turns[b] > 0 && turns[b] < turn)
                || !(afresh || IsNoticed(start - shifts[b].Start) || IsNoticed(start - shifts[b].End)))
            {
                continue;
            }

            var price = near
                ? crowding.Between(chains[a], drafts[a], chains[b], turns[b] > 0 ? drafts[b] : courses[chains[b]])
                : 0;
            if (price != before[b])
            {
                entries.Add((a, b, price));
                rise += price - before[b];
            }
        }

        return rise;
    }

    private Box Reach(int chain, Course course) => course.Bounds.Grown(allChains[chain].HalfWidth + Crowding.Reach);
}
