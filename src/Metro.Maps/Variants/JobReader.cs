using Metro.Maps.Configuration;
using Metro.Maps.Geometry;
using Metro.Maps.Import.Raw;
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

    public Job Read(string variant, YamlValue place, Settings settings)
    {
        networkSettings.MapOptions(context);
        var options = settings.MapOptions(context);
        problems.Each([.. settings.Items("lines"), .. settings.Items("exclude-lines")], line => line.Text);
        problems.Each([.. settings.Items("modes"), .. settings.Items("exclude-modes")], Modes);
        var formats = problems.Each(settings.Items("formats"), format => ExportSettings.Format.Read(format, context));
        return new Job
        {
            Network = network.Text,
            Variant = variant,
            Place = place,
            Theme = options.Style.Theme,
            Settings = settings,
            NetworkSettings = networkSettings,
            Source = ReadSource(settings, network),
            HasOwnLayout = Flag("own-layout"),
            Closures = problems.Each(settings.Items("close"), ReadClosure),
            Additions = problems.Each(settings.Items("add"), ReadAddition),
            Formats = formats.Count > 0 ? [.. formats.Distinct()] : [MapFormat.Svg],
            Export = settings.ExportOptions(context),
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

    /// <summary>The line that an inline addition describes.</summary>
    public static Line InlineLine(YamlValue entry)
    {
        var name = entry.Required("line").Text;
        return new Line(name, name, entry["colour"]?.Colour) { Mode = entry["mode"] is { } mode ? Modes(mode)[0] : null };
    }

    private static Closure ReadClosure(YamlValue entry)
    {
        if (entry.Word is not null)
        {
            return new Closure(entry, null, null, null, null, entry, IsRemoved: false);
        }

        entry.With(VariantSettings.Closure.Keys);
        var line = entry["line"];
        var station = entry["station"];
        var from = entry["from"];
        var via = entry["via"];
        var to = entry["to"];
        var isSection = from?.Text is not null && to?.Text is not null && station is null;
        var isStationOrLine = (from ?? via ?? to) is null && (station ?? line)?.Text is not null;
        return isSection || isStationOrLine
            ? new Closure(entry, line, from, via, to, station, entry["remove"]?.Flag ?? false)
            : throw entry.Fault("a closure needs 'from' and 'to', or a 'station', or just a 'line'.");
    }

    /// <summary>Web Mercator ends at 85 degrees.</summary>
    private static Vec ReadPlace(YamlValue at) =>
        at.List is [{ Number: >= -180 and <= 180 } east, { Number: >= -85 and <= 85 } north]
            ? WebMercator.Project(new Vec(east.Number, north.Number))
            : throw at.Fault("'at' takes [longitude, latitude] in degrees.");

    private static AddedStop ReadStop(YamlValue entry)
    {
        if (entry.Word is not null)
        {
            return new AddedStop(entry, IsNew: false, null, new Dictionary<string, string>());
        }

        entry.With(VariantSettings.Stop.Keys);
        Vec? place = entry["at"] is { } at ? ReadPlace(at) : null;
        return new AddedStop(entry.Required("name"), IsNew: true, place,
            (entry["names"]?.Entries ?? []).ToDictionary(name => name.Key.Text, name => name.Value.Text));
    }

    private Addition ReadAddition(YamlValue entry)
    {
        var isFromFile = entry["input"] is not null;
        var keys = isFromFile ? VariantSettings.FileAddition.Keys : [.. VariantSettings.InlineAddition.Keys, "input"];
        var isPlanned = entry.With(keys)["planned"]?.Flag ?? false;
        if (isFromFile)
        {
            var source = ReadSource(new Settings().With(entry.Entries), entry);
            return new Addition(entry, isPlanned, source with { Options = source.Options with { Planned = true } }, []);
        }

        // Only for its complaints: the line is made again once the network is known.
        _ = InlineLine(entry);
        var stops = entry.Required("stations").Items;
        return stops.DistinctBy(stop => stop.ToString()).Count() > 1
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

        var options = settings.ImportOptions(context);
        return new NetworkSource(files, options, problems.HasAny ? "" : settings.Describe(Settings.KeysOf(Affects.Network)));
    }
}
