using System.Globalization;
using Metro.Maps.Diagnostics;

namespace Metro.Maps.Layout;

/// <summary>A sheet of paper.</summary>
/// <param name="Width">In millimetres.</param>
/// <param name="Height">In millimetres.</param>
/// <param name="MayTurn">Whether it is upright, and is turned for a wide map.</param>
internal sealed record Paper(double Width, double Height, bool MayTurn)
{
    /// <summary>The longest side that PDF readers accept: 200 inches.</summary>
    public const double MostPoints = 14400;

    /// <summary>The longest side that a sheet may have over the shortest.</summary>
    public const double LongestAspect = LongestSide / ShortestSide;

    /// <summary>In millimetres: a postage stamp, and the most that PDF readers accept.</summary>
    private const double ShortestSide = 10, LongestSide = 5080;

    public const double PointsPerMillimetre = 72 / 25.4;

    public PageShape Shape => new(Width / Height, MayTurn);

    /// <summary>Reads "A3", "letter-landscape", "500x700mm", "50x70cm" or "24x36in".</summary>
    /// <exception cref="InputException">It is none of these, or too large or small.</exception>
    public static Paper Parse(string text)
    {
        var words = text.Trim().ToLowerInvariant().Split('-', ' ');
        var paper = (Named(words[0]), words) switch
        {
            (var (width, height), [_]) => new Paper(width, height, MayTurn: true),
            (var (width, height), [_, "portrait"]) => new Paper(width, height, MayTurn: false),
            (var (width, height), [_, "landscape"]) => new Paper(height, width, MayTurn: false),
            (null, [var size]) => Measured(size),
            _ => null,
        };
        return paper switch
        {
            null => throw new InputException($"'{text}' is not a paper size: use A0 to A6, letter, legal or tabloid, "
                + "with -portrait or -landscape if you wish, or a width and height such as 500x700mm or 24x36in."),
            { Width: >= ShortestSide and <= LongestSide, Height: >= ShortestSide and <= LongestSide } => paper,
            _ => throw new InputException($"The paper size '{text}' must have sides from 10 mm to 5,080 mm."),
        };
    }

    /// <summary>Reads a length such as "15mm", "1.5cm" or "0.5in". Only 0 needs no unit.</summary>
    /// <exception cref="InputException">It is none.</exception>
    public static double Millimetres(string text)
    {
        var length = text.Replace(" ", "", StringComparison.Ordinal).ToLowerInvariant();
        return length == "0" ? 0
            : UnitOf(length) is > 0 and var unit && Read(length[..^2], out var number) ? number * unit
            : throw new InputException($"'{text}' is not a length: give a number with mm, cm or in, such as 15mm.");
    }

    public (double Width, double Height) Points(bool mapIsWide) => MayTurn && mapIsWide
        ? (Height * PointsPerMillimetre, Width * PointsPerMillimetre)
        : (Width * PointsPerMillimetre, Height * PointsPerMillimetre);

    private static (double Width, double Height)? Named(string name) => name switch
    {
        "a0" => (841, 1189),
        "a1" => (594, 841),
        "a2" => (420, 594),
        "a3" => (297, 420),
        "a4" => (210, 297),
        "a5" => (148, 210),
        "a6" => (105, 148),
        "letter" => (215.9, 279.4),
        "legal" => (215.9, 355.6),
        "tabloid" => (279.4, 431.8),
        _ => null,
    };

    private static Paper? Measured(string size)
    {
        var unit = UnitOf(size);
        return unit > 0 && size[..^2].Split('x', '×') is [var first, var second] && Read(first, out var width)
            && Read(second, out var height)
            ? new Paper(width * unit, height * unit, MayTurn: false)
            : null;
    }

    /// <summary>The millimetres in the unit that a text ends with; 0 if it has none.</summary>
    private static double UnitOf(string text) =>
        text switch { [.., 'm', 'm'] => 1, [.., 'c', 'm'] => 10, [.., 'i', 'n'] => 25.4, _ => 0 };

    private static bool Read(string digits, out double value) =>
        double.TryParse(digits, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out value);
}
