using Metro.Maps.Geometry;
using Metro.Maps.Networks;
using Metro.Maps.Scenes;

namespace Metro.Maps.Tests.Rendering;

/// <summary>Small scenes for the writers' tests.</summary>
internal static class Specimen
{
    public static readonly Colour Red = new(220, 0, 0), Blue = new(0, 0, 200), Black = new(0, 0, 0), White = new(255, 255, 255);

    /// <summary>Names that must stay text, each with what a reader should see.</summary>
    public static readonly (string Given, string Shown)[] Hostile =
    [
        ("<script>alert(1)</script>", "<script>alert(1)</script>"),
        ("A & B", "A & B"),
        ("&nbsp;&#60;", "&nbsp;&#60;"),
        ("]]><!-- \"q\" 'r'", "]]><!-- \"q\" 'r'"),
        ("</text></svg><img src=x onerror=alert(1)>", "</text></svg><img src=x onerror=alert(1)>"),
        ("Bell\a\0 tab\tline\r\nend\u001b", "Bell tab line end"),
        ("over\u202eride", "override"),
        (@"(back\slash)", @"(back\slash)"),
    ];

    /// <summary>A page of 600 by 400 with a red and a blue line, and one station on the red one for each name.</summary>
    public static Scene Of(params string[] names) => new(600, 400, White, names[0],
    [
        new Layer(Layer.Lines, [Track("red", Red, 100), Track("blue", Blue, 500)]),
        new Layer(Layer.Stations, [.. names.Select((_, i) => Tick(i))]),
        new Layer(Layer.StationLabels,
            [.. names.Select((name, i) => Label(At(i) + new Vec(15, 5), TextAnchor.Left, name) with { StationId = $"s{i}" })]),
    ]);

    public static Scene Of(params TextMark[] marks) => new(600, 400, White, null, [new Layer(Layer.StationLabels, marks)]);

    public static Vec At(int station) => new(100, 40 + (30 * station));

    public static TextMark Label(Vec origin, TextAnchor anchor, params string[] rows) =>
        new(origin, 0, anchor, [.. rows.Select((row, i) => new TextRow(row, new Vec(0, 18 * i), 14, Black))]);

    public static byte[] Bytes(Action<Stream> write)
    {
        using var stream = new MemoryStream();
        write(stream);
        return stream.ToArray();
    }

    private static PathMark Track(string id, Colour colour, double x) =>
        new([new(PathVerb.Move, new Vec(x, 20)), new(PathVerb.Line, new Vec(x, 380))], null, new Stroke(colour, 8))
        {
            LineIds = [id],
        };

    private static PathMark Tick(int station) =>
        new([new(PathVerb.Move, At(station)), new(PathVerb.Line, At(station) + new Vec(10, 0))], null, new Stroke(Red, 4))
        {
            LineIds = ["red"],
            StationId = $"s{station}",
        };
}
