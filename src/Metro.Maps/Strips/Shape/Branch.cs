namespace Metro.Maps.Strips.Shape;

/// <summary>A place along a branch, which gets a distance along the sheet: a station, or a fork beside one.</summary>
/// <param name="index">Its number among all slots.</param>
/// <param name="branch">The branch that it is on.</param>
/// <param name="stop">The stop that it is, or is beside.</param>
/// <param name="isStation">Whether it is a station.</param>
internal sealed class Slot(int index, Branch branch, int stop, bool isStation)
{
    public int Index => index;

    public Branch Branch => branch;

    public int Stop => stop;

    public bool IsStation => isStation;

    /// <summary>For a fork, the end of the branch that meets it.</summary>
    public BranchEnd? End { get; set; }
}

/// <summary>Where a branch meets another.</summary>
/// <param name="Branch">The branch that ends.</param>
/// <param name="Fork">Its slot on the other.</param>
/// <param name="Anchor">The slot of the stop that its last link leads to.</param>
/// <param name="IsFirst">Whether it is the end that is nearer to the start of the sheet.</param>
/// <param name="IsAfterAnchor">Whether its link is on the side of that stop that faces the end of the sheet.</param>
internal sealed record BranchEnd(Branch Branch, Slot Fork, Slot Anchor, bool IsFirst, bool IsAfterAnchor)
{
    /// <summary>Whether it turns back, as at the end of a ring.</summary>
    public bool IsTurn => IsFirst != IsAfterAnchor;

    /// <summary>1 if the branch lies towards the end of the sheet from here, and otherwise -1.</summary>
    public int Inwards => IsFirst ? 1 : -1;
}

/// <summary>A part of a line that is drawn straight, in one row. One that meets no earlier branch is a trunk.</summary>
/// <param name="route">Its route in the direction of the sheet, with the stops on other branches that it ends at.</param>
internal sealed class Branch(Route route)
{
    public Route Route => route;

    /// <summary>Its own slots, in the direction of the sheet.</summary>
    public List<Slot> Slots { get; } = [];

    public BranchEnd? First { get; set; }

    public BranchEnd? Last { get; set; }

    public IEnumerable<BranchEnd> Ends => new[] { First, Last }.OfType<BranchEnd>();

    public bool IsTrunk => First is null && Last is null;

    /// <summary>Whether it is one side of a loop that trains go round.</summary>
    public bool IsLoop => First?.IsTurn == true || Last?.IsTurn == true;

    /// <summary>Its slots, and the forks that it ends at.</summary>
    public List<Slot> Chain => [.. Slots.Prepend(First?.Fork).Append(Last?.Fork).OfType<Slot>()];
}
