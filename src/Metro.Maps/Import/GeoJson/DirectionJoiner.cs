using Metro.Maps.Diagnostics;
using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.GeoJson;

/// <summary>Joins the directions of a line: "Red-N" and "Red-S", or "4: Zoo → Port" and "4: Port → Zoo".</summary>
internal static class DirectionJoiner
{
    /// <summary>The two directions run within this many metres of each other, for two thirds of their way.</summary>
    private const double Apart = 150;

    /// <summary>The lines, with the directions of each made one under the name that they share.</summary>
    public static List<GisLine> Join(IEnumerable<GisLine> lines, ImportLog log)
    {
        var joined = new List<GisLine>();
        foreach (var group in lines.GroupBy(line => (Stem: Stem(line.Label), line.Mode)))
        {
            var parts = group.ToList();
            var areOne = parts.TrueForAll(part => Names.HasArrow(part.Label) && part.Label != group.Key.Stem)
                || (parts.Count > 1 && parts.Skip(1).All(part => RunsBeside(part, parts[0])));
            if (!areOne || group.Key.Stem.Length == 0)
            {
                joined.AddRange(parts);
                continue;
            }

            joined.Add(GisLine.Join(group.Key.Stem, parts));
            log.Note(NoteCategory.Merged, $"{Phrase.List(parts.Select(part => $"'{part.Label}'"))} into line {group.Key.Stem}");
        }

        return joined;
    }

    private static string Stem(string label) => Names.HasArrow(label) ? Names.WithoutEnds(label) : Names.WithoutDirection(label);

    private static bool RunsBeside(GisLine line, GisLine other)
    {
        var (track, points) = (new NearIndex<GisLine>([other], own => own.Track), line.Track.SelectMany(part => part).ToList());
        var sample = points.Where((_, i) => i % (1 + (points.Count / 100)) == 0).ToList();
        return sample.Count(point => track.Near(point, Apart).Count > 0) * 3 >= sample.Count * 2;
    }
}
