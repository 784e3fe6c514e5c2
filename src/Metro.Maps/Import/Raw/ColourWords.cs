using Metro.Maps.Networks;

namespace Metro.Maps.Import.Raw;

/// <summary>Printable shades for lines that are named after a colour and give no other.</summary>
internal static class ColourWords
{
    /// <summary>The words are as <see cref="Names.Words"/> gives them.</summary>
    private static readonly (string Hex, string Words)[] Shades =
    [
        ("d7282f", "red rouge roja rojo rot rote vermelha rossa rode roda красная 红线 紅線"),
        ("f28c1e", "orange naranja laranja arancione оранжевая 橙线 橘線"),
        ("f7c600", "yellow jaune amarilla amarillo gelb gelbe amarela gialla gula желтая 黄线 黃線"),
        ("13924b", "green verte vert verde grun grune groene grona зеленая 绿线 綠線"),
        ("0a6fc2", "blue bleue bleu azul blau blaue blu blauwe bla синяя 蓝线 藍線"),
        ("7d3c98", "purple violet violette violeta morada lila lilas viola 紫线 紫線"),
        ("ee7fb0", "pink rose rosa"),
        ("8a5a2b", "brown marron 棕線"),
        ("9aa0a3", "silver grey gray prata"),
        ("cfa52a", "gold ouro"),
        ("c2268f", "magenta"),
        ("2bb3c0", "aqua turquoise turquesa celeste teal"),
    ];

    /// <summary>The shade of the one colour in a name such as "Red Line"; null where it has none, or several.</summary>
    public static Colour? In(string name)
    {
        var words = Names.Words(name);
        var named = Shades.Where(shade => shade.Words.Split(' ').Intersect(words).Any()).ToList();
        return named.Count == 1 ? Colour.Parse(named[0].Hex) : null;
    }
}
