using Metro.Maps.Networks;

namespace Metro.Maps.Themes;

/// <summary>What a line is painted with.</summary>
/// <param name="Body">Its colour.</param>
/// <param name="Rim">The colour of a thin edge, for a line too pale to show without one.</param>
/// <param name="Core">A pattern along its middle, in a theme without colour.</param>
internal sealed record LinePaint(Colour Body, Colour? Rim, Core? Core)
{
    /// <summary>A trunk is this many times as heavy as a solid line.</summary>
    public const double TrunkWeight = 1.5;

    /// <summary>How far a line that is not highlighted goes towards the background.</summary>
    private const double Fading = 0.82;

    /// <summary>The same for a line that has not changed, on a change map.</summary>
    private const double Calming = 0.5;

    /// <summary>The width of the gap along a replacement bus, in line widths.</summary>
    private const double Road = 0.42;

    /// <summary>The weight of a thin or dotted line and the gap in a hollow one, in line widths.</summary>
    private const double ThinWeight = 0.5, DottedWeight = 0.7, HollowGap = 0.42;

    /// <summary>That gap keeps a trace of the line's colour, so that it is not taken for the gap between two lines.</summary>
    private const double HollowTint = 0.72;

    /// <summary>A trunk is a grey street between dark kerbs, as no route is. Both go so far to the background.</summary>
    private const double TrunkShade = 0.68, KerbShade = 0.15;

    /// <summary>A line with less contrast than this to the background gets a rim, this far towards the text colour.</summary>
    private const double PaleContrast = 1.27, RimDarkening = 0.7;

    /// <summary>Shades beyond this share of the way to the background have a rim and a dark core.</summary>
    private const double LightShade = 0.6;

    /// <summary>Shares of the way from the text colour to the background: black, mid grey, white and light grey.</summary>
    private static readonly double[] Shades = [0, 0.52, 0.94, 0.74];

    /// <summary>
    /// Widths and dashes of the cores, in line widths: none, dots, a stripe, pairs of dots, a fine broken stripe, sparse dots,
    /// and dash and dot. All are narrow, so an open line keeps its weight and its edges, and only a closed one looks dashed.
    /// </summary>
    private static readonly (double Width, double[]? Dashes)?[] Cores =
    [
        null, (0.4, [Core.Dot, 1]), (0.26, null), (0.4, [Core.Dot, 0.7, Core.Dot, 2.1]), (0.2, [1.4, 0.9]),
        (0.46, [Core.Dot, 2.6]), (0.22, [2.6, 0.7, Core.Dot, 0.7]),
    ];

    /// <summary>
    /// Indices of a core and a shade. The first are the pairings that differ most; after those come all the rest.
    /// </summary>
    private static readonly (int Core, int Shade)[] Patterns =
    [
        .. new (int, int)[] { (0, 0), (0, 1), (1, 2), (2, 0), (0, 3), (1, 0), (2, 1), (1, 1), (2, 2) }
            .Union(Enumerable.Range(0, Cores.Length * Shades.Length).Select(i => (i % Cores.Length, i % Shades.Length))),
    ];

    public static int PatternCount => Patterns.Length;

    /// <summary>The colour of its ticks and of its badge's plate.</summary>
    public Colour Solid { get; private init; }

    /// <summary>The rim that those need, where they are as pale as the line.</summary>
    public Colour? SolidRim => Solid == Body ? Rim : null;

    public bool IsFaded { get; private init; }

    /// <summary>Its width, as a multiple of the theme's.</summary>
    public double Weight { get; private init; } = 1;

    /// <summary>Whether it is a row of dots where it is open.</summary>
    public bool IsDotted { get; private init; }

    /// <summary>The paint of a street that many routes share, which are each drawn in some style.</summary>
    public static LinePaint Trunk(Theme theme, ModeStyle routes)
    {
        var kerb = theme.Text.Towards(theme.Background, KerbShade);
        return new LinePaint(theme.Text.Towards(theme.Background, TrunkShade), kerb, null)
        {
            Solid = kerb,
            Weight = routes is ModeStyle.Thin or ModeStyle.Dotted ? 1 : TrunkWeight,
        };
    }

    public static LinePaint Coloured(Colour colour, Theme theme)
    {
        var body = colour.WithContrast(theme.MinimumContrast, theme.Background, theme.Text);
        var isPale = body.Contrast(theme.Background) < PaleContrast;
        return new LinePaint(body, isPale ? body.Towards(theme.Text, RimDarkening) : null, null) { Solid = body };
    }

    public static LinePaint Patterned(int index, Theme theme)
    {
        var (core, shade) = Patterns[index % Patterns.Length];
        var body = theme.Text.Towards(theme.Background, Shades[shade]);
        var isLight = Shades[shade] > LightShade;
        var pattern =
            Cores[core] is { } shape ? new Core(isLight ? theme.Text : theme.Background, shape.Width, shape.Dashes) : null;
        return new LinePaint(body, isLight ? theme.Text : null, pattern) { Solid = theme.Text };
    }

    public static Colour Fade(Colour colour, Theme theme) => colour.Towards(theme.Background, Fading);

    public LinePaint Faded(Theme theme) => Towards(theme.Background, Fading) with { IsFaded = true };

    /// <summary>The paint of what has not changed on a change map: softer, but still to be followed.</summary>
    public LinePaint Calm(Theme theme) => Towards(theme.Background, Calming);

    /// <summary>The paint in a mode's style. A pattern leaves no room for a hollow.</summary>
    public LinePaint InStyle(ModeStyle style, Theme theme) => style switch
    {
        ModeStyle.Hollow when !theme.Patterned =>
            this with { Core = new Core(Body.Towards(theme.Background, HollowTint), HollowGap, null) },
        ModeStyle.Thin => this with { Weight = ThinWeight },
        ModeStyle.Dotted => this with { Weight = DottedWeight, IsDotted = true, Core = null },
        _ => this,
    };

    /// <summary>The paint of a stretch whose weight shows how often its line runs, if it does.</summary>
    public LinePaint Showing(FrequencyBand? band) => band is null ? this : this with { Weight = band.Weight };

    /// <summary>The paint of a replacement bus: an open road between two kerbs, with no colour between them.</summary>
    public LinePaint AsBus(Theme theme) => this with { Body = Solid, Rim = null, Core = new Core(theme.Background, Road, null) };

    private LinePaint Towards(Colour colour, double share) => this with
    {
        Body = Body.Towards(colour, share),
        Rim = Rim?.Towards(colour, share),
        Core = Core is null ? null : Core with { Colour = Core.Colour.Towards(colour, share) },
        Solid = Solid.Towards(colour, share),
    };
}

/// <summary>A thin stroke along the middle of a line, with round ends. Its width and dashes are in line widths.</summary>
internal sealed record Core(Colour Colour, double Width, double[]? Dashes)
{
    /// <summary>The length of a dash that its round ends make a dot of. Some programs draw none of no length at all.</summary>
    public const double Dot = 0.01;
}
