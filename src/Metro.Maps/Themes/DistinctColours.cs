using Metro.Maps.Networks;

namespace Metro.Maps.Themes;

/// <summary>Hands out colours that differ from those in use: the theme's palette first, then the most different of all.</summary>
internal sealed class DistinctColours(Theme theme, IEnumerable<Colour> inUse)
{
    /// <summary>The contrast ratios at which a line shows on the page, and is not taken for text.</summary>
    private const double AgainstPage = 2, AgainstText = 1.3;

    private const double Apart = 90;

    private readonly List<Colour> used = [.. inUse];
    private (Colour Colour, double Difference)[]? spare;

    public Colour Next()
    {
        var colour = theme.Palette.Where(colour =>
            used.TrueForAll(other => other.Difference(colour) > Apart || IsOtherSwatch(other, colour)))
            .Cast<Colour?>().FirstOrDefault() ?? MostDifferent();
        used.Add(colour);
        for (var i = 0; i < spare?.Length; i++)
        {
            spare[i].Difference = Math.Min(spare[i].Difference, spare[i].Colour.Difference(colour));
        }

        return colour;
    }

    private bool IsOtherSwatch(Colour other, Colour colour) => other != colour && theme.Palette.Contains(other);

    private Colour MostDifferent()
    {
        spare ??=
        [
            .. Enumerable.Range(0, 1000).Select(i => new Colour(Level(i / 100), Level(i / 10 % 10), Level(i % 10)))
                .Where(colour => colour.Contrast(theme.Background) >= AgainstPage && colour.Contrast(theme.Text) >= AgainstText)
                .DefaultIfEmpty(theme.Text).Select(colour => (colour, used.Min(other => other.Difference(colour)))),
        ];
        return spare.MaxBy(entry => entry.Difference).Colour;

        static byte Level(int step) => (byte)(16 + (24 * step));
    }
}
