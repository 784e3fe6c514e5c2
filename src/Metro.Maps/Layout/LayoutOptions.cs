using Metro.Maps.Diagnostics;
using Metro.Maps.Networks;

namespace Metro.Maps.Layout;

/// <summary>How long the refined layout searches. Each level is a fixed amount of work, so results repeat.</summary>
public enum Effort
{
    /// <summary>One short search, for drafts.</summary>
    Low,

    /// <summary>The default.</summary>
    Normal,

    /// <summary>The normal searches and six long ones, for print.</summary>
    High,
}

/// <summary>Which bus stops have their names on the map. Rail stations and the ends of lines always do.</summary>
public enum NameChoice
{
    /// <summary>All, unless they would then be under 6.5 pt on the paper, which is A3 if none is given.</summary>
    Auto,

    /// <summary>All, however small.</summary>
    All,

    /// <summary>Only the main ones.</summary>
    Main,
}

/// <summary>The choices that shape a layout.</summary>
public sealed record LayoutOptions
{
    /// <summary>Which layout to draw.</summary>
    public LayoutKind Kind { get; init; }

    /// <summary>From 0, the fewest bends, to 1, the closest to the geography.</summary>
    public double Fidelity { get; init; } = 0.5;

    /// <summary>How long to search.</summary>
    public Effort Effort { get; init; } = Effort.Normal;

    /// <summary>Which bus stops are named. A stop without a name keeps its tick, and takes less room.</summary>
    public NameChoice Names { get; init; }

    /// <summary>The page's width over its height, in every format. By default the paper's, or about an A sheet's.</summary>
    public double? AspectRatio { get; init; }

    /// <summary>
    /// The sheet that the map is laid out for, and whose proportions every format then has: "A0" to "A6", "letter", "legal" or
    /// "tabloid", turned to suit the city unless "-portrait" or "-landscape" follows; or a size such as "500x700mm".
    /// </summary>
    public string? Paper { get; init; }

    /// <summary>
    /// The degrees by which the map turns the ground, anticlockwise, from -180 to 180. By default a refined layout turns a
    /// city's street grid square to the page, where the lines plainly follow one, lays a long network along a long page, and
    /// keeps the turn of <see cref="Like"/>.
    /// </summary>
    public double? Rotation { get; init; }

    /// <summary>An earlier schematic, read from its GeoJSON, that the refined layout stays close to.</summary>
    public Network? Like { get; init; }

    /// <summary>
    /// A stop, by name or id, to draw a spider map for: only the lines that call there or within a short walk, with the stop
    /// marked in the middle.
    /// </summary>
    public string? From { get; init; }

    /// <summary>What the refined layout must do. Of two hints that conflict, the later one holds.</summary>
    public IReadOnlyList<ShapeHint> Hints { get; init; } = [];

    internal Paper? Sheet => Paper is null ? null : Layout.Paper.Parse(Paper);

    /// <summary>Those that are asked for, if any.</summary>
    internal PageShape? Proportions => AspectRatio is { } aspect ? new PageShape(aspect, MayTurn: false) : Sheet?.Shape;

    /// <summary>The same options, but without an earlier map that is turned otherwise and so cannot be followed.</summary>
    internal LayoutOptions Followable(RunLog runLog)
    {
        var before = Like?.Record?.Rotation ?? 0;
        if (Like is null || Rotation is null || Rotation == before)
        {
            return this;
        }

        runLog.Warn(FormattableString.Invariant(
            $"The earlier map is turned by {before}° and not by {Rotation}°, so this one is laid out afresh."));
        return this with { Like = null };
    }

    internal void Check()
    {
        _ = Sheet;
        if (!Enum.IsDefined(Kind) || Kind == LayoutKind.Strip || !Enum.IsDefined(Effort))
        {
            throw new InputException($"There is no layout '{Kind}' with the effort '{Effort}'.");
        }

        if (!Enum.IsDefined(Names))
        {
            throw new InputException($"There is no choice of names '{Names}'.");
        }

        if (Fidelity is not (>= 0 and <= 1))
        {
            throw new InputException(FormattableString.Invariant($"The fidelity must be from 0 to 1, not {Fidelity}."));
        }

        const double Longest = Layout.Paper.LongestAspect;
        if (AspectRatio is not (null or (>= 1 / Longest and <= Longest)))
        {
            throw new InputException(
                FormattableString.Invariant($"The aspect ratio must be from 1:{Longest} to {Longest}:1, not {AspectRatio}."));
        }

        if (Rotation is not (null or (>= -180 and <= 180)))
        {
            throw new InputException(FormattableString.Invariant($"The rotation must be from -180 to 180, not {Rotation}."));
        }

        if (Like is not null && Kind != LayoutKind.Refined)
        {
            throw new InputException("Only the refined layout can stay close to an earlier map.");
        }
    }
}
