using Metro.Maps.Configuration;
using Metro.Maps.Import.Corrections;
using Metro.Maps.Import.Raw;
using Metro.Maps.Layout;
using Metro.Maps.Networks;
using Metro.Maps.Rendering;

namespace Metro.Maps.Variants;

/// <summary>Makes the jobs of one network from their settings, and notes each setting that cannot be used.</summary>
/// <param name="problems">Takes the complaints.</param>
/// <param name="network">The network's name.</param>
/// <param name="networkSettings">The settings that its variants start from.</param>
internal sealed class JobReader(ProblemList problems, YamlValue network, Settings networkSettings)
{
    private readonly SettingContext context = new(problems);

    private List<Edit> NetworkEdits => field ??= ReadEdits(networkSettings);

    public Job Read(string variant, YamlValue place, Settings settings)
    {
        networkSettings.MapOptions(context);
        var options = settings.MapOptions(context);
        problems.Each([.. settings.Items("lines"), .. settings.Items("exclude-lines")], line => line.Text);
        problems.Each([.. settings.Items("modes"), .. settings.Items("exclude-modes")], Modes);
        var formats = problems.Each(settings.Items("formats"), format => ExportSettings.Format.Read(format, context));
        var edits = ReadEdits(settings);
        return new Job
        {
            Network = network.Text,
            Variant = variant,
            Place = place,
            Theme = options.Style.Theme,
            Settings = settings,
            NetworkSettings = networkSettings,
            Source = ReadSource(settings.WithoutOwnFixes(), network),
            HasOwnLayout = Flag("own-layout") || options.Layout.From is not null,
            Edits = edits,
            NetworkEdits = NetworkEdits,
            ShapesLayout = ShapesLayout(edits, options.Layout.Kind, settings.ServiceChoice() != networkSettings.ServiceChoice()),
            Formats = formats.Count > 0 ? [.. formats.Distinct()] : [MapFormat.Svg],
            Export = settings.ExportOptions(context),
            IsCropped = Flag("crop"),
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

    /// <summary>
    /// New lines and other times shape the layout of all variants. Works do not, nor does a correction that moves a station, so
    /// the usual map stays as it is. Only a refined layout can give way in one variant alone.
    /// </summary>
    private static bool ShapesLayout(List<Edit> edits, LayoutKind layout, bool hasOwnTime)
    {
        var own = edits.Where(edit => edit.Level > 0).Select(edit => edit.Change).ToList();
        var addsTrack = hasOwnTime || own.Exists(change => change is Addition or SetHop or SetCall or SetWalk);
        var movesStations = own.Exists(change => change is MergeStations or SplitStation or MoveStation);
        var isWorks = own.Exists(change => change is Closure { Remove: false });
        return addsTrack && !movesStations && (!isWorks || layout != LayoutKind.Refined);
    }

    private List<Edit> ReadEdits(Settings settings)
    {
        var edits = new List<Edit>();
        foreach (var (entry, level) in settings.ItemsByLevel("fix"))
        {
            edits.AddRange(CorrectionSettings.List.Read(entry, context)
                .Where(fix => level > 0 || settings.MergesAddedStation(fix)).Select(fix => new Edit(entry, level, fix)));
        }

        foreach (var (entry, level) in settings.ItemsByLevel("close"))
        {
            problems.Try(() => edits.Add(new Edit(entry, level, EditReader.Closure(entry))));
        }

        foreach (var (entry, level) in settings.ItemsByLevel("add"))
        {
            problems.Try(() => edits.Add(ReadAddition(entry, level)));
        }

        return edits;
    }

    private Edit ReadAddition(YamlValue entry, int level)
    {
        if (entry["input"] is null)
        {
            return new Edit(entry, level, EditReader.Line(entry, problems));
        }

        var isPlanned = entry.With(VariantSettings.FileAddition.Keys)["planned"]?.Flag ?? false;
        var source = ReadSource(new Settings().With(entry.Entries), entry);
        var unread = new AddNetwork(new Network([], [])) { Planned = isPlanned };
        return new Edit(entry, level, unread, source with { Options = source.Options with { Planned = true } });
    }

    private NetworkSource ReadSource(Settings settings, YamlValue place)
    {
        var files = settings.Items("input");
        problems.Each(files, file => file.Path);
        if (files.Count == 0 && settings["add"] is null)
        {
            problems.Add(place.Fault("'input' is missing: name the files to read."));
        }

        var options = settings.ImportOptions(context);
        options = options with { Timetable = options.Timetable || !networkSettings.ServiceChoice().IsEmpty };
        return new NetworkSource(files, options, problems.HasAny ? "" : settings.Describe(Settings.KeysOf(Affects.Network)));
    }
}
