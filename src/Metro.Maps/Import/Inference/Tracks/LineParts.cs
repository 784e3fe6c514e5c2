using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;
using Metro.Maps.Import.Inference.Columns;
using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.Inference.Tracks;

/// <summary>Joins the directions, sections and variants of a line, where both their labels and their courses show it.</summary>
internal static class LineParts
{
    /// <summary>Two directions run within this many metres of each other, for two thirds of their way.</summary>
    private const double Apart = 150;

    /// <summary>A course is compared at about this many of its points.</summary>
    private const int Samples = 100;

    /// <summary>A first word of at most this many characters after the shared start is a line's own code.</summary>
    private const int LongestCode = 3;

    private static readonly char[] Separators = [' ', '-', '–', ',', ':', '(', '/', '_'];

    /// <summary>"Red-N" and "Red-S", "4: Zoo → Port" and "4: Port → Zoo", or "Zoo - Port" and "Port - Zoo".</summary>
    public static List<InferredLine> JoinDirections(IEnumerable<InferredLine> lines, ImportLog log)
    {
        static string Stem(InferredLine line) =>
            Names.HasArrow(line.Label) ? Names.WithoutEnds(line.Label) : Names.WithoutDirection(line.Label);

        var joined = new List<InferredLine>();
        foreach (var group in lines.GroupBy(line =>
            (string.Join(' ', Names.Words(Stem(line)).Order(StringComparer.Ordinal)), line.Mode)))
        {
            var parts = group.ToList();
            var areOne = parts.TrueForAll(part => Names.HasArrow(part.Label) && part.Label != Stem(part))
                || (parts.Count > 1 && parts.Skip(1).All(part => part.Label.Length > 0 && RunsBeside(part, parts[0])));
            joined.AddRange(areOne ? [Joined(Stem(parts[0]), parts, log)] : parts);
        }

        return joined;
    }

    /// <summary>"Purple Line" and "Purple Line Extension", or "1号线一期" and "1号线二期".</summary>
    /// <remarks>
    /// Two are sections of one line if one goes on where the other ends, and their labels start with words that no line elsewhere
    /// starts with. "Tram 1" and "Tram 2" are not, since a code tells them apart.
    /// </remarks>
    public static List<InferredLine> JoinSections(List<InferredLine> lines, TrackGeometry geometry, ImportLog log)
    {
        var shape = new LineShape(lines, geometry);
        var sections = new UnionFind<InferredLine>();
        var meetings =
            from line in lines
            from other in shape.Successors(line)
            let stem = SharedStart(line.Label, other.Label)
            where other.Mode == line.Mode && stem.Length > 0
            group (Line: line, Other: other) by stem;
        foreach (var sharing in meetings)
        {
            var met = sharing.SelectMany(meeting => new[] { meeting.Line, meeting.Other }).ToHashSet();
            var others = lines.Except(met).ToList();
            var isOwn = others.Count > 0 || sharing.Key.Any(char.IsDigit) || met.Any(line => line.Label == sharing.Key);
            if (isOwn && !others.Exists(line => SharedStart(line.Label, met.First().Label) == sharing.Key))
            {
                sharing.ToList().ForEach(meeting => sections.Join(meeting.Line, meeting.Other));
            }
        }

        static string Label(List<InferredLine> parts) => parts.Skip(1).Select(part => SharedStart(parts[0].Label, part.Label))
            .Where(stem => stem.Length > 0).MinBy(stem => stem.Length) ?? parts[0].Label;
        return [.. lines.GroupBy(sections.Find).Select(parts => Joined(Label([.. parts]), [.. parts], log))];
    }

    /// <summary>Track of "Orange - peak hours", which no station names, is track of "Orange", which stations do name.</summary>
    public static List<InferredLine> WithoutVariants(List<InferredLine> lines, ImportLog log)
    {
        var kept = new List<InferredLine>();
        foreach (var line in lines)
        {
            var main = line.IsNamed ? null : lines.Find(other => other.IsNamed && other.Mode == line.Mode
                && line.Label.StartsWith(other.Label + " ", StringComparison.OrdinalIgnoreCase));
            if (main is null)
            {
                kept.Add(line);
                continue;
            }

            main.Tracks.AddRange([.. line.Tracks.Except(main.Tracks)]);
            main.Spellings.Add(line.Label);
            log.Note(NoteCategory.Merged, $"the track of '{line.Label}', which no station names, into line {main.Label}");
        }

        return kept;
    }

    private static InferredLine Joined(string label, List<InferredLine> parts, ImportLog log)
    {
        if (parts.Count > 1)
        {
            log.Note(NoteCategory.Merged, $"{Phrase.List(parts.Select(part => $"'{part.Label}'"))} into line {label}");
        }

        return InferredLine.Join(label, parts);
    }

    private static bool RunsBeside(InferredLine line, InferredLine other)
    {
        var course = new NearIndex<InferredLine>([other], own => own.Course);
        var points = line.Course.SelectMany(part => part).ToList();
        var sample = points.Where((_, i) => i % (1 + (points.Count / Samples)) == 0).ToList();
        return sample.Count(point => course.Near(point, Apart).Count > 0) * 3 >= sample.Count * 2;
    }

    /// <summary>The whole words that two labels start with; empty where a code follows them, or they say only "Line".</summary>
    private static string SharedStart(string a, string b)
    {
        var length = a.AsSpan().CommonPrefixLength(b);
        while (length > 0 && !(EndsWord(a, length) && EndsWord(b, length)))
        {
            length--;
        }

        var stem = a[..length].TrimEnd(Separators);
        bool HasCode(string label) => label[length..].Split(Separators, StringSplitOptions.RemoveEmptyEntries) is [var word, ..]
            && word.Length <= LongestCode && word.Any(char.IsAsciiLetterOrDigit);
        var endsAsLine = stem.Any(char.IsDigit) || stem == a || stem == b || LineLabels.SaysLine(stem);
        return endsAsLine && !HasCode(a) && !HasCode(b) && Names.Words(stem).Except(Names.WordsForLine).Any() ? stem : "";
    }

    /// <summary>Scripts without spaces end a line's name with their sign for "line".</summary>
    private static bool EndsWord(string label, int length) =>
        length == label.Length || Separators.Contains(label[length]) || label[length - 1] is '線' or '线' or '선';
}
