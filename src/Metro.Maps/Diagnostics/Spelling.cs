namespace Metro.Maps.Diagnostics;

/// <summary>Guesses what a mistyped word was meant to be.</summary>
internal static class Spelling
{
    /// <summary>The known word that is fewest slips from the typed one, ignoring case, or null where none is near.</summary>
    public static string? Nearest(string typed, IEnumerable<string> known)
    {
        var word = typed.ToUpperInvariant();

        // Any letter is one slip from any other.
        var allowed = word.Length == 1 ? 0 : Math.Clamp(word.Length / 3, 1, 3);
        return known.Select(other => (Word: other, Upper: other.ToUpperInvariant()))
            .Select(
                other => (other.Word, Slips: Math.Min(Slips(word, other.Upper), Begins(other.Upper) ? allowed : int.MaxValue)))
            .Where(other => other.Slips <= allowed)
            .OrderBy(other => other.Slips)
            .Select(other => other.Word)
            .FirstOrDefault();

        bool Begins(string other) => word.Length >= 4 && other.StartsWith(word, StringComparison.Ordinal);
    }

    /// <summary>Ends a sentence about an unknown word with the nearest known one, or else with a few of them.</summary>
    public static string Hint(string typed, IEnumerable<string> known)
    {
        const int Shown = 12;
        var words = known.Distinct().ToList();
        return Nearest(typed, words) is { } nearest ? $"; did you mean '{nearest}'?"
            : words.Count == 0 ? "."
            : $"; choose from {string.Join(", ", words.Take(Shown))}{(words.Count > Shown ? " and others" : "")}.";
    }

    /// <summary>The known word that is most like the typed one for its length, however little.</summary>
    public static string? LeastUnlike(string typed, IEnumerable<string> known) => known.MinBy(other =>
        (double)Slips(typed.ToUpperInvariant(), other.ToUpperInvariant()) / Math.Max(1, Math.Max(typed.Length, other.Length)));

    /// <summary>The least number of letters added, dropped, changed or swapped with a neighbour.</summary>
    private static int Slips(string a, string b)
    {
        var slips = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                slips[i, j] = i == 0 || j == 0
                    ? i + j
                    : Math.Min(
                        Math.Min(slips[i - 1, j], slips[i, j - 1]) + 1, slips[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    slips[i, j] = Math.Min(slips[i, j], slips[i - 2, j - 2] + 1);
                }
            }
        }

        return slips[a.Length, b.Length];
    }
}
