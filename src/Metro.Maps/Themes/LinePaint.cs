using Metro.Maps.Networks;

namespace Metro.Maps.Themes;

/// <summary>What a line is painted with.</summary>
/// <param name="Body">Its colour.</param>
/// <param name="Rim">The colour of a thin edge, for a line too pale to show without one.</param>
/// <param name="Core">A pattern along its middle, in a theme without colour.</param>
internal sealed record LinePaint(Colour Body, Colour? Rim, Core? Core)
{
    private const double Fading = 0.82;

    /// <summary>Widths and dashes of the cores, in line widths. A dash of no length is a dot.</summary>
    private static readonly (double Width, double[]? Dashes)?[] Cores =
    [
        null, null, (0.42, [0.01, 0.95]), (0.44, null), (0.44, [1.4, 0.9]), null,
        (0.62, [0.3, 0.55]), (0.4, [2.6, 0.7, 0.01, 0.7]), (0.62, [1.6, 1.6]), (0.42, [0.01, 0.7, 0.01, 2]), (0.4, [4, 1]),
    ];

    /// <summary>Every pairing of a core with a shade, once, so that neighbours in the list differ in both.</summary>
    private static readonly (int Core, int Shade)[] Patterns =
        [.. Enumerable.Range(0, 3 * Cores.Length)
            .Select(i => (Cores[i % Cores.Length] is null ? 0 : i % Cores.Length, i % 3)).Distinct()];

    public static int PatternCount => Patterns.Length;

    /// <summary>The colour of its ticks and of its badge's plate.</summary>
    public Colour Solid { get; private init; }

    public bool IsFaded { get; private init; }

    public static LinePaint Coloured(Colour colour, Theme theme)
    {
        var body = colour;
        for (var step = 1; step <= 20 && body.Contrast(theme.Background) < theme.MinimumContrast; step++)
        {
            body = colour.Towards(theme.Text, step / 20.0);
        }

        var isPale = body.Contrast(theme.Background) < 1.27;
        return new LinePaint(body, isPale ? body.Towards(theme.Text, 0.7) : null, null) { Solid = body };
    }

    public static LinePaint Patterned(int index, Theme theme)
    {
        var (core, shade) = Patterns[index % Patterns.Length];
        var body = theme.Text.Towards(theme.Background, shade == 0 ? 0 : shade == 1 ? 0.52 : 0.88);
        var pattern = Cores[core] is var (width, dashes)
            ? new Core(shade == 2 ? theme.Text : theme.Background, width, dashes)
            : null;
        return new LinePaint(body, shade == 2 ? theme.Text : null, pattern) { Solid = theme.Text };
    }

    public static Colour Fade(Colour colour, Theme theme) => colour.Towards(theme.Background, Fading);

    public LinePaint Faded(Theme theme) => new(
        Fade(Body, theme), Rim is { } rim ? Fade(rim, theme) : null, Core is null
            ? null
            : Core with { Colour = Fade(Core.Colour, theme) })
    {
        Solid = Fade(Solid, theme),
        IsFaded = true,
    };
}

/// <summary>A thin stroke along the middle of a line. Its width and dashes are in line widths.</summary>
internal sealed record Core(Colour Colour, double Width, double[]? Dashes);
