using Metro.Maps.Networks;

namespace Metro.Maps.Themes;

/// <summary>Blends colours, and measures how well they can be told apart.</summary>
internal static class ColourMixing
{
    /// <summary>The contrast down to which bold white reads on a colour. It lets red and green badges keep white text.</summary>
    private const double LeastForWhite = 2.6;

    /// <summary>The steps in which a colour is moved until it has enough contrast.</summary>
    private const int ContrastSteps = 20;

    public static readonly Colour Black = new(17, 17, 17);
    public static readonly Colour White = new(255, 255, 255);

    public static Colour Towards(this Colour from, Colour to, double share)
    {
        return new Colour(Blend(from.R, to.R), Blend(from.G, to.G), Blend(from.B, to.B));

        byte Blend(byte a, byte b) => (byte)Math.Round(a + ((b - a) * share));
    }

    /// <summary>The contrast ratio of WCAG 2, from 1 to 21.</summary>
    public static double Contrast(this Colour a, Colour b)
    {
        var ratio = (Luminance(a) + 0.05) / (Luminance(b) + 0.05);
        return ratio < 1 ? 1 / ratio : ratio;
    }

    /// <summary>A colour, moved towards another just so far that it has some contrast to a ground.</summary>
    public static Colour WithContrast(this Colour colour, double least, Colour ground, Colour towards) =>
        Enumerable.Range(0, ContrastSteps).Select(step => colour.Towards(towards, (double)step / ContrastSteps))
            .FirstOrDefault(moved => moved.Contrast(ground) >= least, towards);

    /// <summary>White for text on this colour, unless it is too pale for that.</summary>
    public static Colour TextColour(this Colour colour) => colour.Contrast(White) >= LeastForWhite ? White : Black;

    /// <summary>How different two colours look: their distance in RGB, weighted by their mean red.</summary>
    public static double Difference(this Colour a, Colour b)
    {
        var meanRed = (a.R + b.R) / 512.0;
        var red = a.R - b.R;
        var green = a.G - b.G;
        var blue = a.B - b.B;
        return Math.Sqrt(((2 + meanRed) * red * red) + (4 * green * green) + ((3 - meanRed) * blue * blue));
    }

    private static double Luminance(Colour colour)
    {
        return (0.2126 * Linear(colour.R / 255.0)) + (0.7152 * Linear(colour.G / 255.0)) + (0.0722 * Linear(colour.B / 255.0));

        static double Linear(double value) => value <= 0.04045 ? value / 12.92 : Math.Pow((value + 0.055) / 1.055, 2.4);
    }
}
