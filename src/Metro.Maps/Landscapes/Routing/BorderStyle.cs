namespace Metro.Maps.Landscapes.Routing;

/// <summary>What a kind of border keeps clear of, and how simple it is. Lengths and costs are in ems of border.</summary>
/// <param name="Clearance">How far it keeps from symbols, tracks and names.</param>
/// <param name="Spacing">How far it keeps from other borders, and from other parts of itself.</param>
/// <param name="Leeway">How far it may stray from its first, rough course.</param>
/// <param name="Fidelity">The cost of an em of it that strays so far.</param>
/// <param name="Bend">The cost of a turn of 45°.</param>
internal sealed record BorderStyle(float Clearance, float Spacing, float Leeway, float Fidelity, float Bend)
{
    /// <summary>The cost of an em of border on a station's symbol, which is far more than any way round.</summary>
    private const float OnSymbol = 150;

    /// <summary>The cost of an em of border along a track, so that it crosses squarely and no more often than it must.</summary>
    private const float OnTrack = 4;

    /// <summary>The cost of an em of border behind a name or a panel, which stays legible.</summary>
    private const float OnText = 4;

    /// <summary>The most that an em costs for being near ink, which draws a border to the middle of a gap.</summary>
    private const float NearInk = 0.5f;

    /// <summary>A river keeps the larger of its meanders, by which people know it.</summary>
    public static BorderStyle River { get; } = new(Clearance: 1, Spacing: 1.3f, Leeway: 7, Fidelity: 3, Bend: 5);

    public static BorderStyle Shore { get; } = new(Clearance: 0.7f, Spacing: 1.3f, Leeway: 7, Fidelity: 2, Bend: 8);

    public static BorderStyle Zone { get; } = new(Clearance: 0.5f, Spacing: 1.2f, Leeway: 7, Fidelity: 0.4f, Bend: 8);

    /// <summary>For each corner of a sheet's grid, the cost of an em of border there.</summary>
    public float[] Prices(InkedPage sheet)
    {
        var symbols = sheet.Clearance(sheet.Symbols);
        var tracks = sheet.Clearance(sheet.Tracks);
        var texts = sheet.Clearance([.. sheet.Names.Select(name => name.Box), .. sheet.Panels.Select(box => box.Grown(1, 1))]);
        return sheet.Cells.Corners.Map(corner => 1
            + (OnSymbol * Intrusion(symbols[corner]) * Intrusion(symbols[corner]))
            + (OnTrack * MathF.Sqrt(Intrusion(tracks[corner])))
            + (OnText * MathF.Sqrt(Intrusion(texts[corner])))
            + (NearInk / (1 + Math.Min(tracks[corner], texts[corner]))));
    }

    /// <summary>From 0 at the clearance to 1 on the ink.</summary>
    private float Intrusion(float distance) => Math.Max(0, 1 - (distance / Clearance));
}
