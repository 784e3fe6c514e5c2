using Metro.Maps.Geometry;
using Metro.Maps.Import.Raw;
using Metro.Maps.Networks;

namespace Metro.Maps.Import.GeoJson;

/// <summary>A line of plain GeoJSON, while its pieces and stations are gathered.</summary>
internal sealed class GisLine(string label, string? mode)
{
    /// <summary>Printable shades for lines that are named after a colour and give no other.</summary>
    private static readonly (string Hex, string[] Words)[] Shades =
    [
        ("d7282f", ["red", "rouge", "roja", "rot", "rote", "vermelha", "rossa"]),
        ("f28c1e", ["orange", "naranja", "laranja"]),
        ("f7c600", ["yellow", "jaune", "amarilla", "gelb", "gelbe", "amarela", "gialla"]),
        ("13924b", ["green", "verte", "verde", "grun", "grune"]),
        ("0a6fc2", ["blue", "bleue", "azul", "blau", "blaue", "blu"]),
        ("7d3c98", ["purple", "violet", "violette", "morada", "lila"]),
        ("ee7fb0", ["pink", "rose", "rosa"]),
        ("8a5a2b", ["brown"]),
        ("9aa0a3", ["silver", "grey", "gray"]),
        ("cfa52a", ["gold"]),
    ];

    public string Label { get; private set; } = label;

    public string? Mode => mode;

    public List<Feature> Features { get; } = [];

    /// <summary>The stations that say they are on this line.</summary>
    public List<Stop> Stops { get; } = [];

    /// <summary>The colours that its pieces give, each with the share of the piece that is this line's.</summary>
    public List<(Colour Colour, double Share)> Colours { get; } = [];

    public IEnumerable<IReadOnlyList<Vec>> Track => Features.SelectMany(feature => feature.Parts);

    public Colour? Colour => Colours.GroupBy(vote => vote.Colour).MaxBy(votes => votes.Sum(vote => vote.Share))?.Key
        ?? PropertyGuess.ColourOf(Array.Find(Shades, shade => Names.Words(Label).Intersect(shade.Words).Any()).Hex);

    /// <summary>Of several spellings, the shortest is the label. Remarks in brackets that differ are not part of it.</summary>
    public void AlsoCalled(string other) =>
        Label = other == Label ? Label : new[] { Label, other }.Select(Names.WithoutBrackets).MinBy(spelling => spelling.Length)!;
}
