using Metro.Maps.Themes;
using static Metro.Maps.Configuration.SettingTypes;

namespace Metro.Maps.Configuration;

/// <summary>The forms of the entries of "callouts".</summary>
internal static class CalloutSettings
{
    private static readonly (string, string, string) Text = ("text", WordSchema, @"The words; \n starts a new row.");

    public static IReadOnlyList<EntryKind<Callout>> Kinds { get; } =
    [
        new("station",
            new EntryForm(("station", WordSchema, "The station to point at."), Text) { Required = ["station", "text"] },
            entry => new Callout(Prose.ReadAlone(entry.Required("text")), entry.Required("station").Text)),
        new("from",
            new EntryForm(
                ("from", WordSchema, "One end of the stretch to point at."), ("to", WordSchema, "The other end."),
                ("line", WordSchema, "The stretch's line."), Text)
            {
                Required = ["from", "to", "text"],
            },
            entry => new Callout(
                Prose.ReadAlone(entry.Required("text")), entry.Required("from").Text, entry.Required("to").Text,
                entry["line"]?.Text)),
    ];
}
