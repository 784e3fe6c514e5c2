using Metro.Maps.Diagnostics;

namespace Metro.Maps.Import.Inference.Columns;

/// <summary>Takes the columns that the user names, and collects those that are guessed, to say so in one sentence.</summary>
internal sealed class ColumnChoices
{
    private readonly List<(Role Role, string Column)> guesses = [];
    private readonly bool areTables;

    /// <exception cref="InputException">An option names a column that no layer has.</exception>
    public ColumnChoices(ImportOptions options, List<Layer> layers)
    {
        areTables = layers.TrueForAll(layer => layer.IsTable);
        GoesByDistance = options.StationLinesProperty is "none";
        Line = new("lines", "--line-property", options.LineProperty, "line lines");
        Colour = new("colours", "--colour-property", options.ColourProperty, "colour color");
        Name = new("station names", "--name-property", options.NameProperty, "name station stop");
        var stationLines = GoesByDistance ? null : options.StationLinesProperty;
        StationLines = new("each station's lines", "--station-lines-property", stationLines, "line lines");

        Role[] roles = [Name, Line, Colour, StationLines];
        foreach (var role in roles.Where(role => role.Given is not null && !layers.Exists(layer => role.In(layer) is not null)))
        {
            var known = Phrase.List(layers.SelectMany(layer => layer.AllColumns).Distinct(), 20);
            var lack = areTables ? "No table has the column" : "No feature has the property";
            throw new InputException($"{lack} '{role.Given}' that {role.Option} names: they have {known}.");
        }
    }

    /// <summary>Whether the user has asked to ignore what stations say of their lines.</summary>
    public bool GoesByDistance { get; }

    public Role Line { get; }

    public Role Colour { get; }

    public Role Name { get; }

    public Role StationLines { get; }

    public Role Order { get; } = new("the order of stops", null, null, "stops stations sequence order");

    public Role Transfers { get; } = new("transfers", null, null, "transfer transfers");

    /// <summary>An option with its value, quoted where a shell needs that.</summary>
    public static string Option(string name, string value) =>
        value.All(letter => char.IsLetterOrDigit(letter) || ".,_-:".Contains(letter))
        ? $"{name} {value}"
        : $"{name} '{value.Replace("'", "'\\''", StringComparison.Ordinal)}'";

    /// <summary>The column that the user names, if the layer has it, or else a guess.</summary>
    public string? Choose(Role role, Layer layer, Func<Layer, string?> guess) => role.In(layer) ?? Guessed(role, guess(layer));

    /// <summary>Records a guess, if there is one, and returns it.</summary>
    public string? Guessed(Role role, string? column)
    {
        guesses.AddRange(column is null || guesses.Contains((role, column)) ? [] : [(role, column)]);
        return column;
    }

    /// <summary>Whether the stations' names were taken from a column with this header.</summary>
    public bool HoldsStationNames(string column) => column == Name.Given || guesses.Contains((Name, column));

    /// <summary>A warning, unless every column has the plain header for what it holds.</summary>
    public void Tell(ImportLog log, IProgress<string>? progress)
    {
        var isPlain = guesses.TrueForAll(guess =>
            guess.Role.PlainHeaders.Split(' ').Contains(guess.Column, StringComparer.OrdinalIgnoreCase));
        string Remedy(Role role) => isPlain || role.Option is null ? "" : $" ({role.Option})";
        var list = string.Join(", ", guesses.Select(guess => $"{guess.Role.Meaning} from '{guess.Column}'{Remedy(guess.Role)}"));
        if (!isPlain)
        {
            log.Warn($"Guessed the {(areTables ? "columns" : "properties")}: {list}.");
        }
        else if (guesses.Count > 0)
        {
            log.Note(NoteCategory.Read, list);
            progress?.Report($"Took {list}.");
        }
    }

    /// <summary>What a column may hold, the option that names it, the user's value for that, and its usual headers.</summary>
    internal sealed record Role(string Meaning, string? Option, string? Given, string PlainHeaders)
    {
        public string? In(Layer layer) => layer.Column(Given);
    }
}
