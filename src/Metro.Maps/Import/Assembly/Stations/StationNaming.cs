using Metro.Maps.Import.Raw;
using Metro.Maps.Networks;

namespace Metro.Maps.Import.Assembly.Stations;

/// <summary>
/// Gives each station the name that most of its lines use, and an id that lasts from one edition of the data to the next.
/// </summary>
/// <remarks>Afterwards two stations have one name only if the file gives that name, or another, to a stop of each.</remarks>
internal static class StationNaming
{
    /// <summary>In characters, about two rows of a label. A second name that no line needs is shown only within this.</summary>
    private const int LongestDoubleName = 40;

    /// <param name="stations">The stops of each station.</param>
    public static List<Station> Name(List<List<StopFacts>> stations)
    {
        var ranked = stations.ConvertAll(ByUse);
        var labels = ranked.ConvertAll(names => names.Count > 0 ? Label(names) : null);
        var blurred = Enumerable.Range(0, stations.Count).Where(index => labels[index] is not null)
            .GroupBy(index => labels[index]).SelectMany(namesakes => Blurred([.. namesakes], stations)).ToHashSet();
        var takenIds = new HashSet<string>();
        return [.. stations.Select((members, index) =>
        {
            var stops = members.ConvertAll(member => member.Stop);
            var areas = stops.Select(stop => stop.Area).OfType<string>().ToList();
            var id = areas.Min(StringComparer.Ordinal) ?? stops.Select(stop => stop.Id).Min(StringComparer.Ordinal)!;
            var named = ranked[index].SelectMany(same => same).ToList();
            var isInFull = blurred.Contains(index);
            return new Station(Names.Unique(id, takenIds), isInFull ? named[0].Stop.Name : labels[index])
            {
                Translations = isInFull ? named[0].Stop.Translations : TranslatedNames.Of(named),
                Zones = [.. stops.SelectMany(stop => stop.Zones).Distinct().Order(Names.Natural)],
                State = stops.TrueForAll(stop => stop.State == ServiceState.Planned) ? ServiceState.Planned : ServiceState.Open,
                StopNames =
                    [.. named.Where(member => member.IsOnStreet).Select(member => member.Stop.Name).OfType<string>().Distinct()],
                IsTimepoint = members.Exists(member => member.IsTimepoint),
                BusCalls = Math.Round(members.Sum(member => member.BusCalls)),
                StopIds = [.. stops.Select(stop => stop.Id).Union(areas)],
                SourceIds = [.. stops.SelectMany(stop => stop.SourceIds).Union(areas).Order(StringComparer.Ordinal)],
                IsPlaceUnknown = stops.TrueForAll(stop => stop.IsEstimated),
            };
        })];
    }

    /// <summary>The named stops under each name, the name that riders know first.</summary>
    private static List<IGrouping<string, StopFacts>> ByUse(List<StopFacts> members)
    {
        var named = members.FindAll(member => member.Name is not null);

        // Of two spellings, the one in capitals has lost its accents.
        var inLowerCase = named.Where(member => member.Name!.Any(char.IsLower)).Select(member => member.Key).ToHashSet();
        return [.. named.GroupBy(member => member.Name!)
            .OrderBy(same => same.All(member => member.IsOnStreet))
            .ThenByDescending(same => same.Any(member => member.Modes.Contains("train")))
            .ThenByDescending(same => same.Sum(member => member.Lines.Count))
            .ThenBy(same => !same.Key.Any(char.IsLower) && inLowerCase.Contains(same.First().Key))
            .ThenBy(same => same.Key.Length).ThenBy(same => same.Key, StringComparer.Ordinal)];
    }

    /// <summary>Those of some stations with one label that the file tells apart by name from another of them.</summary>
    private static IEnumerable<int> Blurred(List<int> namesakes, List<List<StopFacts>> stations)
    {
        if (namesakes.Count == 1)
        {
            return [];
        }

        var stated = namesakes.ToDictionary(index => index, index =>
            stations[index].Select(member => member.Stop.Name).OfType<string>().Select(Names.Key).ToHashSet());
        var kinds = stated.Values.Distinct(HashSet<string>.CreateSetComparer()).ToList();
        return namesakes.Where(index => kinds.Exists(names => !names.Overlaps(stated[index])));
    }

    private static string Label(List<IGrouping<string, StopFacts>> names)
    {
        // A remark in brackets that only some of the stops have is about a platform.
        var first = names[0].Key;
        var stem = Names.WithoutBrackets(first);
        var hasOwnRemark = names.Where(other => Names.WithoutBrackets(other.Key) == stem).All(other => other.Key == first);
        var name = hasOwnRemark ? first : stem;

        var second = names.Skip(1).FirstOrDefault(other => IsShownBeside(other, names[0]));
        return second is null ? name : $"{stem} / {Names.WithoutBrackets(second.Key)}";
    }

    /// <summary>
    /// A line's riders must find its own name for a station. The stop across the street is named only in brief.
    /// </summary>
    private static bool IsShownBeside(IGrouping<string, StopFacts> other, IGrouping<string, StopFacts> main)
    {
        var words = other.First().Words;
        var mainWords = main.First().Words;
        if (other.Any(main.First().IsNamesakeOf) || Names.Resemble(words, mainWords))
        {
            return false;
        }

        var mainLines = main.SelectMany(member => member.Lines).ToHashSet();
        var hasOwnLine = other.Any(member => !member.IsOnStreet && !member.Lines.IsSubsetOf(mainLines));
        var fits = Names.WithoutBrackets(main.Key).Length + Names.WithoutBrackets(other.Key).Length <= LongestDoubleName;
        return words.Intersect(mainWords).Any() ? hasOwnLine && fits : hasOwnLine || fits;
    }
}
