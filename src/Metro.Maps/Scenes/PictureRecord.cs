using System.Collections.Immutable;
using Metro.Maps.Geometry;
using Metro.Maps.Labels;
using Metro.Maps.Layout;
using Metro.Maps.Networks;
using Metro.Maps.Themes;

namespace Metro.Maps.Scenes;

/// <summary>
/// Keeps a picture's sizes and the places of its labels and panels in a schematic's record, for its next edition.
/// </summary>
internal static class PictureRecord
{
    private const string ScaleKey = "scale", LabelKey = "label ", PanelKey = "panel ", RoomKey = "room ";

    /// <summary>No name is this many ems from its station, nor any page this many layout units across.</summary>
    private const double Largest = 1e6;

    public static Dictionary<string, double[]> Write(PicturePlan plan, Theme theme)
    {
        var (scale, content) = (plan.Scale, plan.Scale.Content);
        var entries = new Dictionary<string, double[]>
        {
            [ScaleKey] = [scale.NameSize / theme.NameScale, scale.Pitch, plan.Margin, .. Corners(content)],
        };
        foreach (var (id, label) in plan.Positions)
        {
            double[] badges = label.BadgeOffset is { } offset ? [offset.X, offset.Y] : [];
            entries[LabelKey + id] =
                [label.Towards.X, label.Towards.Y, label.Slant, label.Align, label.Rows, label.Offset.X, label.Offset.Y,
                    label.Leader, .. badges];
        }

        foreach (var (id, (anchor, box)) in plan.Panels)
        {
            entries[PanelKey + id] = [anchor.Across, anchor.Down, .. Corners(box)];
        }

        foreach (var (id, room) in scale.NameRooms)
        {
            entries[RoomKey + id] = Corners(room);
        }

        return entries.ToDictionary(entry => entry.Key, entry => Array.ConvertAll(entry.Value, Rounded));
    }

    /// <summary>
    /// The plan of an earlier edition; null where it has none that makes sense, or the page has been laid out anew.
    /// </summary>
    public static PicturePlan? Read(SchematicRecord? record, Schematic layout, Theme theme)
    {
        var entries = record?.Picture.Where(entry => entry.Value.All(number => Math.Abs(number) < Largest)).ToDictionary() ?? [];
        if (layout.Page != record?.Page || entries.GetValueOrDefault(ScaleKey) is not
            [> Schematic.NameSize / 100 and <= 1 and var size, > 0 and <= Schematic.LinePitch and var pitch,
                >= 0 and var margin, _, _, _, _] scale)
        {
            return null;
        }

        var (labels, panels) = (new Dictionary<string, LabelPosition>(), new Dictionary<string, PanelPlace>());
        foreach (var (key, numbers) in entries)
        {
            if (key.StartsWith(LabelKey, StringComparison.Ordinal) && Label(numbers) is { } label)
            {
                labels[key[LabelKey.Length..]] = label;
            }
            else if (key.StartsWith(PanelKey, StringComparison.Ordinal) && numbers is [var across, var down, _, _, _, _])
            {
                panels[key[PanelKey.Length..]] = new PanelPlace(new PanelAnchor(across, down), BoxAtEnd(numbers));
            }
        }

        var sizes = new SceneScale(size * theme.NameScale, pitch, BoxAtEnd(scale), IsFixed: false)
        {
            NameRooms = entries.Where(entry => entry.Key.StartsWith(RoomKey, StringComparison.Ordinal) && entry.Value.Length == 4)
                .ToDictionary(entry => entry.Key[RoomKey.Length..], entry => BoxAtEnd(entry.Value)),
        };
        return new PicturePlan(sizes, margin, ImmutableDictionary<string, (int, Colour)>.Empty, labels, panels);
    }

    /// <summary>Without the last digits, which would differ from one edition to the next, and without a negative zero.</summary>
    private static double Rounded(double number) => Math.Round(number, 9) + 0.0;

    private static double[] Corners(Box box) => [box.Min.X, box.Min.Y, box.Max.X, box.Max.Y];

    private static Box BoxAtEnd(double[] numbers) =>
        Box.Around(new Vec(numbers[^4], numbers[^3]), new Vec(numbers[^2], numbers[^1]));

    private static LabelPosition? Label(double[] numbers) =>
        numbers is [var x, var y, (-1 or 0 or 1) and var slant, (-1 or 0 or 1) and var align, var rows, var right, var up,
            >= 0 and var leader, .. var badges]
            ? new LabelPosition(new Vec(x, y), (int)slant, (int)align, (int)rows, new Vec(right, up))
            {
                Leader = leader,
                BadgeOffset = badges is [var badgeRight, var badgeUp] ? new Vec(badgeRight, badgeUp) : null,
            }
            : null;
}
