using Metro.Maps.Import.Timetables;
using Metro.Maps.Networks;
using static Metro.Maps.Configuration.SettingTypes;

namespace Metro.Maps.Configuration;

/// <summary>The settings that choose what runs by the input's timetable. Variants that differ in them share one import.</summary>
internal static class ServiceSettings
{
    public static SettingGroup<ServiceChoice> Group { get; } =
        new SettingGroup<ServiceChoice>(Affects.Service, choice => ServiceTime.Of(choice))
        .Add("when", Word("days hours"), "GTFS: what runs then, such as weekend, \"mon-fri 07:00-09:00\" or 2026-03-07.",
            (choice, time) => choice with { When = time })
        .Add("every", WholeNumber("minutes"), "GTFS: only what runs at least this often. By default on weekdays, 07:00-19:00.",
            (choice, minutes) => choice with { Every = minutes })
        .Add("frequency", Switch, "GTFS: show how often a line runs by its weight, with a key.",
            (choice, shown) => choice with { Frequency = shown });

    /// <summary>Those that change the network, and not only its picture.</summary>
    public static IEnumerable<Setting> OfNetwork => Group.Declared.Where(setting => setting.Key != "frequency");

    /// <summary>The days and hours to draw. <see cref="Settings.ImportOptions"/> tells what is wrong with them.</summary>
    public static ServiceChoice ServiceChoice(this Settings settings) =>
        Group.Apply(new ServiceChoice(), settings, new SettingContext(new ProblemList()));
}
