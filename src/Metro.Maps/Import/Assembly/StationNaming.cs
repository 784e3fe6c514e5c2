using Metro.Maps.Import.Surveys;
using Metro.Maps.Networks;

namespace Metro.Maps.Import.Assembly;

/// <summary>Gives a station the name that most of its lines use, and an id that lasts from one edition of the data to the next.</summary>
internal static class StationNaming
{
    /// <summary>Two different names are both shown if together they are no longer than this.</summary>
    private const int LongestDoubleName = 40;

    public static Station Name(List<(Stop Stop, int Lines)> members, HashSet<string> takenIds)
    {
        var names = members.Where(member => member.Stop.Name is not null).GroupBy(member => Names.WithoutPlatform(member.Stop.Name!))
            .OrderByDescending(same => same.Sum(member => member.Lines)).ThenBy(same => same.Key.Length).ThenBy(same => same.Key, StringComparer.Ordinal).ToList();
        var name = names.FirstOrDefault()?.Key;

        // A remark in brackets that only some of the stops have is about a platform.
        name = name is not null && names.Exists(other => !other.Key.EndsWith(name[Names.WithoutBrackets(name).Length..], StringComparison.Ordinal))
            ? Names.WithoutBrackets(name)
            : name;
        var second = names.Skip(1).Select(same => same.Key).FirstOrDefault(other => !Names.Distinctive(other).Intersect(Names.Distinctive(name!)).Any()
            && !Names.Resemble(Names.Distinctive(other), Names.Distinctive(name!)) && Names.Key(other) != Names.Key(name!));
        var stops = members.ConvertAll(member => member.Stop);
        var id = stops.Select(stop => stop.Area).OfType<string>().Min(StringComparer.Ordinal) ?? stops.Select(stop => stop.Id).Min(StringComparer.Ordinal)!;
        return new Station(Names.Unique(id, takenIds), second is not null && name!.Length + second.Length <= LongestDoubleName ? $"{name} / {second}" : name)
        {
            Translations = names.SelectMany(same => same).SelectMany(member => member.Stop.Translations).DistinctBy(entry => entry.Key).ToDictionary(),
            State = stops.TrueForAll(stop => stop.State == ServiceState.Planned) ? ServiceState.Planned : ServiceState.Open,
        };
    }
}
