using System.Text.Json;
using System.Text.RegularExpressions;
using Metro.Maps.Geometry;
using Metro.Maps.Import.Raw;
using Metro.Maps.Networks;

namespace Metro.Maps.Tests.Import;

public sealed class PublishedDataTests
{
    [SharedFact]
    public void Read_PublishedFiles_GiveTheKnownNetworks()
    {
        using var known = JsonDocument.Parse(File.ReadAllText(Repository.Shared("data/expected.json")));
        Assert.All(known.RootElement.EnumerateObject(), entry =>
        {
            var result = Imported.From(
                [.. entry.Value.GetProperty("files").EnumerateArray().Select(file => Repository.Shared($"data/{file}"))]);
            var hops = result.Network.Hops();
            Expect(entry.Name, entry.Value, "lines", result.Network.Lines.Count);
            ExpectShape(entry.Name, entry.Value, hops);
            foreach (var line in entry.Value.TryGetProperty("by_line", out var lines) ? lines.EnumerateObject().ToList() : [])
            {
                var ids = result.Network.Lines.Where(own => Regex.IsMatch(own.Label, $"^({line.Name})$", RegexOptions.IgnoreCase))
                    .Select(own => own.Id);
                ExpectShape($"{entry.Name}, line {line.Name}", line.Value, hops.Where(hop => ids.Contains(hop.Line)));
            }
        });
    }

    private static void ExpectShape(string subject, JsonElement facts, IEnumerable<Hop> hops)
    {
        var pairs = hops.Select(hop => (A: hop.StationA, B: hop.StationB)).Distinct().ToList();
        var (degrees, sets) = (pairs.SelectMany(pair => new[] { pair.A, pair.B }).CountBy(id => id).ToList(),
            new UnionFind<string>());
        var joins = pairs.Count(pair => sets.Join(pair.A, pair.B));
        Expect(subject, facts, "stations", degrees.Count);
        Expect(subject, facts, "ends", degrees.Count(station => station.Value == 1));
        Expect(subject, facts, "pieces", degrees.Count - joins);
        Expect(subject, facts, "loops", pairs.Count - joins);
    }

    private static void Expect(string subject, JsonElement facts, string figure, int found)
    {
        if (facts.TryGetProperty(figure, out var expected))
        {
            var (low, high) = expected.ValueKind == JsonValueKind.Array ? (expected[0], expected[1]) : (expected, expected);
            Assert.True(low.GetInt32() <= found && found <= high.GetInt32(), $"{subject} has {found} {figure}, not {expected}.");
        }
    }
}
