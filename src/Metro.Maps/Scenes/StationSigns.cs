using System.Collections.Concurrent;
using Metro.Maps.Geometry;
using Metro.Maps.Labels;
using Metro.Maps.Networks;
using Metro.Maps.Pictures;
using Metro.Maps.Themes;

namespace Metro.Maps.Scenes;

/// <summary>A sign for a facility, as a map shows it.</summary>
/// <param name="Name">Its name in files, such as "step-free".</param>
/// <param name="Picture">What it shows.</param>
/// <param name="Text">What the legend says of it.</param>
internal sealed record FacilitySign(string Name, Picture Picture, string Text)
{
    /// <summary>An operator's wordmark may be this many times as wide as a sign is high.</summary>
    private const double Widest = 2.4;

    /// <summary>Its width over its height.</summary>
    public double Aspect => Math.Min(Widest, Picture.Bounds.Width / Picture.Bounds.Height);
}

/// <summary>Says which signs each station has, keeps room for them in its name, and paints them. Measures are in ems.</summary>
/// <remarks>They stand in the last row of the name, at the end that is away from the station.</remarks>
internal sealed class StationSigns(Network network, MapStyle style)
{
    /// <summary>A sign is as high as a row of a name, and its middle a little under half a capital above the baseline.</summary>
    private const double Height = 0.9, Rise = 0.33;

    /// <summary>From the name to its first sign, about a word space; and between signs, so that they read as a group.</summary>
    private const double NameGap = 0.28, SignGap = 0.12;

    /// <summary>The blue of the international symbol of access, light enough for a dark page.</summary>
    private static readonly Colour AccessBlue = new(0x15, 0x6f, 0xd0);

    private static readonly ConcurrentDictionary<string, Picture> BuiltIn = new();

    private readonly PosterOptions poster = style.Poster;
    private readonly List<string> names = style.Poster.IconNames;
    private readonly ConcurrentDictionary<string, FacilitySign> signs = [];
    private readonly ConcurrentDictionary<string, Picture> faded = [];

    /// <summary>Each sign that some station has.</summary>
    public IEnumerable<FacilitySign> Used =>
        network.Stations.SelectMany(Of).Distinct().OrderBy(sign => names.IndexOf(sign.Name));

    public List<FacilitySign> Of(Station station)
    {
        var asked = AskedFor(station);
        if (!poster.Icons && asked.Count == 0)
        {
            return [];
        }

        var stated = poster.Icons && !asked.Contains(PosterOptions.NoIcons)
            ? station.Facilities.Select(Facilities.Key).Except(poster.HiddenIcons)
            : [];
        var kept = stated.Concat(asked).Where(name => !asked.Contains(PosterOptions.Without + name));
        return [.. names.Intersect(kept).Select(Sign)];
    }

    /// <summary>A station's name, as wide as it is with its signs.</summary>
    public NameBlock WithRoom(Station station, NameBlock name)
    {
        if (name.Rows.Count == 0 || Of(station) is not { Count: > 0 } own)
        {
            return name;
        }

        var last = name.Rows.Last(row => !row.IsSecondLanguage);
        var room = NameGap + own.Sum(sign => (sign.Aspect * Height) + SignGap) - SignGap;
        return name with
        {
            Rows = [.. name.Rows.Select(row => row == last ? row with { SignRoom = room } : row)],
            Width = Math.Max(name.Width, last.Width + room),
        };
    }

    /// <param name="canvas">The page.</param>
    /// <param name="station">The station.</param>
    /// <param name="place">Where its name stands.</param>
    /// <param name="size">The size of names, in layout units.</param>
    /// <param name="isFaded">Whether its lines are faded.</param>
    public IEnumerable<Mark> Paint(Canvas canvas, Station station, LabelCandidate place, double size, bool isFaded)
    {
        foreach (var row in place.Block.Rows.Where(row => row.SignRoom > 0))
        {
            var half = place.Text.Half / size;
            var left = place.Align switch
            {
                < 0 => row.Width + NameGap - half.X,
                0 => ((row.Width - row.SignRoom) / 2) + NameGap,
                > 0 => half.X - row.Width - row.SignRoom,
            };
            foreach (var sign in Of(station))
            {
                var extent = new Vec(sign.Aspect, 1) * Height;
                var centre = place.Text.At(new Vec(left + (extent.X / 2), half.Y - row.Baseline + Rise) * size);
                var mark = canvas.Picture(isFaded ? Faded(sign) : sign.Picture, centre, extent * size);
                yield return mark with { Degrees = -45 * place.Slant, StationId = station.Id, Data = [("icon", sign.Name)] };
                left += extent.X + SignGap;
            }
        }
    }

    private static Picture ReadBuiltIn(string name)
    {
        using var drawing = typeof(StationSigns).Assembly.GetManifestResourceStream($"icons/{name}.svg")!;
        var content = new byte[drawing.Length];
        drawing.ReadExactly(content);
        return Picture.Read(content, name);
    }

    private FacilitySign Sign(string name)
    {
        if (!signs.TryGetValue(name, out var sign))
        {
            var own = poster.OwnIcons.GetValueOrDefault(name);
            var usual = Facilities.Keys.Contains(name) ? new MapWords(style)[name] : name;
            signs[name] = sign = new FacilitySign(name, own?.Picture ?? InTheme(name), NameWrapper.Unbroken(own?.Text ?? usual));
        }

        return sign;
    }

    /// <summary>The built-in signs are drawn white on black.</summary>
    private Picture InTheme(string name)
    {
        var (plate, symbol) = name == Facility.StepFree.Key() && !style.Theme.Patterned
            ? (AccessBlue, ColourMixing.White)
            : (style.Theme.Text, style.Theme.Background);
        return BuiltIn.GetOrAdd(name, ReadBuiltIn).Recoloured(colour => colour == default ? plate : symbol);
    }

    private Picture Faded(FacilitySign sign) => faded.TryGetValue(sign.Name, out var picture)
        ? picture
        : faded[sign.Name] = sign.Picture.Recoloured(colour => LinePaint.Fade(colour, style.Theme));

    /// <summary>The signs that the style adds or takes away by a station's name, or by those of its merged parts.</summary>
    private List<string> AskedFor(Station station)
    {
        var former = station.FormerNames.Where(poster.StationIcons.ContainsKey)
            .Where(name => !network.Stations.SelectMany(network.Names.Keys).Contains(name));
        var keys = former.Append(network.Names.KeyIn(station, poster.StationIcons)).OfType<string>();
        return [.. keys.SelectMany(key => poster.StationIcons[key])];
    }
}
