using Metro.Maps.Diagnostics;
using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.Audit;

/// <summary>Finds stations that have one name on the map, though the file tells them apart.</summary>
internal static class NameAudit
{
    public static IEnumerable<Doubt> Doubts(AuditSubject subject)
    {
        HashSet<string> Stated(string station) =>
            [.. subject.StopsOf(station).Select(stop => stop.Name).Where(PlaceName.Is).OfType<string>().Select(Names.Key)];

        foreach (var namesakes in subject.Network.Stations.GroupBy(station => station.Name, station => station.Id))
        {
            var kinds = namesakes.Key is null || namesakes.Count() == 1 ? [] : namesakes
                .Select(station => (Id: station, Names: Stated(station))).Where(station => station.Names.Count > 0)
                .DistinctBy(station => station.Names, HashSet<string>.CreateSetComparer()).ToList();
            var pairs = kinds.SelectMany(_ => kinds, (a, b) => (A: a, B: b)).Where(pair => !pair.A.Names.Overlaps(pair.B.Names));
            foreach (var (a, b) in pairs.Take(1))
            {
                var message = $"Two stations are called {namesakes.Key}, though the data gives them different names.";
                yield return subject.About(DoubtKind.NameBlurred, message, a.Id, b.Id);
            }
        }
    }
}
