using System.CommandLine;
using Metro.Maps;
using Metro.Maps.Configuration;
using Metro.Maps.Diagnostics;
using Metro.Maps.MapFiles;
using Metro.Maps.Networks;

namespace Metro.Cli.Commands;

/// <summary>metro strip: one line along a sheet, read and written as by metro render.</summary>
internal sealed class StripCommand : RenderCommand
{
    private static readonly YamlValue Place = new(null, 0, "strip");

    private readonly List<SettingOption> own = [.. StripSettings.Declared.Select(setting => new SettingOption(setting))];

    public StripCommand()
        : base(
            "strip",
            "Draw one line as a strip, for a train or a platform.",
            Settings.All.Where(StripSettings.Heeds),
            "metro strip city.osm.pbf --line U1 --paper 1200x200mm -o u1.pdf",
            "metro strip gtfs.zip --line A --at \"Canal St\" --towards \"Inwood - 207 St\" --paper 400x900mm -o sign.svg",
            "metro strip city.yaml --line Circle --theme dark -o circle.png")
    {
        own[0].Option.Required = true;
        foreach (var (index, option) in own.Index())
        {
            Options.Insert(index, option.Option);
        }
    }

    protected override Settings ReadSettings(ParseResult given, RunLog runLog)
    {
        var settings = base.ReadSettings(given, runLog);

        // A map file is written for its network's map, so this is no fault for --strict.
        if (StripSettings.Unheeded(settings, fromLevel: 0) is { } advice)
        {
            runLog.Advise(advice);
        }

        return settings.With([(Place.Holding("strip"), Typed(given))]);
    }

    protected override MetroMap Draw(MapJob job, Network imported, ParseResult given, RunLog runLog)
    {
        var strip = StripSettings.Options(Typed(given));
        var network = job.Running(imported, runLog);
        return StripMap.Draw(network, strip, job.OptionsFor(imported, network, loadsData: false), runLog);
    }

    private YamlValue Typed(ParseResult given) => Place.Holding(own.SelectMany(option => option.Entry(given)).ToList());
}
