namespace Metro.Maps.Import.GeoJson;

/// <summary>Collects which property was taken for what, to say so in one sentence. A null key is no guess.</summary>
/// <param name="noun">What the format calls its properties.</param>
internal sealed class Guesses(string noun = "properties")
{
    private readonly List<(string Meaning, string Key, string? Option, bool IsPlain)> made = [];

    public void Line(string? key) => Add("lines", key, "--line-property", "line", "lines");

    public void Colour(string? key) => Add("colours", key, "--colour-property", "colour", "color");

    public void Name(string? key) => Add("station names", key, "--name-property", "name", "station", "stop");

    public void StationLines(string? key) => Add("each station's lines", key, "--station-lines-property", "line", "lines");

    public void StopOrder(string? key) => Add("the order of stops", key, null, "stops", "stations", "sequence", "order");

    public void Transfers(string? key) => Add("transfers", key, null, "transfer", "transfers");

    /// <summary>An option with its value, quoted where a shell needs that.</summary>
    public static string Option(string name, string value) =>
        value.All(letter => char.IsLetterOrDigit(letter) || ".,_-:".Contains(letter))
        ? $"{name} {value}"
        : $"{name} '{value.Replace("'", "'\\''", StringComparison.Ordinal)}'";

    /// <summary>A warning, unless every property has the plain name for what it holds.</summary>
    public void Tell(ImportLog log, IProgress<string>? progress)
    {
        var isPlain = made.TrueForAll(guess => guess.IsPlain);
        var list = string.Join(", ", made.Distinct().Select(guess =>
            $"{guess.Meaning} from '{guess.Key}'{(isPlain || guess.Option is null ? "" : $" ({guess.Option})")}"));
        if (!isPlain)
        {
            log.Warn($"Guessed the {noun}: {list}.");
        }
        else if (made.Count > 0)
        {
            log.Note(NoteCategory.Read, list);
            progress?.Report($"Took {list}.");
        }
    }

    private void Add(string meaning, string? key, string? option, params string[] plainKeys)
    {
        if (key is not null)
        {
            made.Add((meaning, key, option, plainKeys.Contains(key, StringComparer.OrdinalIgnoreCase)));
        }
    }
}
