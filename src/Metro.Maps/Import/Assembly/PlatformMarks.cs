using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.Assembly;

/// <summary>
/// Takes the platform's number or letter off names such as "Centrum 05" and "Centrum 06", but not "Terminal 2".
/// </summary>
/// <remarks>
/// A mark is a platform's where a line uses one in each direction, or where much of the network has such pairs of names.
/// </remarks>
internal static class PlatformMarks
{
    /// <summary>The platforms of one station lie within this many metres.</summary>
    private const double Reach = 250;

    /// <summary>With this share of the stops beside a namesake with another mark, the publisher marks all platforms.</summary>
    private const double Custom = 0.4;

    /// <summary>Fewer such stops are no custom.</summary>
    private const int Fewest = 8;

    public static void Remove(List<Route> routes)
    {
        var callers = routes.SelectMany((route, index) => route.Stops.Select(stop => (stop, index)))
            .ToLookup(call => call.stop, call => call.index);
        var marked = callers.Select(calls => calls.Key).Where(stop => Stem(stop) is not null).ToList();
        var index = new NearIndex<Stop>(marked, stop => stop.Position);
        var siblings = marked.ToDictionary(stop => stop, stop => index.Near(stop.Position, Reach).Take(50).Select(hit => hit.Item)
            .Where(other => other.Name != stop.Name && Stem(other) == Stem(stop)).ToList());
        var isCustom = marked.Count(stop => siblings[stop].Count > 0) >= Math.Max(Fewest, Custom * callers.Count);
        var platforms = isCustom ? marked : marked.Where(stop => siblings[stop].Exists(other => AreTwoDirections(stop, other)))
            .SelectMany(stop => siblings[stop].Append(stop)).Distinct().ToList();
        platforms.ForEach(stop => stop.Name = Stem(stop));

        IEnumerable<string> LinesAt(Stop stop) => callers[stop].Select(route => routes[route].Name.Label);

        bool AreTwoDirections(Stop a, Stop b) =>
            LinesAt(a).Intersect(LinesAt(b)).Any() && !callers[a].Intersect(callers[b]).Any();
    }

    private static string? Stem(Stop stop) =>
        stop.Name?.LastIndexOf(' ') is > 0 and var space && IsMark(stop.Name[space..].Trim(' ', '(', ')', '[', ']'))
        && stop.Name[..space].TrimEnd(' ', ',', '-', '–') is { Length: > 0 } stem && Names.WithoutPlatform(stop.Name) == stop.Name
            ? stem
            : null;

    private static bool IsMark(string word) =>
        word is [>= 'A' and <= 'Z'] or [>= '0' and <= '9'] or [(>= 'A' and <= 'Z') or (>= '0' and <= '9'), >= '0' and <= '9'];
}
