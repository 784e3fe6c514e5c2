using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.Inference.Columns;

/// <summary>What the header of a column says that it holds, in many languages.</summary>
internal static class Headers
{
    /// <summary>Only their order matters: "line_name" before "line_x", before a bare "name", before "line_id".</summary>
    private const double LineName = 0.85, LineOther = 0.7, BareName = 0.5, LineId = 0.3;

    /// <summary>A shorter Latin word is a part of too many others, so it must stand alone.</summary>
    private const int ShortestRoot = 4;

    private static readonly string[] NameWords = Vocabulary(
        "name nom nombre nome naam namn navn nimi nazwa nazev naziv nev nume adi nama bezeichnung denominacion label title",
        "название наименование назва ονομα 名 명 이름");

    private static readonly string[] StationWords = Vocabulary(
        "station stop stn gare arret estacio estacao parada stazione fermata halte bahnhof stacja przystanek stanic istasyon",
        "durak stasiun станци σταθμ 站 駅 역");

    private static readonly string[] LineWords = Vocabulary(
        "line lines route routes ref ligne lignes linie linien linea lineas linha linia lijn linje linja linka ruta hat",
        "corridor service services trains линия маршрут γραμμη 線 线 노선 호선");

    private static readonly string[] IdWords = Vocabulary("id fid gid objectid code");

    private static readonly string[] OtherWords = Vocabulary(
        "url address adresse desc note date length leng len type mode status operator network color colour stroke width",
        "from to zone count total gauge voltage maxspeed level");

    private static readonly string[] ColourWords =
        Vocabulary("color colour couleur farbe cor colore kleur kolor hex rgb stroke цвет 色");

    private static readonly string[] OrderWords =
        Vocabulary("seq sequen secuen order ordre orden ordem ordine reihenfolge volgorde position pos sira urutan 順 序 순");

    private static readonly string[] BranchWords =
        Vocabulary("branch direction dir variant pattern richtung ast branche sens sentido ramal");

    /// <summary>The languages whose code or English name may stand in a header, each with its ISO 639-1 code first.</summary>
    private static readonly string[][] Languages =
    [
        .. ("en eng english,fr fra fre french,de deu ger german,es spa esp spanish,it ita italian,pt por portuguese,"
            + "nl nld dut dutch,ru rus russian,uk ukr ukrainian,zh zho chi chn chinese,ja jpn jap japanese,ko kor korean,"
            + "ar ara arabic,he heb hebrew,el ell gre greek,th tha thai,hi hin hindi,tr tur turkish,sv swe swedish,"
            + "fi fin finnish,pl pol polish,cs ces cze czech,fa fas persian,vi vie vietnamese,ca catalan,ga gle irish")
            .Split(',').Select(language => language.Split(' ')),
    ];

    public static string[] Vocabulary(params string[] lines) => [.. lines.SelectMany(line => line.Split(' '))];

    /// <summary>The words of a header, also where capitals part them, as in "stopName".</summary>
    public static string[] Words(string header) => Names.Words(string.Concat(header.Select((letter, i) =>
        i > 0 && char.IsUpper(letter) && char.IsLower(header[i - 1]) ? $" {letter}" : $"{letter}")));

    public static bool Mentions(string header, params string[] words)
    {
        var parts = Words(header);
        return words.Any(word => word.Length >= ShortestRoot || !char.IsAscii(word[0])
            ? parts.Any(part => part.Contains(word, StringComparison.Ordinal))
            : parts.Contains(word));
    }

    public static bool IsJustName(string header) => NameWords.Contains(Names.Key(header));

    /// <summary>Whether it says that the column holds stations' names, and nothing else: "Station", or "NameOfStop".</summary>
    public static bool IsStationName(string header) =>
        SaysStation(header) && !SaysOther(header)
        && Words(header).All(word => SaysStation(word) || SaysName(word) || word is "of" or "de" or "la");

    public static bool SaysName(string header) => Mentions(header, NameWords);

    public static bool SaysStation(string header) => Mentions(header, StationWords);

    public static bool SaysLine(string header) => Mentions(header, LineWords);

    public static bool SaysColour(string header) => Mentions(header, ColourWords);

    public static bool SaysOrder(string header) => Mentions(header, OrderWords);

    public static bool SaysBranch(string header) => Words(header).Intersect(BranchWords).Any();

    public static bool SaysNetwork(string header) => Names.Key(header) is "network" or "operator" or "system" or "city" or "城市";

    public static bool SaysZone(string header) =>
        Names.Key(header) is "zone" or "zones" or "zoneid" or "farezone" or "farezones" or "tarifzone" or "zona";

    /// <summary>Whether it says an id, a measurement or another fact that is no name.</summary>
    public static bool SaysOther(string header) => Mentions(header, IdWords) || Mentions(header, OtherWords);

    /// <summary>From 1, for a column that is headed "line", through 0 to -1, for one that says it is something else.</summary>
    public static double LineHint(string header)
    {
        // "lines.name" may be the line, but "lines.opened" only belongs to it.
        var member = header[(header.LastIndexOf('.') + 1)..];
        if (member != header && member.Length > 0 && LineHint(member) == 0)
        {
            return 0;
        }

        return (SaysLine(header), SaysName(header)) switch
        {
            _ when SaysOrder(header) => -1,
            (true, _) when LineWords.Contains(Names.Key(header)) || Mentions(header, "short") => 1,
            (true, _) when Mentions(header, IdWords) => LineId,

            // Many lines are known by a code.
            _ when SaysOther(header) => Mentions(header, "code") ? 0 : -1,
            (true, true) => LineName,
            (true, false) => LineOther,
            (false, true) => BareName,
            _ => 0,
        };
    }

    /// <summary>The language of "name:fr", "name_eng", "STATION_EN" or "name_zh-Hans", beside the names' own column.</summary>
    public static string? LanguageOf(string header, string nameColumn)
    {
        static string? Known(string word) => Array.Find(Languages, language => language.Contains(word))?[0];

        var own = Words(nameColumn);
        if (Words(header).Where(word => word is not ("hans" or "hant")).ToArray() is not ([.. var stem, var last] and var words))
        {
            return null;
        }

        var isCode = last.Length == 2 && last.All(char.IsAsciiLetter) && last is not ("id" or "no");
        return stem is [] ? null
            : stem is ["name"] ? Known(last) ?? (isCode ? last : null)
            : stem.SequenceEqual(own) || stem.SequenceEqual(own.SkipLast(1)) ? Known(last)
            : words.Skip(1).SequenceEqual(own) ? Known(words[0])
            : null;
    }
}
