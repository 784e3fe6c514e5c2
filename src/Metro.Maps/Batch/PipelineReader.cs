using System.Globalization;
using System.Text;
using Metro.Maps.Configuration;
using Metro.Maps.Diagnostics;
using Metro.Maps.Files;
using Metro.Maps.MapFiles;
using Metro.Maps.Rendering;
using Metro.Maps.Variants;

namespace Metro.Maps.Batch;

/// <summary>Reads a pipeline file and checks everything that can be checked without its data.</summary>
/// <remarks>Afterwards each job's files have names of their own inside the output folder, on any file system.</remarks>
internal sealed class PipelineReader
{
    public static readonly string[] FileKeys = ["version", "output", "networks", "matrix", .. Settings.Keys];
    public static readonly string[] NetworkKeys = ["name", "variants", "matrix", .. Settings.Keys];
    public static readonly string[] VariantKeys =
        ["name", "matrix", .. VariantSettings.OwnFields.Select(own => own.Key), .. Settings.Keys];

    private const int Version = 1;
    private const int MostJobs = 100_000;

    /// <summary>In bytes. File systems allow 255, and endings such as ".report.json" need some.</summary>
    private const int LongestName = 200;

    private static readonly string[] Devices =
        ["CON", "PRN", "AUX", "NUL", .. "123456789".SelectMany(digit => new[] { $"COM{digit}", $"LPT{digit}" })];

    private readonly ProblemList problems = new();
    private readonly List<Job> jobs = [];
    private readonly List<string> slips = [];
    private readonly List<string> otherFiles = [];
    private readonly Dictionary<string, string> taken = new(StringComparer.OrdinalIgnoreCase)
    {
        [Results.Gallery.FileName] = "the gallery",
        [Results.Manifest.FileName] = "the manifest",
    };

    /// <exception cref="Diagnostics.InputException">The file is no pipeline.</exception>
    /// <exception cref="AggregateException">It has these problems.</exception>
    public static Pipeline Read(string file)
    {
        var text = YamlReader.Text(file);
        var root = YamlReader.Read(file, text);
        if (root.Mapping is null)
        {
            throw root.Fault("this is not a pipeline, which is a YAML mapping with a list of 'networks'.");
        }

        if (root["version"] is { WholeNumber: not Version } version)
        {
            throw version.Fault($"this Metro reads pipelines of version {Version}, not {version.Text}.");
        }

        var reader = new PipelineReader();
        var output = reader.problems.Try(() => root["output"]?.Path) ?? Path.Combine(Path.GetDirectoryName(file) ?? "", "out");
        var settings = reader.Level(root, FileKeys, new Settings());
        if (root["networks"] is not { Items.Count: > 0 })
        {
            reader.problems.Add(root.Fault("the pipeline lists no 'networks'."));
        }

        foreach (var network in root["networks"]?.Items ?? [])
        {
            reader.problems.Try(() => reader.ReadNetwork(network, settings, root["matrix"]));
        }

        reader.problems.ThrowIfAny();
        return new Pipeline(file, output, reader.jobs, [.. root.Slips(), .. reader.slips], Digest.OfText(text))
        {
            OtherFiles = reader.otherFiles,
        };
    }

    /// <summary>A text with a hyphen for each space, and for each character that a file's name cannot have.</summary>
    public static string AsName(string text) => string.Concat(text.Select(c => IsNameLetter(c) && c != ' ' ? c : '-'));

    /// <summary>As much of a name as a file's can have.</summary>
    public static string Shortened(string name) =>
        Encoding.UTF8.GetByteCount(name) <= LongestName ? name : Shortened(name[..^1].TrimEnd('.', ' '));

    /// <summary>A matrix value as part of a name: "themes/Night Owl.json" gives "Night-Owl", and a mapping its number.</summary>
    private static string Label(string key, YamlValue value, YamlValue choices)
    {
        var isFile = key is "theme" or "font" or "like" or "input";
        var text = value.Items switch
        {
            [] => "none",
            var items when items.Any(item => item.Word is null) => $"{key}{1 + choices.Items.ToList().IndexOf(value)}",
            var items => string.Join('+', items.Select(item => isFile ? Path.GetFileNameWithoutExtension(item.Text) : item.Text)),
        };
        return AsName(text);
    }

    private static bool IsNameLetter(char c) => char.IsLetterOrDigit(c) || c is ' ' or '-' or '_' or '.' or '+'
        || char.GetUnicodeCategory(c) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;

    /// <summary>Every way to pick one value for each key of a matrix; the last key changes fastest.</summary>
    private static List<(YamlValue Key, YamlValue Value)[]> Cells(YamlValue? matrix)
    {
        List<(YamlValue, YamlValue)[]> cells = [[]];
        foreach (var (key, choices) in matrix?.With(Settings.Keys).Entries ?? [])
        {
            if (choices.Items.Count == 0)
            {
                throw key.Fault($"the matrix has no values for '{key.Text}'.");
            }

            if ((long)cells.Count * choices.Items.Count > MostJobs)
            {
                throw key.Fault($"the matrix makes more than {MostJobs} jobs.");
            }

            cells = [.. cells.SelectMany(cell => choices.Items.Select(choice => cell.Append((key, choice)).ToArray()))];
        }

        return cells;
    }

    private Settings Level(YamlValue mapping, string[] keys, Settings outer)
    {
        problems.Add(mapping.UnknownKeys(keys));
        return outer.With(mapping.Entries);
    }

    private void ReadNetwork(YamlValue network, Settings defaults, YamlValue? defaultMatrix)
    {
        var settings = Level(network, NetworkKeys, defaults);
        if (MapFile.Among([.. settings.Items("input").Select(input => input.Path)]) is { } path)
        {
            // The map file's settings lie between the pipeline's defaults and the network's own.
            var (map, mapSlips) = MapFile.Read(path, YamlReader.Text(path));
            slips.AddRange(mapSlips);
            otherFiles.Add(path);
            settings = defaults.With(map.Entries).With(network.Entries.Where(entry => entry.Key.Text != "input"));
        }

        var name = network.Required("name");
        Reserve("", name.Text, name);
        var reader = new JobReader(problems, name, settings);
        var scope = new Scope(name, settings, reader, network["matrix"] ?? defaultMatrix);
        var variants = network["variants"]?.Items is { Count: > 0 } listed
            ? listed
            : [name.Holding([(name.Holding("name"), name.Holding("full"))])];
        foreach (var variant in variants)
        {
            problems.Try(() => ReadVariant(variant, scope));
        }
    }

    private void ReadVariant(YamlValue variant, Scope scope)
    {
        problems.Add(variant.UnknownKeys(VariantKeys));
        if (variant["pages"] is { } pages)
        {
            ReadBooklet(variant.With(["name", "pages", "formats"]), pages, scope);
        }
        else if (variant["rows"] is { } table)
        {
            otherFiles.Add(table.Path);
            var encoding = scope.Settings.ImportOptions(new SettingContext(new ProblemList())).Encoding;

            // Rows of one name are one variant, as when two lines close on one weekend.
            foreach (var rows in VariantRows.Of(variant, table, encoding).GroupBy(row => AsName(row.Required("name").Text)))
            {
                problems.Try(() => ReadJobs(rows.Key, [.. rows], scope));
            }
        }
        else
        {
            ReadJobs(variant.Required("name").Text, [variant], scope);
        }
    }

    private void ReadJobs(string stem, List<YamlValue> parts, Scope scope)
    {
        var variant = parts[0];
        var place = variant.Required("name");
        var basis = variant["based-on"] is { } earlier ? scope.Find(earlier) : null;
        var before = variant["changes-from"] is { } other ? scope.Find(other) : null;
        var settings = (basis?.Settings ?? scope.Settings).ForVariant().With(parts.SelectMany(part => part.Entries));
        var matrix = variant.Entries.Any(entry => entry.Key.Text == "matrix") ? variant["matrix"] : scope.Matrix;
        foreach (var cell in Cells(matrix))
        {
            var labels = cell.Zip(matrix?.Entries ?? [], (entry, row) => Label(entry.Key.Text, entry.Value, row.Value));
            var job = scope.Reader.Read(string.Join('-', labels.Prepend(stem)), place, WithoutMapFile(settings.With(cell)));
            Add(StripJobs.Read(job with { BasedOn = basis, ChangesFrom = before }), scope);
            if (StripJobs.IsEntry(job) && StripSettings.Unheeded(job.Settings, fromLevel: 1) is { } slip && !slips.Contains(slip))
            {
                slips.Add(slip);
            }
        }
    }

    private void ReadBooklet(YamlValue variant, YamlValue pages, Scope scope)
    {
        List<Job> bound = pages is { IsFlag: true, Flag: true } ? [.. scope.Maps] : [.. pages.Items.Select(scope.Find)];
        var formats = (variant["formats"]?.Items ?? []).Select(ExportSettings.Format.ReadAlone).Distinct().ToList();
        if (bound.Count == 0 || formats.Exists(format => format is not (MapFormat.Pdf or MapFormat.Html)))
        {
            throw pages.Fault("'pages' binds variants that come before it, in the formats pdf and html.");
        }

        var name = variant.Required("name");
        var booklet = bound[0] with
        {
            Variant = name.Text,
            Place = name,
            Pages = bound,
            Formats = formats.Count > 0 ? formats : [MapFormat.Pdf, MapFormat.Html],
            HasReport = false,
            HasTrace = false,
        };
        Add(booklet, scope);
    }

    private void Add(Job job, Scope scope)
    {
        Reserve(scope.Name.Text + "/", job.Variant, job.Place);
        jobs.Add(job);
        scope.Maps.AddRange(job.Pages.Count == 0 ? [job] : []);
    }

    private static Settings WithoutMapFile(Settings settings) =>
        settings.ItemsByLevel("input").Where(input => input.Level > 0).Select(input => input.Item)
            .FirstOrDefault(input => MapFile.Among([input.Path]) is not null) is { } map
            ? throw map.Fault($"{map.Text} is a map file, which can be the input of a network but not of a variant.")
            : settings;

    private void Reserve(string folder, string name, YamlValue place)
    {
        var fault = name switch
        {
            _ when name.Length == 0 || !char.IsLetterOrDigit(name[0]) || !name.All(IsNameLetter) =>
                "start with a letter or digit, and use only those, spaces and - _ . +",
            [.., '.' or ' '] => "it ends in a dot or a space",
            _ when Encoding.UTF8.GetByteCount(name) > LongestName => $"it is over {Phrase.Count(LongestName, "byte")} long",
            _ when Devices.Contains(name.Split('.')[0], StringComparer.OrdinalIgnoreCase) => "Windows keeps it for a device",
            _ => null,
        };
        if (fault is not null)
        {
            problems.Add(place.Fault($"'{name}' cannot be a file's name: {fault}."));
        }
        else if (!taken.TryAdd(folder + name, FormattableString.Invariant($"'{name}' on line {place.Line}")))
        {
            problems.Add(place.Fault($"the name '{name}' collides with {taken[folder + name]}."));
        }
    }

    /// <summary>What the variants of one network are read with.</summary>
    private sealed record Scope(YamlValue Name, Settings Settings, JobReader Reader, YamlValue? Matrix)
    {
        /// <summary>Its variants so far, but for the booklets.</summary>
        public List<Job> Maps { get; } = [];

        public Job Find(YamlValue name) => Maps.Find(job => job.Variant == name.Text) ?? throw name.Fault(
            $"no variant '{name.Text}' comes before this one{Spelling.Hint(name.Text, Maps.Select(job => job.Variant))}");
    }
}
