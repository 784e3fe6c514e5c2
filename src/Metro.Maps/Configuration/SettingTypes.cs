using System.Text;
using Metro.Maps.Diagnostics;
using Metro.Maps.Networks;

namespace Metro.Maps.Configuration;

/// <summary>The types that settings are declared with. Each reads alike from a file and from the command line.</summary>
internal static class SettingTypes
{
    /// <summary>YAML takes a line's name such as 7 for a number.</summary>
    public const string WordSchema = """{"type": ["string", "number"]}""";

    public static SettingType<bool> Switch { get; } =
        new(OptionForm.Switch, "", """{"type": "boolean"}""", (value, _) => value.Flag);

    /// <summary>Text for the map, in which \n starts a new row.</summary>
    public static SettingType<string> Prose { get; } =
        Word("text").Then(text => text.Replace(@"\n", "\n", StringComparison.Ordinal));

    public static SettingType<Colour> Colour { get; } = new(OptionForm.Single, "colour", WordSchema, (value, _) => value.Colour);

    /// <summary>A word or phrase, taken as it is.</summary>
    public static SettingType<string> Word(string placeholder) =>
        new(OptionForm.Single, placeholder, WordSchema, (value, _) => value.Text);

    /// <summary>A number, or a ratio such as 16:9. The options' own check gives its range.</summary>
    public static SettingType<double> Number(string placeholder) =>
        new(OptionForm.Single, placeholder, """{"type": ["number", "string"], "pattern": "^[0-9.:eE+-]+$"}""",
            (value, _) => value.Number);

    public static SettingType<int> WholeNumber(string placeholder) =>
        new(OptionForm.Single, placeholder, """{"type": "integer"}""", (value, _) => value.WholeNumber);

    /// <summary>A member of an enum. NorthEast is spelt north-east, unless another spelling is given.</summary>
    public static SettingType<T> Choice<T>(Func<T, string>? spelling = null, T? but = null)
        where T : struct, Enum
    {
        var members = Array.FindAll(Enum.GetValues<T>(), member => !member.Equals(but));
        var words = Array.ConvertAll(members, member => spelling?.Invoke(member) ?? Spelt(member));
        var schema = $$"""{"enum": ["{{string.Join("\", \"", words)}}"]}""";
        return new(OptionForm.Single, string.Join('|', words), schema, (value, _) => members[value.ChoiceAmong(words)]);
    }

    /// <summary>An enum's member as users write it: NorthEast is north-east.</summary>
    public static string Spelt(Enum member)
    {
        var word = new StringBuilder();
        foreach (var letter in member.ToString())
        {
            word.Append(char.IsUpper(letter) && word.Length > 0 ? "-" : "").Append(char.ToLowerInvariant(letter));
        }

        return word.ToString();
    }

    /// <summary>Any number of values. One alone needs no brackets.</summary>
    public static SettingType<IReadOnlyList<T>> ListOf<T>(SettingType<T> item) =>
        new(OptionForm.List, item.Placeholder, OneOrMore(item.Schema),
            (value, context) => context.Problems.Each(value.Listed(File.Exists), one => item.Read(one, context)))
        {
            Files = value => value.Listed(File.Exists).SelectMany(item.Files),
        };

    /// <summary>A value for each of some lines, by their ids.</summary>
    public static SettingType<Dictionary<string, T>> ByLine<T>(string placeholder, SettingType<T> item) =>
        ByName($"line={placeholder}", item, context => context.Lines);

    /// <summary>A value for each of some stations, by their ids.</summary>
    public static SettingType<Dictionary<string, T>> ByStation<T>(string placeholder, SettingType<T> item) =>
        ByName($"station={placeholder}", item, context => context.Stations);

    /// <summary>A value for each of some keys of a fixed list.</summary>
    public static SettingType<Dictionary<string, T>> ByKey<T>(string placeholder, SettingType<T> item, IEnumerable<string> keys)
    {
        string[] known = [.. keys];
        return ByName(placeholder, item, _ => key => [known[key.ChoiceAmong(known)]]);
    }

    /// <summary>A value for each of some words of the user's choice.</summary>
    public static SettingType<Dictionary<string, T>> ByWord<T>(string placeholder, SettingType<T> item) =>
        ByName(placeholder, item, _ => word => [word.Text]);

    /// <summary>One file of data, which is not read while the settings are only being checked.</summary>
    public static SettingType<DataFiles> DataFile(string placeholder) =>
        new(OptionForm.Single, placeholder, WordSchema, (value, context) => new DataFiles([value.Path], context.LoadsData))
        {
            Files = value => [value.Path],
        };

    /// <summary>Any number of such files.</summary>
    public static SettingType<DataFiles> DataFileList(string placeholder)
    {
        return new(OptionForm.List, placeholder, OneOrMore(WordSchema),
            (value, context) => new DataFiles(Paths(value), context.LoadsData))
        {
            Files = Paths,
        };

        static List<string> Paths(YamlValue value) => [.. value.Listed(Path.Exists).Select(file => file.Path)];
    }

    /// <summary>A word, or else the path of a file, which is then read by <paramref name="read"/>.</summary>
    public static SettingType<string> WordOrFile(string placeholder, Func<string, string> read) =>
        new(OptionForm.Single, placeholder, WordSchema,
            (value, _) => File.Exists(value.Path) ? value.Blame(() => Guarded(value.Path, read)) : value.Text)
        {
            Files = value => File.Exists(value.Path) ? [value.Path] : [],
        };

    /// <summary>The schema of a list, or of one of its items alone.</summary>
    public static string OneOrMore(string item) => $$"""{"anyOf": [{{item}}, {"type": "array", "items": {{item}}}]}""";

    /// <summary>A schema that stands under "definitions".</summary>
    public static string Reference(string name) => $$"""{"$ref": "#/definitions/{{name}}"}""";

    private static SettingType<Dictionary<string, T>> ByName<T>(
        string placeholder, SettingType<T> item, Func<SettingContext, Func<YamlValue, IEnumerable<string>>> resolver)
    {
        return new(OptionForm.Pairs, placeholder, $$"""{"type": "object", "additionalProperties": {{item.Schema}}}""", Read);

        Dictionary<string, T> Read(YamlValue mapping, SettingContext context)
        {
            var byId = new Dictionary<string, T>();
            foreach (var (name, value) in mapping.Entries)
            {
                context.Problems.Try(() =>
                {
                    var read = item.Read(value, context);
                    foreach (var id in resolver(context)(name))
                    {
                        byId[id] = read;
                    }
                });
            }

            return byId;
        }
    }

    private static string Guarded(string path, Func<string, string> read)
    {
        try
        {
            return read(path);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{path} cannot be read: {failure.Message}", failure);
        }
    }
}
