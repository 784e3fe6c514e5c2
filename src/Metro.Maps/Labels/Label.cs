using Metro.Maps.Themes;

namespace Metro.Maps.Labels;

/// <summary>What stands beside one station.</summary>
/// <param name="Blocks">The ways to wrap its name. A station with no name has one, without rows.</param>
/// <param name="Badges">The badges of the lines that end there, if any.</param>
/// <param name="IsBold">Whether the name is set in bold.</param>
internal sealed record Label(IReadOnlyList<NameBlock> Blocks, BadgeStrip? Badges, bool IsBold)
{
    /// <summary>The side that the user asks for.</summary>
    public LabelSide? Side { get; init; }

    /// <summary>Where it stood on an earlier map, and stays unless it must move.</summary>
    public LabelPosition? Earlier { get; init; }

    /// <summary>The ids of the lines that end at the station.</summary>
    public IReadOnlyList<string> Ending { get; init; } = [];
}
