using Metro.Maps.Geometry;
using Metro.Maps.Labels;
using Metro.Maps.Networks;

namespace Metro.Maps.Strips.Fitting;

/// <summary>All that a strip says at one station, measured in ems.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Changes">The lines to change to, first those at the station and then those at the end of a walk.</param>
internal sealed record StopText(Label Name, IReadOnlyList<Chip> Changes)
{
    /// <summary>The running time to it, if it is ahead.</summary>
    public SmallText? Minutes { get; init; }

    /// <summary>The words "You are here", if the rider is.</summary>
    public SmallText? Here { get; init; }
}

/// <summary>One row of words beside a name.</summary>
/// <param name="Text">The words.</param>
/// <param name="Size">Their box, in ems of the names.</param>
internal sealed record SmallText(string Text, Vec Size)
{
    /// <summary>Their size, in ems of the names: plainly second to those.</summary>
    public const double Scale = 0.68;
}

/// <summary>A badge or, without one, the sign of a walk that leads to the badges after it.</summary>
/// <param name="Badge">The badge.</param>
/// <param name="Scale">Its size, in ems of the names.</param>
internal sealed record Chip(Badge? Badge, double Scale)
{
    /// <summary>The walker's width, with room at his sides, in a badge's ems.</summary>
    public const double WalkerWidth = 1;

    /// <summary>The other lines that have just the same badge.</summary>
    public IReadOnlyList<Line> Twins { get; init; } = [];

    public Vec Size { get; } =
        (Badge is { } plate ? new Vec(plate.Width, plate.PlateHeight) : new Vec(WalkerWidth, Labels.Badge.Height)) * Scale;
}
