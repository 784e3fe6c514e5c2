using Metro.Maps.Geometry;
using Metro.Maps.Layout;

namespace Metro.Maps.Batch;

/// <summary>Makes a shared layout keep room for each station's name as every one of its variants sets it.</summary>
internal static class NameRoom
{
    /// <summary>The constraints with each label as large as it is in either of them.</summary>
    public static Constraints Widen(Constraints constraints, Constraints other) => constraints with
    {
        Names = constraints.Names.ToDictionary(
            name => name.Key, name => other.Names.TryGetValue(name.Key, out var shape) ? Larger(name.Value, shape) : name.Value),
    };

    /// <summary>Pairs the wrappings from the widest to the narrowest. The name that has fewer repeats its last.</summary>
    private static LabelShape Larger(LabelShape a, LabelShape b)
    {
        var wrappings = Enumerable.Range(0, Math.Max(a.Wrappings.Count, b.Wrappings.Count))
            .Select(i => Larger(Wrapping(a, i), Wrapping(b, i)));
        var badges = a.Badges is { } one && b.Badges is { } two
            ? new Vec(Math.Max(one.X, two.X), Math.Max(one.Y, two.Y))
            : a.Badges ?? b.Badges;
        return a with { Wrappings = [.. wrappings], Badges = badges };

        static NameShape Wrapping(LabelShape label, int i) =>
            label.Wrappings.ElementAtOrDefault(Math.Min(i, label.Wrappings.Count - 1));
    }

    private static NameShape Larger(NameShape a, NameShape b) =>
        new(Math.Max(a.Width, b.Width), Math.Max(a.Height, b.Height), Math.Max(a.Cost, b.Cost));
}
