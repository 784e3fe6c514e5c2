using System.Collections.Immutable;

namespace Metro.Maps.Labels;

/// <summary>What is written at the stops of a bus map. It is chosen before the layout, which keeps room for just that.</summary>
/// <param name="Unnamed">The ids of the stops whose names are left out.</param>
/// <param name="Numbered">The ids of the stops that show the numbers of their routes.</param>
internal sealed record Signage(IReadOnlySet<string> Unnamed, IReadOnlySet<string> Numbered)
{
    /// <summary>Where names are scarce, lines take most of the page, and are finer than a railway's by this factor.</summary>
    private const double FinerLines = 1.3;

    /// <summary>That of a railway: every name, and badges only where lines end.</summary>
    public static Signage None { get; } = new(ImmutableHashSet<string>.Empty, ImmutableHashSet<string>.Empty);

    /// <summary>How many times larger than the theme's its names and ticks are against its lines.</summary>
    public double NameScale => Unnamed.Count > 0 ? FinerLines : 1;
}
