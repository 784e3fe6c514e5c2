using Metro.Maps.Geometry;
using Metro.Maps.Networks;

namespace Metro.Maps.Themes;

/// <summary>Hands out colours that differ from those in use: the theme's palette first, then the most different of all.</summary>
internal sealed class DistinctColours(Theme theme, IEnumerable<Colour> inUse)
{
    /// <summary>The contrast ratios at which a line shows on the page, and is not taken for text.</summary>
    private const double AgainstPage = 2, AgainstText = 1.3;

    /// <summary>The difference that tells two colours apart side by side, and two thin lines that mingle.</summary>
    private const double Apart = 90, ApartWhereTheyMeet = 110;

    /// <summary>Where there is a choice, lines that meet are not even two shades of one colour, as they are below this.</summary>
    private const double FarApart = 180;

    /// <summary>The cosine of 30°. Riders call colours whose hues are nearer by one name, such as "the blue route".</summary>
    private const double OneHue = 0.866;

    /// <summary>The spare colours have this many levels of red, green and blue, from the lowest in equal steps.</summary>
    private const int Levels = 10, LowestLevel = 16, LevelStep = 24;

    /// <summary>Of 255, from a colour's darkest channel to its lightest.</summary>
    private const int LeastChroma = 72, MostChroma = 150;

    private readonly List<Colour> used = [.. inUse];
    private (Colour Colour, double Difference)[]? spare;

    /// <summary>Whether a line of some colour can be followed among the lines that it meets.</summary>
    public static bool StandsOut(Colour colour, List<Colour> beside) =>
        beside.TrueForAll(other => other.Difference(colour) >= ApartWhereTheyMeet);

    /// <summary>Whether a colour is one of those that are handed out.</summary>
    public static bool Offers(Theme theme, Colour colour) => theme.Palette.Contains(colour)
        || new[] { colour.R, colour.G, colour.B }.All(level => level % LevelStep == LowestLevel);

    /// <param name="beside">The colours of the lines that it meets, from which it must differ.</param>
    /// <param name="abreast">Those of them that it is drawn side by side with, from which it should differ most.</param>
    public Colour Next(List<Colour> beside, List<Colour> abreast)
    {
        var mayBeDull = beside.Count == 0 || theme.Palette.All(IsDull);
        var swatches = theme.Palette.Where(colour => StandsOut(colour, beside) && (mayBeDull || !IsDull(colour))
            && used.TrueForAll(other => other.Difference(colour) > Apart || IsOtherSwatch(other, colour)));
        var colour = swatches.Where(swatch => Contrast(swatch, beside, FarApart) == FarApart).Cast<Colour?>().FirstOrDefault()
            ?? swatches.Append(MostDifferent(beside, abreast)).MaxBy(choice =>
                (Contrast(choice, abreast, FarApart), theme.Palette.Contains(choice), Contrast(choice, beside, FarApart)));
        used.Add(colour);
        for (var i = 0; i < spare?.Length; i++)
        {
            spare[i].Difference = Math.Min(spare[i].Difference, spare[i].Colour.Difference(colour));
        }

        return colour;
    }

    /// <summary>A colour's difference from the most alike of some others, up to a difference that is enough.</summary>
    private static double Contrast(Colour colour, List<Colour> others, double enough) =>
        others.Select(other => Contrast(colour, other)).Append(enough).Min();

    /// <summary>Between two shades of one hue, what lies beyond the least difference counts half.</summary>
    private static double Contrast(Colour one, Colour other)
    {
        var difference = one.Difference(other);
        var areShades = HueOf(one).Dot(HueOf(other)) > OneHue;
        return areShades ? Math.Min(difference, (difference + ApartWhereTheyMeet) / 2) : difference;
    }

    /// <summary>A unit vector on the colour wheel; none for a grey.</summary>
    private static Vec HueOf(Colour colour) =>
        new Vec((2 * colour.R) - colour.G - colour.B, Math.Sqrt(3) * (colour.G - colour.B)).Unit;

    /// <summary>Whether a colour is so grey that it looks like a street that many routes share.</summary>
    private static bool IsDull(Colour colour) => ChromaOf(colour) < LeastChroma;

    /// <summary>Whether a colour is neither dull nor glaring.</summary>
    private static bool IsInk(Colour colour) => ChromaOf(colour) is >= LeastChroma and <= MostChroma;

    private static int ChromaOf(Colour colour) =>
        Math.Max(colour.R, Math.Max(colour.G, colour.B)) - Math.Min(colour.R, Math.Min(colour.G, colour.B));

    private bool IsOtherSwatch(Colour other, Colour colour) => other != colour && theme.Palette.Contains(other);

    private Colour MostDifferent(List<Colour> beside, List<Colour> abreast)
    {
        spare ??=
        [
            .. Enumerable.Range(0, Levels * Levels * Levels)
                .Select(i => new Colour(Level(i / Levels / Levels), Level(i / Levels % Levels), Level(i % Levels)))
                .Where(colour => colour.Contrast(theme.Background) >= AgainstPage && colour.Contrast(theme.Text) >= AgainstText)
                .DefaultIfEmpty(theme.Text).Select(colour => (colour, used.Min(other => other.Difference(colour)))),
        ];
        return spare.MaxBy(entry => (
            Contrast(entry.Colour, beside, ApartWhereTheyMeet),
            beside.Count > 0 && IsInk(entry.Colour),
            Contrast(entry.Colour, abreast, FarApart),
            Contrast(entry.Colour, beside, FarApart),
            entry.Difference)).Colour;

        static byte Level(int step) => (byte)(LowestLevel + (LevelStep * step));
    }
}
