using Metro.Maps.Geometry;
using Metro.Maps.Import;
using Metro.Maps.Import.Raw;
using Metro.Maps.Layout;
using Metro.Maps.Rendering;

namespace Metro.Maps.Batch.Pipelines;

/// <summary>Makes the jobs of one network from their settings, and notes each setting that cannot be used.</summary>
/// <param name="problems">Takes the complaints.</param>
/// <param name="network">The network's name.</param>
/// <param name="networkSettings">The settings that its variants start from.</param>
internal sealed class JobReader(ProblemList problems, YamlValue network, Settings networkSettings)
{
    public static readonly string[] ImportKeys =
    [
        "modes", "lines", "exclude-lines", "network", "bbox", "planned", "all-trips", "name-property", "line-property",
        "station-lines-property", "colour-property", "crs", "encoding",
    ];

    public static readonly string[] ClosureKeys = ["line", "from", "via", "to", "station", "remove"];
    public static readonly string[] InlineKeys = ["line", "colour", "mode", "stations", "planned"];
    public static readonly string[] FromFileKeys = ["input", "import", "planned"];
    public static readonly string[] StopKeys = ["name", "at", "names"];

    private readonly StyleReader styles = new(problems);

    public Job Read(string variant, Settings settings)
    {
        styles.Check(networkSettings);
        styles.Check(settings);
        problems.Each([.. settings.Items("lines"), .. settings.Items("exclude-lines")], line => line.Text);
        problems.Each([.. settings.Items("modes"), .. settings.Items("exclude-modes")], Modes);
        var formats = problems.Each(settings.Items("formats"), format => format.Choice<MapFormat>());
        return new Job
        {
            Network = network.Text,
            Variant = variant,
            Settings = settings,
            NetworkSettings = networkSettings,
            Source = ReadSource(settings, network),
            Layout = ReadLayout(settings),
            HasOwnLayout = Flag("own-layout"),
            Closures = problems.Each(settings.Items("close"), ReadClosure),
            Additions = problems.Each(settings.Items("add"), ReadAddition),
            Formats = formats.Count > 0 ? [.. formats.Distinct()] : [MapFormat.Svg],
            Export = new ExportOptions
            {
                PngSize = Checked(
                    settings["size"], size => new ExportOptions { PngSize = size.WholeNumber },
                    export => export.Check())?.PngSize,
                Paper = Checked(
                    settings["paper"], paper => new ExportOptions { Paper = paper.Text }, export => export.Check())?.Paper,
            },
            HasReport = Flag("report"),
            HasTrace = Flag("trace"),
        };

        bool Flag(string key) => problems.Try(() => settings[key]?.Flag) ?? false;
    }

    /// <summary>The modes that a word such as "tram" or "rail" stands for.</summary>
    public static IReadOnlyList<string> Modes(YamlValue mode)
    {
        var word = mode.Text;
        return mode.Blame(() => TransitModes.Chosen(word));
    }

    private static Closure ReadClosure(YamlValue entry)
    {
        if (entry.Word is not null)
        {
            return new Closure(null, null, null, null, entry, IsRemoved: false);
        }

        entry.With(ClosureKeys);
        var closure =
            new Closure(entry["line"], entry["from"], entry["via"], entry["to"], entry["station"],
                entry["remove"]?.Flag ?? false);
        return closure is { From.Text: not null, To.Text: not null, Station: null }
            or { From: null, Via: null, To: null } and ({ Station.Text: not null } or { Line.Text: not null })
            ? closure
            : throw entry.Fault("a closure needs 'from' and 'to', or a 'station', or just a 'line'.");
    }

    private static AddedStop ReadStop(YamlValue entry)
    {
        if (entry.Word is not null)
        {
            return new AddedStop(entry, IsNew: false, null, new Dictionary<string, string>());
        }

        Vec? place = entry.With(StopKeys)["at"] is not { } at ? null
            : at.List is [{ Number: >= -180 and <= 180 } east, { Number: >= -85 and <= 85 } north]
            ? WebMercator.Project(new Vec(east.Number, north.Number))
            : throw at.Fault("'at' takes [longitude, latitude] in degrees.");
        return new AddedStop(entry.Required("name"), IsNew: true, place,
            (entry["names"]?.Entries ?? []).ToDictionary(name => name.Key.Text, name => name.Value.Text));
    }

    private Addition ReadAddition(YamlValue entry)
    {
        var isFromFile = entry["input"] is not null;
        var isPlanned = entry.With(isFromFile ? FromFileKeys : [.. InlineKeys, "input"])["planned"]?.Flag ?? false;
        if (isFromFile)
        {
            var source = ReadSource(new Settings().With(entry.Entries), entry);
            return new Addition(entry, isPlanned, source with { Options = source.Options with { Planned = true } }, []);
        }

        _ = (entry.Required("line").Text, entry["colour"]?.Colour, entry["mode"] is { } mode ? Modes(mode) : null);
        return entry.Required("stations").Items is var stops && stops.DistinctBy(stop => stop.ToString()).Count() > 1
            ? new Addition(entry, isPlanned, null, problems.Each(stops, ReadStop))
            : throw entry.Fault("an added line needs at least two 'stations'.");
    }

    private NetworkSource ReadSource(Settings settings, YamlValue place)
    {
        var files = settings.Items("input");
        problems.Each(files, file => file.Path);
        if (files.Count == 0)
        {
            problems.Add(place.Fault("'input' is missing: name the files to read."));
        }

        var options = new ImportOptions();
        foreach (var mapping in settings.Items("import"))
        {
            problems.Try(() => mapping.With(ImportKeys).Entries.ToList()
                .ForEach(entry => options = WithImport(options, entry.Key.Text, entry.Value)));
        }

        return new NetworkSource(files, options, problems.HasAny ? "" : settings.Describe(Settings.SourceKeys));
    }

    private static ImportOptions WithImport(ImportOptions options, string key, YamlValue value)
    {
        return key switch
        {
            "modes" => options with { Modes = [.. value.Items.SelectMany(Modes)] },
            "lines" => options with { Lines = Words() },
            "exclude-lines" => options with { ExcludeLines = Words() },
            "network" => options with { Network = Word() },
            "bbox" when value.IsNull => options with { Bounds = null },
            "bbox" when string.Join(',', Words()) is var box => options with { Bounds = value.Blame(() => GeoBounds.Parse(box)) },
            "planned" => options with { Planned = value.Flag },
            "all-trips" => options with { AllTrips = value.Flag },
            "name-property" => options with { NameProperty = Word() },
            "line-property" => options with { LineProperty = Word() },
            "station-lines-property" => options with { StationLinesProperty = Word() },
            "colour-property" => options with { ColourProperty = Word() },
            "crs" => options with { Crs = !value.IsNull && File.Exists(value.Path) ? Wkt() : Word() },
            "encoding" => options with { Encoding = Word() },
            _ => options,
        };

        string? Word() => value.IsNull ? null : value.Text;

        string[] Words() => [.. value.Items.Select(item => item.Text)];

        string Wkt() => value.Blame(() =>
        {
            var text = "";
            Import.Sources.InputFile.Guard(value.Path, () => text = File.ReadAllText(value.Path));
            return text;
        });
    }

    private LayoutOptions ReadLayout(Settings settings)
    {
        var options = new LayoutOptions();
        Set("layout", kind => options with { Kind = kind.Choice<LayoutKind>() });
        Set("fidelity", fidelity => options with { Fidelity = fidelity.Number });
        Set("effort", effort => options with { Effort = effort.Choice<Effort>() });
        Set("aspect", aspect => options with { AspectRatio = aspect.Number });
        Set("like", like => like.Path.Length > 0 && options.Kind == LayoutKind.Refined
            ? options
            : throw like.Fault("only the refined layout can stay close to an earlier map."));
        return options;

        void Set(string key, Func<YamlValue, LayoutOptions> read) =>
            options = Checked(settings[key], read, changed => changed.Check()) ?? options;
    }

    /// <summary>What a setting gives, if it is there and passes the check that the options make of themselves.</summary>
    private T? Checked<T>(YamlValue? value, Func<YamlValue, T> read, Action<T> check)
        where T : class => value is null ? null : problems.Try(() =>
        {
            var result = read(value);
            return value.Blame(() =>
            {
                check(result);
                return result;
            });
        });
}
