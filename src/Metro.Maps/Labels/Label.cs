using Metro.Maps.Themes;

namespace Metro.Maps.Labels;

/// <summary>What stands beside one station, measured in ems.</summary>
/// <param name="Wrappings">The ways to wrap its name, the fewest rows first. With no name there is one, without rows.</param>
/// <param name="Badges">The badges of the lines that end there, if any.</param>
/// <param name="IsBold">Whether the name is set in bold.</param>
internal sealed record Label(IReadOnlyList<NameBlock> Wrappings, BadgeStrip? Badges = null, bool IsBold = false)
{
    /// <summary>The side that the user asks for.</summary>
    public LabelSide? Side { get; init; }

    /// <summary>The other sides that variants of the map ask for. The layout keeps room there too.</summary>
    public IReadOnlyList<LabelSide> VariantSides { get; init; } = [];

    /// <summary>Where it stood on an earlier map, and stays unless it must move.</summary>
    public LabelPosition? Earlier { get; init; }

    /// <summary>Whether the user has asked for another side since that map, so that the layout must make room there.</summary>
    public bool NeedsRoom { get; init; }

    /// <summary>A label that is as large as this one and as another, to keep room for both.</summary>
    /// <remarks>Wrappings are paired from the widest to the narrowest. The name that has fewer repeats its last.</remarks>
    /// <param name="other">The other label.</param>
    /// <param name="scale">The size of its ems in this one's.</param>
    public Label Including(Label other, double scale)
    {
        var wrappings = Enumerable.Range(0, Math.Max(Wrappings.Count, other.Wrappings.Count))
            .Select(index => Wrapping(index).Including(other.Wrapping(index), scale));
        var badges = other.Badges is null ? Badges : (Badges ?? other.Badges).Including(other.Badges.Size * scale);
        LabelSide[] sides = other.Side is { } side && side != Side ? [side] : [];
        return this with { Wrappings = [.. wrappings], Badges = badges, VariantSides = [.. VariantSides.Union(sides)] };
    }

    /// <summary>One of the wrappings, or the narrowest where there are fewer.</summary>
    public NameBlock Wrapping(int index) => Wrappings[Math.Min(index, Wrappings.Count - 1)];
}
