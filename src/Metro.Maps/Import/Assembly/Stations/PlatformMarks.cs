using Metro.Maps.Geometry;
using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.Assembly.Stations;

/// <summary>
/// Finds the words in the names of stops that only tell the platforms of one station apart: a direction, a number or a line's
/// code.
/// </summary>
/// <remarks>
/// The evidence is a twin: a stop nearby whose name is the same but for the mark, where the rest names that place and no other.
/// So "Centrum 05" and "Alder - Ab" have marks, and "Terminal 2" and "Broadway / Main" have none.
/// </remarks>
internal sealed class PlatformMarks
{
    /// <summary>A mark such as "towards Town Hall" has up to this many words.</summary>
    public const int LongestMark = 5;

    /// <summary>In metres. The platforms of one station lie this near each other.</summary>
    private const double Reach = 250;

    /// <summary>In metres. The platforms of two lines at an interchange may lie further apart.</summary>
    private const double InterchangeReach = 400;

    /// <summary>More stops within reach are no station but a heap of placeholders, and only the nearest are compared.</summary>
    private const int MostNeighbours = 50;

    /// <summary>With this share of the stops beside a twin with another number, the publisher numbers all platforms.</summary>
    private const double NumberedShare = 0.4;

    /// <summary>With this share of the names holding a line's code, the publisher codes all stations.</summary>
    private const double CodedShare = 0.8;

    /// <summary>Fewer such stops are no custom.</summary>
    private const int FewestOfACustom = 8;

    /// <summary>
    /// Any other mark must tell the two directions apart at this many stations, and at half of those that have it.
    /// </summary>
    private const int FewestStations = 3;

    private readonly List<Route> routes;
    private readonly ILookup<Stop, int> callers;
    private readonly List<Stop> stops;
    private readonly NearIndex<Stop> index;

    /// <summary>Each named stop's name, without the marks that are found so far.</summary>
    private readonly Dictionary<Stop, string> names;

    /// <summary>The sum of the directions in which ordered routes pass each stop.</summary>
    private readonly Dictionary<Stop, Vec> headings = [];

    private PlatformMarks(List<Route> routes)
    {
        this.routes = routes;
        callers = routes.SelectMany((route, r) => route.Stops.Select(stop => (stop, r)))
            .ToLookup(call => call.stop, call => call.r);
        stops = [.. callers.Select(calls => calls.Key).Where(stop => stop.Name is not null)];
        names = stops.ToDictionary(stop => stop, stop => Names.WithoutPlatform(Names.WithoutNote(stop.Name!)));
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

    /// <summary>The name of each named stop of the routes, without its marks.</summary>
    public static Dictionary<Stop, string> NamesWithout(List<Route> routes)
    {
        var marks = new PlatformMarks(routes);
        marks.RemoveLineCodes();
        marks.RemoveNumbers();
        marks.RemoveDirections();
        return marks.names;
    }

    private static bool IsNumber(string word) =>
        word is [>= 'A' and <= 'Z'] or [>= '0' and <= '9'] or [(>= 'A' and <= 'Z') or (>= '0' and <= '9'), >= '0' and <= '9'];

    private static string? WithoutNumber(string name)
    {
        var space = name.LastIndexOf(' ');
        var isNumbered = space > 0 && IsNumber(name[space..].Trim(' ', '(', ')', '[', ']'));
        return isNumbered && name[..space].TrimEnd(' ', ',', '-', '–') is { Length: > 0 } stem ? stem : null;
    }

    /// <summary>
    /// The stems whose stops all lie at one place. Any other is a street, and the rest of the name says where on it.
    /// </summary>
    private static HashSet<string> OfOnePlace(IEnumerable<(string Stem, Stop Stop)> readings) => [.. readings
        .GroupBy(reading => reading.Stem, reading => reading.Stop.Position)
        .Where(places => MergeEvidence.Width(Box.Around(places)) <= 2 * Reach).Select(places => places.Key)];

    private IEnumerable<Stop> Neighbours(Stop stop, double metres) => index.Near(stop.Position, metres).Take(MostNeighbours)
        .Select(hit => hit.Item).Where(other => names[other] != names[stop]);

    private IEnumerable<string> LinesAt(Stop stop) => callers[stop].Select(route => routes[route].Name.Label).Distinct();

    private bool ShareALine(Stop one, Stop other) => LinesAt(one).Intersect(LinesAt(other)).Any();

    /// <summary>"Market M1" on line M1 and "Market (Line 2)" on line 2 are both "Market".</summary>
    private void RemoveLineCodes()
    {
        var stems = stops.ToDictionary(stop => stop, WithoutLineCode);
        var coded = stops.FindAll(stop => stems[stop].Count > 0);
        IEnumerable<string> Readings(Stop stop) => stems[stop].Append(names[stop]).Select(Names.Key);
        string? SharedStem(Stop stop)
        {
            var others = Neighbours(stop, InterchangeReach).Where(other => !ShareALine(stop, other))
                .SelectMany(Readings).ToHashSet();
            return stems[stop].Find(stem => others.Contains(Names.Key(stem)));
        }

        // Where most names have a code, those of plain stations lose it too.
        var isCustom = coded.Count >= Math.Max(FewestOfACustom, CodedShare * stops.Count);
        var changes = coded.ConvertAll(stop => (Stop: stop, Stem: SharedStem(stop) ?? (isCustom ? stems[stop][0] : names[stop])));
        changes.ForEach(change => names[change.Stop] = change.Stem);
    }

    /// <summary>The readings of a name without a mark that names one of the stop's own lines, longest first.</summary>
    private List<string> WithoutLineCode(Stop stop)
    {
        var labels = LinesAt(stop).Select(Names.Key).Where(label => label.Length > 0).ToList();
        var name = Names.Key(names[stop]);
        if (!labels.Exists(label => name.Contains(label, StringComparison.Ordinal)))
        {
            return [];
        }

        // A station's code is its line's, followed by a number: "NS24". A line's may follow a letter: "L5".
        bool IsCode(string word) => labels.Exists(label => word == label || (char.IsDigit(label[0])
            ? word.Length == label.Length + 1 && char.IsLetter(word[0]) && word[1..] == label
            : !char.IsDigit(label[^1]) && word.TrimEnd("0123456789".ToCharArray()) == label));
        return [.. NameSplit.AtEnd(names[stop], LongestMark).Concat(NameSplit.AtStart(names[stop], 1))
            .Where(split => labels.Contains(split.Mark) || split.Words.Any(IsCode))
            .Where(split => split.Stem.Any(char.IsLetter) && (split.Words.Length <= 2 || split.IsSetOff))
            .OrderByDescending(split => split.IsSetOff).Select(split => split.Stem)];
    }

    /// <summary>
    /// A number or letter is a platform's where a line uses one in each direction, or much of the network has them.
    /// </summary>
    private void RemoveNumbers()
    {
        var stems = stops.ToDictionary(stop => stop, stop => WithoutNumber(names[stop]));
        var numbered = stops.FindAll(stop => stems[stop] is not null);
        var places = OfOnePlace(numbered.Select(stop => (stems[stop]!, stop)));
        var twins = numbered.Where(stop => places.Contains(stems[stop]!)).ToDictionary(
            stop => stop, stop => Neighbours(stop, Reach).Where(other => stems[other] == stems[stop]).ToList());
        bool AreTwoDirections(Stop one, Stop other) => ShareALine(one, other) && !callers[one].Intersect(callers[other]).Any();

        var isCustom = twins.Values.Count(others => others.Count > 0) >= Math.Max(FewestOfACustom, NumberedShare * callers.Count);
        var platforms = isCustom ? numbered : twins.Keys.Where(stop => twins[stop].Exists(other => AreTwoDirections(stop, other)))
            .SelectMany(stop => twins[stop].Append(stop)).ToList();
        platforms.ForEach(stop => names[stop] = stems[stop]!);
    }

    /// <summary>A direction is whatever ending tells apart, again and again, the twins that opposite trips use.</summary>
    private void RemoveDirections()
    {
        var splits = stops.ToDictionary(stop => stop, stop => NameSplit.AtEnd(names[stop], LongestMark).ToList());
        var places = OfOnePlace(stops.SelectMany(stop => splits[stop].Select(split => (split.Stem, stop))));
        var twinned = (
            from stop in stops
            where splits[stop].Exists(split => places.Contains(split.Stem)) && !HasNameInBothDirections(stop)
            from other in Neighbours(stop, Reach)
            where AreOpposite(stop, other)
            from split in splits[stop].Where(split => split.Stem == names[other]
                || splits[other].Exists(rival => rival.Stem == split.Stem && rival.Mark != split.Mark)).Take(1)
            where places.Contains(split.Stem)
            select (split.Mark, split.Stem)).Distinct().CountBy(twin => twin.Mark).ToDictionary();
        var uses = splits.Values.SelectMany(all => all).Select(split => (split.Mark, split.Stem)).Distinct()
            .CountBy(use => use.Mark).ToDictionary();
        bool IsDirection(string mark) => twinned.GetValueOrDefault(mark) >= Math.Max(FewestStations, uses[mark] / 2.0);

        foreach (var stop in stops)
        {
            if (splits[stop].FindLast(split => IsDirection(split.Mark)) is { } split)
            {
                names[stop] = NameSplit.WithoutConnective(split.Stem);
            }
        }
    }

    private bool HasNameInBothDirections(Stop stop) => index.Near(stop.Position, Reach).Take(MostNeighbours)
        .Any(hit => hit.Item != stop && names[hit.Item] == names[stop] && AreOpposite(stop, hit.Item));

    /// <summary>Where no route gives an order, two stops of one line that lie so near each other can only be twins.</summary>
    private bool AreOpposite(Stop one, Stop other) =>
        headings.TryGetValue(one, out var heading) && headings.TryGetValue(other, out var otherHeading)
            ? heading.Dot(otherHeading) < 0
            : ShareALine(one, other);
}
