using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;

namespace Metro.Maps.Import.GeoJson;

/// <summary>Joins the sections of a line, such as "Purple Line" and "Purple Line Extension", or "1号线一期" and "1号线二期".</summary>
/// <remarks>
/// Two are sections of one line if one goes on where the other ends, and their labels start with words that no line elsewhere
/// starts with. "Tram 1" and "Tram 2" are not, since a code tells them apart.
/// </remarks>
internal static class SectionJoiner
{
    /// <summary>A first word of at most this many characters after the shared start is a line's own code.</summary>
    private const int LongestCode = 3;

    private static readonly char[] Separators = [' ', '-', '–', ',', ':', '(', '/', '_'];

    public static List<GisLine> Join(List<GisLine> lines, TrackGeometry geometry, ImportLog log)
    {
        var linesOn = GisLine.ByTrack(lines);
        var sections = new UnionFind<GisLine>();
        var meetings = (
            from line in lines
            from end in line.LooseEnds(geometry)
            from other in end.Onward.Intersect(end.Touching).SelectMany(track => linesOn[track])
            where other.Mode == line.Mode && other.LooseEnds(geometry).Any(back => back.Onward.Exists(line.Features.Contains))
            select (Line: line, Other: other, Stem: SharedStart(line.Label, other.Label))).Distinct();
        foreach (var sharing in meetings.Where(meeting => meeting.Stem.Length > 0).GroupBy(meeting => meeting.Stem))
        {
            var met = sharing.SelectMany(meeting => new[] { meeting.Line, meeting.Other }).ToHashSet();
            var others = lines.Except(met).ToList();
            var isOwn = others.Count > 0 || sharing.Key.Any(char.IsDigit) || met.Any(line => line.Label == sharing.Key);
            if (isOwn && !others.Exists(line => SharedStart(line.Label, met.First().Label) == sharing.Key))
            {
                sharing.ToList().ForEach(meeting => sections.Join(meeting.Line, meeting.Other));
            }
        }

        return [.. lines.GroupBy(sections.Find).Select(parts => parts.Count() == 1 ? parts.First() : Joined([.. parts], log))];
    }

    private static GisLine Joined(List<GisLine> parts, ImportLog log)
    {
        var label = parts.Skip(1).Select(part => SharedStart(parts[0].Label, part.Label)).Where(stem => stem.Length > 0)
            .MinBy(stem => stem.Length) ?? parts[0].Label;
        log.Note(NoteCategory.Merged, $"the sections {Phrase.List(parts.Select(part => $"'{part.Label}'"))} into line {label}");
        return GisLine.Join(label, parts);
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
        var isNumbered = stem.Any(char.IsDigit);
        var isWholeLabel = stem == a || stem == b;
        var endsAsLine = stem.Length > 0 && (isNumbered || isWholeLabel || LineLists.SaysLine(stem));
        return endsAsLine && !HasCode(a) && !HasCode(b) && LineLists.NamesOneLine(stem) ? stem : "";
    }

    /// <summary>Scripts without spaces end a line's name with their sign for "line".</summary>
    private static bool EndsWord(string label, int length) =>
        length == label.Length || Separators.Contains(label[length]) || label[length - 1] is '線' or '线' or '선';
}
