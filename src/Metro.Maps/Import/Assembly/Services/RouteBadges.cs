using System.Globalization;
using Metro.Maps.Diagnostics;
using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.Assembly.Services;

/// <summary>Gives bus routes that share a short name badges that tell them apart, such as "MSB C" and "MSB W".</summary>
/// <remarks>
/// The mark is the start of the first word of the long name that not all of them have, or else of the operator's name or of a
/// stop at which the route ends. A rider finds that word in the legend.
/// </remarks>
internal static class RouteBadges
{
    /// <summary>In letters. A longer mark would not fit a badge, so the routes are numbered instead.</summary>
    private const int LongestMark = 4;

    public static void TellApart(List<LineDraft> lines, ImportLog log)
    {
        var taken = lines.Select(line => line.Line.Label).ToHashSet();
        var namesakes = lines.Where(line => line is { Legs.Count: > 0, Line.Label.Length: > 0 })
            .Where(line => TransitModes.IsBus(line.Line.Mode))
            .GroupBy(line => line.Line.Label, (_, same) => same.ToList()).Where(same => same.Count > 1).ToList();
        foreach (var routes in namesakes)
        {
            var shared = routes[0].Line.Label;
            bool AreNew(List<string> marks) => marks.Distinct().Count() == marks.Count
                && marks.TrueForAll(mark => mark.Length > 0 && !taken.Contains($"{shared} {mark}"));
            var marks = Marks(routes, shared).FirstOrDefault(AreNew)
                ?? [.. routes.Select((_, index) => FormattableString.Invariant($"({index + 1})"))];
            foreach (var (route, mark) in routes.Zip(marks))
            {
                route.Line = route.Line with { Label = $"{shared} {mark}", SharedLabel = shared };
                taken.Add(route.Line.Label);
            }

            log.Advise($"{Phrase.Count(routes.Count, "route")} share the name {shared}, so their badges are "
                + $"{Phrase.List(routes.Select(route => route.Line.Label).Order(Names.Natural))}; --line-name changes them.");
        }
    }

    /// <summary>Sets of one mark for each route, the best first.</summary>
    private static IEnumerable<List<string>> Marks(List<LineDraft> routes, string shared)
    {
        Func<LineDraft, string>[] sources =
        [
            route => route.Line.LongName ?? "",
            route => route.Routes.First().Name.Networks.FirstOrDefault(""),
            route => route.Runs is [var run, ..] ? $"{run.Stations[^1].Name} {run.Stations[0].Name}" : "",
        ];
        foreach (var texts in sources.Select(source => routes.ConvertAll(route => Words(source(route)))))
        {
            var common = texts.Aggregate((all, words) => [.. all.Intersect(words)]).Union(Words(shared)).ToList();
            var own = texts.ConvertAll(words => words.Except(common).ToList());
            for (var length = 1; length <= LongestMark; length++)
            {
                yield return own.ConvertAll(words => Start(words.FirstOrDefault(""), length));
                yield return own.ConvertAll(words => string.Concat(words.Take(length).Select(word => Start(word, 1))));
            }
        }
    }

    private static List<string> Words(string text) =>
        [.. text.Split([' ', '-', '–', '/', '(', ')', ',', ':'], StringSplitOptions.RemoveEmptyEntries)
            .Where(word => word.Any(char.IsLetterOrDigit))];

    /// <summary>The first letters of a word, each with its accents.</summary>
    private static string Start(string word, int letters)
    {
        var text = new StringInfo(word);
        return text.LengthInTextElements <= letters ? word : text.SubstringByTextElements(0, letters);
    }
}
