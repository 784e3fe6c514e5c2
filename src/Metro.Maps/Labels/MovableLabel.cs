using System.Runtime.InteropServices;
using Metro.Maps.Geometry;

namespace Metro.Maps.Labels;

/// <summary>A station's label or a panel while its place is being chosen.</summary>
/// <param name="id">The station's or the panel's id.</param>
/// <param name="site">The station's symbol; null for a panel.</param>
internal sealed class MovableLabel(string id, LabelSite? site)
{
    /// <summary>For each point that its candidates move with, the outline round all their rooms.</summary>
    private (int Point, Octagon Hull)[] hulls = [];

    public string Id => id;

    public LabelSite? Site => site;

    public LabelCandidate[] Candidates { get; private set; } = [];

    /// <summary>For each candidate, what its surroundings cost, leaving out other labels.</summary>
    public double[] Surcharges { get; private set; } = [];

    /// <summary>The index of the candidate that it has now.</summary>
    public int Choice { get; set; }

    public LabelCandidate Chosen => Candidates[Choice];

    /// <summary>Whether its candidates move with different points, as those of a station in several parts do.</summary>
    public bool HasSeveralPoints => hulls.Length > 1;

    /// <summary>The cost of a squared overlap, in layout units. Between two labels the lesser counts.</summary>
    public double Stiffness { get; set; }

    /// <summary>The labels that it can reach, as last found.</summary>
    public List<MovableLabel> Near { get; } = [];

    /// <summary>Its links to those of the next stations along its tracks.</summary>
    public List<NameLink> Next { get; } = [];

    /// <summary>The further gap that it keeps from the names along other tracks.</summary>
    public Octagon Berth { get; init; }

    /// <summary>The further gap between it and another: none for the next along its own track.</summary>
    public Octagon BerthTo(MovableLabel other)
    {
        foreach (ref readonly var link in CollectionsMarshal.AsSpan(Next))
        {
            if (link.To == other)
            {
                return default;
            }
        }

        return other.Site is null ? default : Berth;
    }

    /// <summary>Adds candidates. A label that had none takes the cheapest.</summary>
    public void Offer(IReadOnlyList<LabelCandidate> more)
    {
        if (Candidates.Length == 0 && more.Count > 0)
        {
            Choice = more.Index().MinBy(candidate => candidate.Item.Cost).Index;
        }

        Candidates = [.. Candidates, .. more];
        Surcharges = [.. Surcharges, .. new double[more.Count]];
        foreach (var candidate in more)
        {
            var index = 0;
            while (index < hulls.Length && hulls[index].Point != candidate.Point)
            {
                index++;
            }

            hulls = index < hulls.Length ? hulls : [.. hulls, (candidate.Point, default)];
            foreach (var part in candidate.Room)
            {
                hulls[index].Hull = hulls[index].Hull.Hull(part);
            }
        }
    }

    /// <summary>The outline that holds all its candidates.</summary>
    public Octagon Reach(Vec[] points)
    {
        var reach = Octagon.Of(points[Chosen.Point]);
        foreach (var (point, hull) in hulls)
        {
            reach = reach.Hull(Octagon.Of(points[point]) + hull);
        }

        return reach;
    }
}
