using System.Collections.Immutable;
using Metro.Maps.Geometry;
using Metro.Maps.Layout;
using Metro.Maps.Lines;
using Metro.Maps.Networks;
using Metro.Maps.Themes;

namespace Metro.Maps.Labels;

/// <summary>The sizes and the page that a map's labels take over from an earlier map. Measures are in layout units.</summary>
/// <param name="NameSize">The size of names.</param>
/// <param name="Pitch">The pitch of lines.</param>
/// <param name="Content">The page without its margins.</param>
/// <param name="IsFixed">Whether the page cannot grow, as for a variant, which must lie over the others.</param>
internal sealed record SceneScale(double NameSize, double Pitch, Box Content, bool IsFixed)
{
    /// <summary>By station id, the room for its name that an interchange's ring was drawn towards.</summary>
    public IReadOnlyDictionary<string, Box> NameRooms { get; init; } = ImmutableDictionary<string, Box>.Empty;
}

/// <summary>
/// Places every label, at the largest size that leaves the names level, and draws the lines with a pen to suit.
/// </summary>
/// <remarks>
/// Sizes are tried downwards from the one that the layout made room for. The best is the largest after a charge for each name
/// that slants or needs a leader, so that one name with no room does not shrink all the others.
/// </remarks>
/// <param name="schematic">The layout.</param>
/// <param name="strokes">Its network as it is drawn.</param>
/// <param name="theme">The look of lines and symbols.</param>
/// <param name="labelOf">What stands beside a station.</param>
/// <param name="earlier">What an earlier map hands down, if there is one.</param>
internal sealed class LabelPlacer(
    Schematic schematic, Network strokes, Theme theme, Func<StationSymbol, Label> labelOf, SceneScale? earlier = null)
{
    /// <summary>
    /// The first size where the layout kept no room, in layout units: what fits between stations one unit apart.
    /// </summary>
    private const double LargestUnplanned = 0.62;

    // Each size is from 70% to 96% of the one before. The more flaws a size has, the longer the step.
    private const double LongestStep = 0.7;
    private const double ShortestStep = 0.96;
    private const double StepPerCharge = 0.4;

    /// <summary>Names shrink to no less than this share of the first size, even where stations lie on each other.</summary>
    private const double SmallestShare = 0.05;

    // The charges: 1% of names that slant or are on the far side is as bad as names 4% smaller, and so on.
    private const double MakeshiftCharge = 4;
    private const double LeaderCharge = 24;
    private const double UnplacedCharge = 32;

    /// <summary>On a smaller map, a flawed name counts as one in this many, or it would outweigh any size.</summary>
    private const int FewestCounted = 100;

    /// <summary>The share of those charges where no room was kept for names, and some flaws are to be expected.</summary>
    private const double Leniency = 0.2;

    /// <summary>
    /// Lines get thinner with the names in steps of this ratio, so that they are not drawn anew for every size.
    /// </summary>
    private const double PenStep = 0.85;

    /// <summary>To avoid a few crossed names, smaller sizes are tried, each this share of the one before.</summary>
    private const double RetryStep = 0.87;
    private const int FewCrossings = 3, MostRetries = 10;

    /// <summary>The labels that all those tries may place. On a large map, one crossed name is no reason to shrink all.</summary>
    private const int RetriedLabels = 800;

    private LabelContext? context;
    private Label[]? labels;

    /// <summary>The size that is tried first, and that names have where all is well.</summary>
    public double WantedSize { get; } =
        earlier?.NameSize ?? theme.NameScale * (schematic.NameBoxes.Count > 0 ? Schematic.NameSize : LargestUnplanned);

    /// <summary>By station id, the room that this layout kept for its name, or else that an earlier one did.</summary>
    public Dictionary<string, Box> NameRooms { get; } = schematic.NameBoxes.Select(room =>
        KeyValuePair.Create(room.Key, room.Value.Text))
        .Concat(earlier?.NameRooms ?? ImmutableDictionary<string, Box>.Empty).DistinctBy(room => room.Key).ToDictionary();

    /// <summary>Every label in its place.</summary>
    public LabelPlacement Place()
    {
        var best = PlaceAt(WantedSize);
        var (last, bestMerit) = (best, Merit(best));
        while (NextSize(last) > SmallestShare * WantedSize && Math.Log(NextSize(last)) > bestMerit)
        {
            last = PlaceAt(NextSize(last));
            if (Merit(last) > bestMerit)
            {
                (best, bestMerit) = (last, Merit(last));
            }
        }

        return WithWishes(Completed(best));
    }

    /// <summary>Places the last labels. If a leader then strikes through a name, smaller names may avoid that.</summary>
    private LabelPlacement Completed(LabelPlacement placement)
    {
        var (last, crossings) = (placement, placement.Complete());
        var retries = Math.Min(MostRetries, RetriedLabels / Math.Max(1, placement.Placed.Count));
        for (var retry = 0; crossings > 0 && retry < retries; retry++)
        {
            last = PlaceAt(last.Size * (crossings > FewCrossings ? LongestStep : RetryStep));
            crossings = last.Complete();
        }

        return crossings == 0 ? last : placement;
    }

    /// <summary>The labels at one size, as if the user had asked for no sides.</summary>
    private LabelPlacement PlaceAt(double size)
    {
        var pitch = earlier?.Pitch ?? PitchFor(size);
        if (context?.Lines.Pen.Pitch != pitch)
        {
            var pen = new StrokeMetrics(pitch, theme.LineWidth * pitch, theme.CornerRadius * theme.LineWidth * pitch);
            context = new LabelContext(new LineGeometry(strokes, pen, theme.Dots, NameRooms))
            {
                Page = earlier?.Content ?? schematic.Page,
                Limit = earlier is { IsFixed: true } ? earlier.Content.Grown(earlier.NameSize) : null,
                Reserved = schematic.NameBoxes,
                ReservedSize = WantedSize,
            };
        }

        labels ??= [.. context.Lines.Symbols.Select(labelOf)];
        return new LabelPlacement(context, [.. labels.Select(label => label with { Side = null })], size);
    }

    /// <summary>Moves the names whose side the user asks for. All others stay, unless they are in the way.</summary>
    private LabelPlacement WithWishes(LabelPlacement free)
    {
        if (Array.TrueForAll(labels!, label => label.Side is null))
        {
            return free;
        }

        var wished = labels!.Select((label, station) => label with { Earlier = free.PositionOf(station) });
        var placement = new LabelPlacement(free.Context, [.. wished], free.Size);
        placement.Complete();
        return placement;
    }

    private double PitchFor(double size)
    {
        var share = size / (Schematic.NameSize * Math.Min(1, theme.NameScale));
        var steps = Math.Max(0, Math.Floor(Math.Log(share, PenStep) + 1e-9));
        return Schematic.LinePitch * Math.Pow(PenStep, steps);
    }

    private double NextSize(LabelPlacement last) =>
        last.Size * Math.Clamp(Math.Exp(-StepPerCharge * Charge(last)), LongestStep, ShortestStep);

    private double Merit(LabelPlacement placement) => Math.Log(placement.Size) - Charge(placement);

    /// <summary>What a placement's flaws are worth, as the logarithm of a ratio of sizes. One that it inherits is free.</summary>
    private double Charge(LabelPlacement placement)
    {
        var total = placement.Placed.Sum(label => label switch
        {
            null => UnplacedCharge,
            { IsKept: true } => 0,
            { Leader: not null } => LeaderCharge,
            { Slant: not 0 } or { IsOnFarSide: true } => MakeshiftCharge,
            _ => 0,
        });
        var isStrict = schematic.NameBoxes.Count > 0 && earlier is null;
        return (isStrict ? 1 : Leniency) * total / Math.Max(FewestCounted, placement.Placed.Count);
    }
}
