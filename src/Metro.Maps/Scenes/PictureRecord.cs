using Metro.Maps.Geometry;
using Metro.Maps.Labels;
using Metro.Maps.Layout;
using Metro.Maps.Networks;
using Metro.Maps.Themes;

namespace Metro.Maps.Scenes;

/// <summary>Keeps a <see cref="PicturePlan"/> in a schematic's record, for the map's next edition.</summary>
/// <remarks>Each entry is a list of numbers in a stored order. One that makes no sense is passed over.</remarks>
internal static class PictureRecord
{
    private const string ScaleKey = "scale";

    // Each of these is followed by a station's or a panel's id.
    private const string LabelKey = "label ";
    private const string SideKey = "side ";
    private const string RoomKey = "room ";
    private const string UnnamedKey = "unnamed ";
    private const string NumberedKey = "numbered ";
    private const string PanelKey = "panel ";

    /// <summary>No name is this many ems from its station, nor any page this many layout units across.</summary>
    private const double Largest = 1e6;

    /// <summary>No picture's names are smaller than this, in layout units.</summary>
    private const double SmallestNames = Schematic.NameSize / 100;

    public static Dictionary<string, double[]> Write(PicturePlan plan, Network layout, Theme theme)
    {
        var stations = layout.StationPositions();
        var entries = new Dictionary<string, double[]>
        {
            [ScaleKey] = [plan.NameSize / theme.NameScale, plan.Pitch, plan.Margin, .. Numbers(plan.Content)],
        };
        Add(LabelKey, plan.Positions, Numbers);
        Add(SideKey, plan.AskedSides, side => [(int)side]);
        Add(RoomKey, plan.NameRooms.ToDictionary(room => room.Key, room => room.Value.Moved(stations[room.Key])), Numbers);
        AddIds(UnnamedKey, plan.Signage.Unnamed);
        AddIds(NumberedKey, plan.Signage.Numbered);
        Add(PanelKey, plan.Panels, panel => [panel.Anchor.Across, panel.Anchor.Down, .. Numbers(panel.Box)]);
        return entries.ToDictionary(entry => entry.Key, entry => Array.ConvertAll(entry.Value, Rounded));

        void AddIds(string key, IEnumerable<string> ids) =>
            Add(key, ids.Where(stations.ContainsKey).Order(StringComparer.Ordinal).ToDictionary(id => id), _ => []);

        void Add<T>(string key, IReadOnlyDictionary<string, T> byId, Func<T, double[]> numbers)
        {
            foreach (var (id, value) in byId)
            {
                entries[key + id] = numbers(value);
            }
        }
    }

    /// <summary>The plan of an earlier edition; null where it has none that makes sense.</summary>
    public static PicturePlan? Read(Network? placed, Theme theme)
    {
        var picture = placed?.Record?.Picture;
        var entries = picture?.Where(entry => entry.Value.All(number => Math.Abs(number) < Largest)).ToDictionary() ?? [];
        if (entries.GetValueOrDefault(ScaleKey) is not [var nameSize, var pitch, var margin, .. var page]
            || ReadBox(page) is not [var content])
        {
            return null;
        }

        var stations = Georeference.TakeOff(placed!).StationPositions();
        var hasSizes = nameSize is > SmallestNames and <= 1 && pitch is > 0 and <= Schematic.LinePitch && margin >= 0;
        return !hasSizes ? null : new PicturePlan(nameSize * theme.NameScale, pitch, content, margin)
        {
            Positions = All(LabelKey, ReadLabel),
            AskedSides = All(SideKey, ReadSide),
            NameRooms = All(RoomKey, ReadBox).Where(room => stations.ContainsKey(room.Key))
                .ToDictionary(room => room.Key, room => room.Value.Moved(-stations[room.Key])),
            Panels = All(PanelKey, ReadPanel),
            Signage = new Signage(Ids(UnnamedKey), Ids(NumberedKey)),
        };

        HashSet<string> Ids(string key) => [.. All<bool>(key, _ => [true]).Keys];

        // Each reader gives one value, or none.
        Dictionary<string, T> All<T>(string key, Func<double[], T[]> read) => (
            from entry in entries
            where entry.Key.StartsWith(key, StringComparison.Ordinal)
            from value in read(entry.Value)
            select (entry.Key[key.Length..], value)).ToDictionary();
    }

    /// <summary>A record's entries, with each station's id mapped.</summary>
    public static Dictionary<string, double[]> Renumbered(
        IReadOnlyDictionary<string, double[]> entries, Func<string, string> newId)
    {
        string[] ofStations = [LabelKey, SideKey, RoomKey, UnnamedKey, NumberedKey];
        return entries.ToDictionary(
            entry => Array.Find(ofStations, key => entry.Key.StartsWith(key, StringComparison.Ordinal)) is { } key
                ? key + newId(entry.Key[key.Length..])
                : entry.Key,
            entry => entry.Value);
    }

    /// <summary>Without the last digits, which would differ from one edition to the next, and without a negative zero.</summary>
    private static double Rounded(double number) => Math.Round(number, 9) + 0.0;

    private static double[] Numbers(Box box) => [box.Min.X, box.Min.Y, box.Max.X, box.Max.Y];

    private static double[] Numbers(LabelPosition label) =>
    [
        label.Towards.X, label.Towards.Y, label.Slant, label.Align, label.Rows, label.Offset.X, label.Offset.Y, label.Leader,
        .. label.BadgeOffset is { } badges ? [badges.X, badges.Y] : Array.Empty<double>(),
    ];

    private static Box[] ReadBox(double[] numbers) => numbers is [var left, var bottom, var right, var top]
        ? [Box.Around(new Vec(left, bottom), new Vec(right, top))]
        : [];

    private static LabelSide[] ReadSide(double[] numbers) =>
        numbers is [var side] && Enum.IsDefined((LabelSide)side) ? [(LabelSide)side] : [];

    private static PanelPlace[] ReadPanel(double[] numbers) =>
        numbers is [var across, var down, .. var corners] && ReadBox(corners) is [var box]
            ? [new PanelPlace(new PanelAnchor(across, down), box)]
            : [];

    private static LabelPosition[] ReadLabel(double[] numbers)
    {
        if (numbers is not
            [var towardsX, var towardsY, var slant, var align, var rows, var offsetX, var offsetY, var leader, .. var badges])
        {
            return [];
        }

        var towards = new Vec(towardsX, towardsY);
        var position = new LabelPosition(towards, (int)slant, (int)align, (int)rows, new Vec(offsetX, offsetY))
        {
            Leader = leader,
            BadgeOffset = badges is [var badgesX, var badgesY] ? new Vec(badgesX, badgesY) : null,
        };
        var makesSense = towards != default && slant is -1 or 0 or 1 && align is -1 or 0 or 1 && leader >= 0;
        return makesSense ? [position] : [];
    }
}
