using Metro.Maps.Geometry;
using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.Assembly;

/// <summary>
/// Takes off the names of stops what only tells the platforms of one station apart: a direction, a number or a line's code.
/// </summary>
/// <remarks>
/// The evidence is a twin: a stop nearby whose name is the same but for the mark. So "Centrum 05" and "Alder - Ab" lose their
/// marks, and "Terminal 2" does not.
/// </remarks>
internal sealed class PlatformMarks
{
    /// <summary>In metres. The platforms of one station lie this near each other.</summary>
    private const double Reach = 250;

    /// <summary>In metres. The platforms of two lines at an interchange may lie further apart.</summary>
    private const double InterchangeReach = 400;

    /// <summary>More stops within reach are no station but a heap of placeholders, and only the nearest are compared.</summary>
    private const int MostNeighbours = 50;

    /// <summary>With this share of the stops beside a twin with another number, the publisher numbers all platforms.</summary>
    private const double NumberedShare = 0.4;

    /// <summary>Fewer numbered twins are no custom.</summary>
    private const int FewestNumbered = 8;

    /// <summary>
    /// Any other mark must tell the two directions apart at this many stations, and at half of those that have it.
    /// </summary>
    private const int FewestStations = 3;

    /// <summary>A mark such as "towards Town Hall" has up to this many words.</summary>
    private const int LongestMark = 5;

    private readonly List<Route> routes;
    private readonly ILookup<Stop, int> callers;
    private readonly List<Stop> stops;
    private readonly NearIndex<Stop> index;

    /// <summary>The sum of the directions in which ordered routes pass each stop.</summary>
    private readonly Dictionary<Stop, Vec> headings = [];

    private PlatformMarks(List<Route> routes)
    {
        this.routes = routes;
        callers = routes.SelectMany((route, r) => route.Stops.Select(stop => (stop, r)))
            .ToLookup(call => call.stop, call => call.r);
        stops = [.. callers.Select(calls => calls.Key).Where(stop => stop.Name is not null)];
        index = new NearIndex<Stop>(stops, stop => stop.Position);
        foreach (var calls in routes.Where(route => route.Order != StopOrder.Unknown).Select(route => route.Stops))
        {
            for (var i = 0; i < calls.Count; i++)
            {
                var step = calls[Math.Min(i + 1, calls.Count - 1)].Position - calls[Math.Max(i - 1, 0)].Position;
                headings[calls[i]] = headings.GetValueOrDefault(calls[i]) + (step == default ? step : step.Unit);
            }
        }
    }

    public static void Remove(List<Route> routes)
    {
        var marks = new PlatformMarks(routes);
        marks.stops.ForEach(stop => Rename(stop, Names.WithoutPlatform(stop.Name!)));
        marks.RemoveLineCodes();
        marks.RemoveNumbers();
        marks.RemoveDirections();
    }

    /// <summary>Shortens a stop's name, and its translations likewise.</summary>
    private static void Rename(Stop stop, string stem)
    {
        var name = stop.Name!;
        if (stem != name)
        {
            var mark = name.StartsWith(stem, StringComparison.Ordinal) ? name[stem.Length..] : name[..^stem.Length];
            stop.Translations = stop.Translations.ToDictionary(entry => entry.Key, entry => WithoutMark(entry.Value, mark));
            stop.Name = stem;
        }
    }

    /// <summary>A translation keeps the mark's number or code, and may have a word of its own for "platform" before it.</summary>
    private static string WithoutMark(string translation, string mark)
    {
        var (plain, words) = (Names.WithoutPlatform(translation), Names.Words(mark));
        if (plain != translation || words.Length == 0)
        {
            return plain;
        }

        var splits = NameSplit.AtEnd(translation, LongestMark).ToList();
        var stem = splits.Where(split => split.Mark == string.Concat(words))
            .Concat(splits.Where(split => split.Mark == words[^1]))
            .Select(split => split.Stem).FirstOrDefault();
        return stem is null ? translation : words.Length > 1 ? NameSplit.WithoutLowerCaseEnding(stem) : stem;
    }

    private static bool IsNumber(string word) =>
        word is [>= 'A' and <= 'Z'] or [>= '0' and <= '9'] or [(>= 'A' and <= 'Z') or (>= '0' and <= '9'), >= '0' and <= '9'];

    private static string? WithoutNumber(Stop stop)
    {
        var space = stop.Name!.LastIndexOf(' ');
        var isNumbered = space > 0 && IsNumber(stop.Name[space..].Trim(' ', '(', ')', '[', ']'));
        return isNumbered && stop.Name[..space].TrimEnd(' ', ',', '-', '–') is { Length: > 0 } stem ? stem : null;
    }

    private IEnumerable<Stop> Neighbours(Stop stop, double metres) =>
        index.Near(stop.Position, metres).Take(MostNeighbours).Select(hit => hit.Item).Where(other => other.Name != stop.Name);

    private IEnumerable<string> LinesAt(Stop stop) => callers[stop].Select(route => routes[route].Name.Label).Distinct();

    private bool ShareARoute(Stop one, Stop other) => callers[one].Intersect(callers[other]).Any();

    /// <summary>"Market M1" on line M1 and "Market (Line 2)" on line 2 are both "Market".</summary>
    private void RemoveLineCodes()
    {
        var stems = stops.ToDictionary(stop => stop, WithoutLineCode);
        var coded = stops.FindAll(stop => stems[stop].Count > 0);
        IEnumerable<string> Readings(Stop stop) => stems[stop].Append(stop.Name!).Select(Names.Key);
        string? SharedStem(Stop stop)
        {
            var others = Neighbours(stop, InterchangeReach).Where(other => !LinesAt(stop).Intersect(LinesAt(other)).Any())
                .SelectMany(Readings).ToHashSet();
            return stems[stop].Find(stem => others.Contains(Names.Key(stem)));
        }

        // Where most names have a code, those of plain stations lose it too.
        var isCustom = coded.Count >= Math.Max(FewestNumbered, 2 * NumberedShare * stops.Count);
        var renamed = coded.ConvertAll(stop => (Stop: stop, Stem: SharedStem(stop) ?? (isCustom ? stems[stop][0] : stop.Name!)));
        renamed.ForEach(change => Rename(change.Stop, change.Stem));
    }

    /// <summary>The readings of a name without a mark that names one of the stop's own lines, longest first.</summary>
    private List<string> WithoutLineCode(Stop stop)
    {
        var labels = LinesAt(stop).Select(Names.Key).Where(label => label.Length > 0).ToList();
        var name = Names.Key(stop.Name!);
        if (!labels.Exists(label => name.Contains(label, StringComparison.Ordinal)))
        {
            return [];
        }

        // A station's code is its line's, followed by a number: "NS24". A line's may follow a letter: "L5".
        bool IsCode(string word) => labels.Exists(label => word == label || (char.IsDigit(label[0])
            ? word.Length == label.Length + 1 && char.IsLetter(word[0]) && word[1..] == label
            : !char.IsDigit(label[^1]) && word.TrimEnd("0123456789".ToCharArray()) == label));
        return [.. NameSplit.AtEnd(stop.Name!, LongestMark).Concat(NameSplit.AtStart(stop.Name!, 1))
            .Where(split => labels.Contains(split.Mark) || split.Words.Any(IsCode))
            .Where(split => split.Stem.Any(char.IsLetter) && (split.Words.Length <= 2 || split.IsSetOff))
            .OrderByDescending(split => split.IsSetOff).Select(split => split.Stem)];
    }

    /// <summary>
    /// A number or letter is a platform's where a line uses one in each direction, or much of the network has them.
    /// </summary>
    private void RemoveNumbers()
    {
        var stems = stops.ToDictionary(stop => stop, WithoutNumber);
        var numbered = stops.FindAll(stop => stems[stop] is not null);
        var twins = numbered.ToDictionary(
            stop => stop, stop => Neighbours(stop, Reach).Where(other => stems[other] == stems[stop]).ToList());
        bool AreTwoDirections(Stop one, Stop other) => LinesAt(one).Intersect(LinesAt(other)).Any() && !ShareARoute(one, other);

        var isCustom = numbered.Count(stop => twins[stop].Count > 0) >= Math.Max(FewestNumbered, NumberedShare * callers.Count);
        var platforms = isCustom ? numbered : numbered.Where(stop => twins[stop].Exists(other => AreTwoDirections(stop, other)))
            .SelectMany(stop => twins[stop].Append(stop)).Distinct().ToList();
        platforms.ForEach(stop => Rename(stop, stems[stop]!));
    }

    /// <summary>A direction is whatever ending tells apart, again and again, the twins that opposite trips use.</summary>
    private void RemoveDirections()
    {
        var splits = stops.ToDictionary(stop => stop, stop => NameSplit.AtEnd(stop.Name!, LongestMark).ToList());
        var twinned = (
            from stop in stops
            where splits[stop].Count > 0
            from other in Neighbours(stop, Reach)
            where AreOpposite(stop, other)
            from split in splits[stop].Where(split => split.Stem == other.Name
                || splits[other].Exists(rival => rival.Stem == split.Stem && rival.Mark != split.Mark)).Take(1)
            select (split.Mark, split.Stem)).Distinct().CountBy(twin => twin.Mark).ToDictionary();
        var uses = splits.Values.SelectMany(all => all).Select(split => (split.Mark, split.Stem)).Distinct()
            .CountBy(use => use.Mark).ToDictionary();
        bool IsDirection(string mark) => twinned.GetValueOrDefault(mark) >= Math.Max(FewestStations, uses[mark] / 2.0);

        foreach (var stop in stops)
        {
            var split = splits[stop].FindLast(split => IsDirection(split.Mark));
            Rename(stop, split is null ? stop.Name! : NameSplit.WithoutConnective(split.Stem));
        }
    }

    /// <summary>Where no route gives an order, two stops of one line that lie so near each other can only be twins.</summary>
    private bool AreOpposite(Stop one, Stop other) =>
        headings.TryGetValue(one, out var heading) && headings.TryGetValue(other, out var otherHeading)
            ? heading.Dot(otherHeading) < 0
            : LinesAt(one).Intersect(LinesAt(other)).Any();
}
