using Metro.Maps.Diagnostics;
using Metro.Maps.Import.Raw;
using Metro.Maps.Networks;

namespace Metro.Maps.Import.Assembly.Services;

/// <summary>Drops colours that cannot tell the lines apart, and gives a line that is named after a colour that colour.</summary>
internal static class LineColours
{
    /// <summary>
    /// Two lines may well share the colour of their trunk. With this many, one colour is the publisher's default.
    /// </summary>
    private const int FewestAlike = 3;

    /// <summary>Of 255. A colour whose darkest channel is this light does not show on white paper.</summary>
    private const int Pale = 232;

    /// <summary>"Red Line" names a colour, and the longer "Green Park to Airport" does not.</summary>
    private const int MostWordsInLongName = 3;

    /// <param name="lines">The lines, whose colours are replaced.</param>
    /// <param name="isNarrowed">Whether the user has picked some lines, which may be those of one colour.</param>
    /// <param name="log">Receives the warning.</param>
    public static void Settle(List<LineDraft> lines, bool isNarrowed, ImportLog log)
    {
        var running = lines.FindAll(line => line.Legs.Count > 0);
        foreach (var alike in running.Where(line => line.Line.Colour is not null)
            .GroupBy(line => line.Line.Colour!.Value).ToList())
        {
            var colour = alike.Key;
            var count = alike.Count();
            var isPale = Math.Min(colour.R, Math.Min(colour.G, colour.B)) >= Pale;
            var isOnlyColour = count == running.Count && !isNarrowed && count >= (colour == default ? 2 : FewestAlike);
            if (isOnlyColour || (isPale && (count > 1 || count == running.Count)))
            {
                var fault = isPale ? "does not show on the page" : "cannot tell them apart";
                log.Warn($"The data gives {Phrase.Count(count, "line")} the colour {colour}, which {fault}, so it is not used.");
                alike.ToList().ForEach(line => line.Line = line.Line with { Colour = null });
            }
        }

        foreach (var line in lines.Where(line => line.Line.Colour is null))
        {
            var named = ColourWords.In(line.Line.Label) ?? InLongName(line.Routes.First().Name.LongName);
            line.Line = line.Line with { Colour = named };
        }
    }

    private static Colour? InLongName(string? name) =>
        name is not null && name.Split(' ').Length <= MostWordsInLongName && !name.Contains('-') ? ColourWords.In(name) : null;
}
