using Metro.Maps.Networks;

namespace Metro.Maps.Import.Raw;

/// <summary>Printable shades for lines that are named after a colour and give no other.</summary>
internal static class ColourWords
{
    /// <summary>The shade of the one colour in a name such as "Red Line"; null where it has none, or several.</summary>
    public static Colour? In(string name) =>
        Names.Words(name).Select(LineWords.ShadeOf).OfType<Colour>().Distinct().ToList() is [var only] ? only : null;
}
