using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.GeoJson;

/// <summary>What the name of a property suggests, in many languages. It breaks ties that the values leave.</summary>
internal static class PropertyNames
{
    /// <summary>Only their order matters: "line_name" before "line_x", before a bare "name", before "line_id".</summary>
    private const double LineName = 0.85, LineOther = 0.7, BareName = 0.5, LineId = 0.3;

    private static readonly string[] NameWords =
    [
        "name", "nom", "nombre", "nome", "naam", "namn", "navn", "nimi", "nazwa", "nazev", "naziv", "nev", "nume", "adi",
        "bezeichnung", "denominacion", "label", "title", "название", "наименование", "назва", "名", "명", "이름",
    ];

    private static readonly string[] StationWords =
    [
        "station", "stop", "gare", "arret", "estacio", "estacao", "parada", "stazione", "fermata", "halte", "stacja",
        "станци", "站", "駅", "역",
    ];

    private static readonly string[] LineWords =
    [
        "line", "lines", "route", "routes", "ref", "ligne", "lignes", "linie", "linien", "linea", "lineas", "linha",
        "linia", "lijn", "linje", "linja", "linka", "ruta", "hat", "service", "services", "trains", "линия", "маршрут", "線",
        "线", "노선", "호선",
    ];

    private static readonly string[] IdWords = ["id", "fid", "gid", "objectid", "code"];

    private static readonly string[] OtherWords =
    [
        "url", "address", "adresse", "desc", "note", "date", "length", "leng", "len", "type", "mode", "status", "operator",
        "network", "color", "colour", "stroke", "width", "from", "to",
    ];

    private static readonly string[] ColourWords =
        ["color", "colour", "couleur", "farbe", "cor", "colore", "kleur", "kolor", "hex", "rgb", "stroke", "цвет", "色"];

    /// <summary>The words of a property's name, also where capitals part them, as in "stopName".</summary>
    public static string[] Words(string key) => Names.Words(string.Concat(
        key.Select((letter, i) => i > 0 && char.IsUpper(letter) && char.IsLower(key[i - 1]) ? $" {letter}" : $"{letter}")));

    /// <summary>A short Latin word must stand alone in the key; a long one, or one of another script, may be a part.</summary>
    public static bool Mentions(string key, params string[] words)
    {
        var parts = Words(key);
        return words.Any(word => word.Length >= 4 || !char.IsAscii(word[0])
            ? parts.Any(part => part.Contains(word, StringComparison.Ordinal))
            : parts.Contains(word));
    }

    public static bool IsJustName(string key) => NameWords.Contains(Names.Key(key));

    public static bool SuggestsName(string key) => Mentions(key, NameWords);

    public static bool SuggestsStation(string key) => Mentions(key, StationWords);

    public static bool SuggestsLine(string key) => Mentions(key, LineWords);

    public static bool SuggestsColour(string key) => Mentions(key, ColourWords);

    /// <summary>Whether it suggests an id, a measurement or another fact that is no name.</summary>
    public static bool SuggestsOther(string key) => Mentions(key, IdWords) || Mentions(key, OtherWords);

    /// <summary>From 1, for a property that is called "line", through 0 to -1, for one that says it is something else.</summary>
    public static double LineHint(string key)
    {
        // "lines.name" may be the line, but "lines.opened" only belongs to it.
        var member = key[(key.LastIndexOf('.') + 1)..];
        if (member != key && LineHint(member) == 0)
        {
            return 0;
        }

        return (SuggestsLine(key), SuggestsName(key)) switch
        {
            (true, _) when LineWords.Contains(Names.Key(key)) || Mentions(key, "short") => 1,
            (true, _) when Mentions(key, IdWords) => LineId,
            // Many lines are known by a code.
            _ when SuggestsOther(key) => Mentions(key, "code") ? 0 : -1,
            (true, true) => LineName,
            (true, false) => LineOther,
            (false, true) => BareName,
            _ => 0,
        };
    }
}
