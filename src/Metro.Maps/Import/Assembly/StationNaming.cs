using Metro.Maps.Import.Raw;
using Metro.Maps.Networks;

namespace Metro.Maps.Import.Assembly;

/// <summary>
/// Gives a station the name that most of its lines use, and an id that lasts from one edition of the data to the next.
/// </summary>
internal static class StationNaming
{
    /// <summary>Two different names are both shown if together they are no longer than this.</summary>
    private const int LongestDoubleName = 40;

    public static Station Name(List<(Stop Stop, int Lines)> members, HashSet<string> takenIds)
    {
        var byUse = members.Where(member => member.Stop.Name is not null)
            .GroupBy(member => Names.WithoutPlatform(member.Stop.Name!))
            .OrderByDescending(same => same.Sum(member => member.Lines))
            .ThenBy(same => same.Key.Length).ThenBy(same => same.Key, StringComparer.Ordinal).ToList();
        var stops = members.ConvertAll(member => member.Stop);
        var id = stops.Select(stop => stop.Area).OfType<string>().Min(StringComparer.Ordinal)
            ?? stops.Select(stop => stop.Id).Min(StringComparer.Ordinal)!;
        return new Station(Names.Unique(id, takenIds), byUse.Count > 0 ? Label(byUse.ConvertAll(same => same.Key)) : null)
        {
            Translations = byUse.SelectMany(same => same).SelectMany(member => member.Stop.Translations)
                .DistinctBy(entry => entry.Key).ToDictionary(),
            Zones = [.. stops.SelectMany(stop => stop.Zones).Distinct().Order(Names.Natural)],
            State = stops.TrueForAll(stop => stop.State == ServiceState.Planned) ? ServiceState.Planned : ServiceState.Open,
        };
    }

    private static string Label(List<string> names)
    {
        // A remark in brackets that only some of the stops have is about a platform.
        var stem = Names.WithoutBrackets(names[0]);
        var remark = names[0][stem.Length..];
        var name = names.TrueForAll(other => other.EndsWith(remark, StringComparison.Ordinal)) ? names[0] : stem;

        var words = Names.Distinctive(name);
        var second = names.Skip(1).FirstOrDefault(other => Names.Key(other) != Names.Key(name)
            && !Names.Distinctive(other).Intersect(words).Any() && !Names.Resemble(Names.Distinctive(other), words));
        return second is not null && name.Length + second.Length <= LongestDoubleName ? $"{name} / {second}" : name;
    }
}
