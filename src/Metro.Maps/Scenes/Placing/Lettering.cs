using Metro.Maps.Geometry;
using Metro.Maps.Labels;
using Metro.Maps.Layout;
using Metro.Maps.Lines;
using Metro.Maps.Networks;
using Metro.Maps.Themes;

namespace Metro.Maps.Scenes.Placing;

/// <summary>Gives a picture its size of names and a pen to suit, and sets its labels.</summary>
/// <remarks>
/// A layout that kept room for all names has decided their size. Any other gets the largest size after a charge for each name
/// that slants or needs a leader, so that one name with no room does not shrink all the others.
/// </remarks>
/// <param name="schematic">The layout.</param>
/// <param name="strokes">Its network as it is drawn.</param>
/// <param name="theme">The look of lines and symbols.</param>
/// <param name="labelOf">What stands beside a station.</param>
/// <param name="earlier">What an earlier map hands down, if there is one.</param>
internal sealed class Lettering(
    Schematic schematic, Network strokes, Theme theme, Func<StationSymbol, Label> labelOf, PicturePlan? earlier)
{
    /// <summary>The first size where no room was kept, in layout units: what fits between stations one unit apart.</summary>
    private const double LargestUnplanned = 0.62;

    // Each size is from 70% to 94% of the one before. The more flaws a size has, the longer the step.
    private const double LongestStep = 0.7;
    private const double ShortestStep = 0.94;
    private const double StepPerCharge = 0.4;

    /// <summary>Names shrink to no less than this share of the first size, even where stations lie on each other.</summary>
    private const double SmallestShare = 0.03;

    /// <summary>A size at which more names than this have no level place, even with no other name about, is not tried.</summary>
    private const double MostShutOut = 0.25;

    // The charges: 1% of names on leaders is as bad as names 5% smaller, and so on.
    private const double SlantCharge = 0.8;
    private const double LeaderCharge = 5;
    private const double CrossingCharge = 60;

    /// <summary>On a smaller map, a name that slants or leads counts as one in this many, lest it outweigh any size.</summary>
    private const int FewestCounted = 100;

    /// <summary>Lines get thinner with the names in steps of this ratio, so as not to be drawn anew for every size.</summary>
    private const double PenStep = 0.85;

    private readonly Dictionary<string, Vec> stations = schematic.Network.StationPositions();
    private DrawnSites? map;
    private Label[]? labels;

    /// <summary>The size that names have where all is well.</summary>
    public double WantedSize { get; } = earlier?.NameSize ?? theme.NameScale
        * (schematic.NameBoxes.Count > 0 ? Schematic.NameSize * schematic.Signage.NameScale : LargestUnplanned);

    /// <summary>By station id, the room that this layout kept for its name, or else an earlier one, from the station.</summary>
    public Dictionary<string, Box> NameRooms => field ??= schematic.NameBoxes
        .Where(room => (earlier is null || !room.Value.IsKept) && stations.ContainsKey(room.Key))
        .Select(room => KeyValuePair.Create(room.Key, room.Value.Text.Bounds.Moved(-stations[room.Key])))
        .Concat(earlier?.NameRooms.Where(room => stations.ContainsKey(room.Key)) ?? [])
        .DistinctBy(room => room.Key).ToDictionary();

    public LabelPlacement Place()
    {
        // A restart keeps most names where they were, with no new room for any that have grown.
        var hasRoomForAll = schematic.NameBoxes.Count > 0 && !schematic.NameBoxes.Values.Any(room => room.IsKept);

        // After a drag, a few names on leaders are better than all names smaller.
        if (!hasRoomForAll && !schematic.IsDragged)
        {
            return AtBestSize();
        }

        var placer = PlacerFor(WantedSize);
        placer.Negotiate();
        placer.Complete();
        return Finished(placer);
    }

    /// <summary>What a placement's flaws are worth, as the logarithm of a ratio of sizes. One that it inherits is free.</summary>
    private static double Charge(LabelPlacer placer, int crossings)
    {
        var total = placer.Places.Sum(place => place switch
        {
            { IsKept: true } => 0,
            null or { Leader: not null } => LeaderCharge,
            { Slant: not 0 } => SlantCharge,
            _ => 0,
        });
        return (total / Math.Max(FewestCounted, placer.Places.Count)) + (CrossingCharge * crossings / placer.Places.Count);
    }

    private LabelPlacement AtBestSize()
    {
        LabelPlacement? best = null;
        var bestMerit = double.NegativeInfinity;
        for (var size = WantedSize; best is null || (Math.Log(size) > bestMerit && size > SmallestShare * WantedSize);)
        {
            var placer = PlacerFor(size);
            if (placer.ShareShutOut > MostShutOut && size * LongestStep > SmallestShare * WantedSize)
            {
                size *= LongestStep;
                continue;
            }

            placer.Negotiate();
            var charge = Charge(placer, crossings: 0);
            var next = size * Math.Clamp(Math.Exp(-StepPerCharge * charge), LongestStep, ShortestStep);

            // Long leaders take time to find, and are not sought at a size that is plainly too large.
            var isHopeless = next <= LongestStep * size && next > SmallestShare * WantedSize;
            if (!isHopeless && Math.Log(size) - charge > bestMerit)
            {
                var merit = Math.Log(size) - Charge(placer, placer.Complete());
                best = merit > bestMerit ? Finished(placer) : best;
                bestMerit = Math.Max(merit, bestMerit);
            }

            size = next;
        }

        return best;
    }

    private LabelPlacer PlacerFor(double size)
    {
        var pitch = earlier?.Pitch ?? PitchFor(size);
        if (map?.Lines.Pen.Pitch != pitch)
        {
            var pen = new StrokeMetrics(pitch, theme.LineWidth * pitch, theme.CornerRadius * theme.LineWidth * pitch)
            {
                TickScale = schematic.Signage.NameScale,
            };
            var rooms = NameRooms.ToDictionary(room => room.Key, room => room.Value.Moved(stations[room.Key]));
            map = new DrawnSites(new LineGeometry(strokes, pen, theme.Dots, rooms));
        }

        labels ??= [.. map.Lines.Symbols.Select(labelOf)];
        var hasFixedPage = earlier is { IsForVariant: true } || schematic.IsDragged;
        var limit = hasFixedPage ? earlier?.Content.Grown(earlier.NameSize) : null;
        var rules = new Legibility(map, size, earlier?.Content ?? schematic.Page, limit, schematic.IsWaterIn);
        return new LabelPlacer(map, labels, schematic.NameBoxes, size, rules);
    }

    private LabelPlacement Finished(LabelPlacer placer)
    {
        var hadPlaces = schematic.NameBoxes.Count > 0 || earlier is not null;
        return new(map!, labels!, [.. placer.Places.OfType<LabelCandidate>()], placer.Size, hadPlaces ? placer.Moved : 0);
    }

    private double PitchFor(double size)
    {
        var share = size / (Schematic.NameSize * Math.Min(1, theme.NameScale));
        var steps = Math.Max(0, Math.Floor(Math.Log(share, PenStep) + 1e-9));
        return Schematic.LinePitch * Math.Pow(PenStep, steps);
    }
}
