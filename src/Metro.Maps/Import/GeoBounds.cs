using System.Globalization;
using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;

namespace Metro.Maps.Import;

/// <summary>A box of longitudes and latitudes, in degrees.</summary>
/// <param name="West">The least longitude.</param>
/// <param name="South">The least latitude.</param>
/// <param name="East">The greatest longitude.</param>
/// <param name="North">The greatest latitude.</param>
public readonly record struct GeoBounds(double West, double South, double East, double North)
{
    /// <summary>Reads "west,south,east,north".</summary>
    /// <param name="text">Four numbers with commas between them.</param>
    /// <returns>The bounds.</returns>
    /// <exception cref="InputException">The text is not such a box.</exception>
    public static GeoBounds Parse(string text)
    {
        var numbers = text.Split(',').Select(part =>
            double.TryParse(part, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) ? value : double.NaN).ToList();
        return numbers is [>= -180, >= -90, <= 180, <= 90] && numbers[0] < numbers[2] && numbers[1] < numbers[3]
            ? new GeoBounds(numbers[0], numbers[1], numbers[2], numbers[3])
            : throw new InputException(
                $"'{text}' is not a box: give west,south,east,north in degrees, such as 13.6,50.9,13.9,51.2.");
    }

    /// <summary>The bounds as <see cref="Parse"/> reads them.</summary>
    public override string ToString() =>
        string.Create(CultureInfo.InvariantCulture, $"{West:0.#####},{South:0.#####},{East:0.#####},{North:0.#####}");

    internal static GeoBounds Around(IEnumerable<Vec> metres)
    {
        var box = Box.Around(metres.Select(WebMercator.Unproject));
        return new GeoBounds(box.Min.X, box.Min.Y, box.Max.X, box.Max.Y);
    }

    internal bool Contains(Vec metres) =>
        WebMercator.Unproject(metres) is var at && at.X >= West && at.X <= East && at.Y >= South && at.Y <= North;
}
