using System.Globalization;
using System.Text.Json;
using Metro.Maps.Configuration;
using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;
using Metro.Maps.Import.Corrections;
using Metro.Maps.Import.Sources;
using Metro.Maps.MapFiles;
using Metro.Maps.Networks;
using Metro.Maps.Themes;

namespace Metro.Maps.Editing;

/// <summary>Turns a gesture, as the page sends it, into entries of the map file.</summary>
/// <remarks>
/// The page names lines and stations by id, and the file by name. No gesture can make the file name another file.
/// </remarks>
internal sealed class Gestures(JsonElement gesture, Draft draft)
{
    /// <summary>The keys whose entries the page lists, and may remove.</summary>
    public static readonly string[] ListedKeys =
        ["shape", "fix", "label-sides", "station-names", "line-colours", "exclude-lines", "theme", "title", "paper"];

    private readonly Network network = draft.Map.Source;
    private readonly NameLookup names = new(draft.Map.Source, Renaming.None);

    public static MapDocument Apply(JsonElement gesture, MapDocument document, Draft draft) =>
        new Gestures(gesture, draft).Edit(document);

    private static InputException Malformed(string member) => new($"The gesture has no valid '{member}'.");

    private static string Share(double share) => share.ToString("0.###", CultureInfo.InvariantCulture);

    /// <summary>Adds a hint in place of the earlier ones that start alike, and so are about the same thing.</summary>
    private static MapDocument Hint(MapDocument document, string ending, params string[] starts)
    {
        var outdated = document.Items("shape").Index()
            .Where(hint => starts.Any(start => hint.Item.StartsWith(start, StringComparison.Ordinal)));
        var added = document.Add("shape", starts[0] + ending);
        return outdated.Reverse().Aggregate(added, (text, hint) => text.Remove("shape", hint.Index));
    }

    private MapDocument Edit(MapDocument document) => Text("kind") switch
    {
        "place" => gesture.Member("places").Items().Aggregate(document, Place),
        "stretch" => Stretch(document),
        "align" => Hint(document, $" along: {YamlText.Scalar(Text("along"))}}}", $"{{align: {YamlText.List(Stations())},"),
        "side" => document.Put("label-sides", StyleKey(), YamlText.Scalar(Text("side"))),
        "rename" => document.Put("station-names", StyleKey(), YamlText.Scalar(Text("name"))),
        "colour" => document.Put("line-colours", Line(), YamlText.Scalar(Text("colour"))),
        "hide" => document.Add("exclude-lines", YamlText.Scalar(Line())),
        "merge" => document.Add("fix", $"{{merge: {YamlText.List(Stations())}}}"),
        "correct" => document.Add("fix", Correction()),
        "set" => Set(document),
        "remove" when ListedKeys.Contains(Text("key")) =>
            document.Remove(Text("key"), document.Items(Text("key")).IndexOf(Text("entry"))),
        _ => throw Malformed("kind"),
    };

    private MapDocument Place(MapDocument document, JsonElement place)
    {
        var pixel = new Vec(place.Member("x").Number() ?? throw Malformed("x"), place.Member("y").Number()
            ?? throw Malformed("y"));
        var (across, down) = draft.Shares(pixel);
        var station = YamlText.Scalar(names.KeyOf(Station(place.Text("station"))));
        return Hint(document, $" at: [{Share(across)}, {Share(down)}]}}", $"{{station: {station},");
    }

    private MapDocument Stretch(MapDocument document)
    {
        if (Stations().ConvertAll(YamlText.Scalar) is not [var from, var to])
        {
            throw Malformed("stations");
        }

        var line = YamlText.Scalar(Line());
        var ending = gesture.Text("direction") is { } direction
            ? $" direction: {YamlText.Scalar(direction)}}}"
            : " straight: true}";
        return Hint(document, ending, $"{{line: {line}, from: {from}, to: {to},", $"{{line: {line}, from: {to}, to: {from},");
    }

    private MapDocument Set(MapDocument document)
    {
        var key = Text("key");
        var value = gesture.Text("value") ?? "";
        if (key is not ("title" or "paper" or "theme") || (key == "theme" && !Theme.Names.Contains(value)))
        {
            throw Malformed("key");
        }

        return value.Length > 0 ? document.Set(key, YamlText.Scalar(value)) : document.Items(key).Count > 0
            ? document.Remove(key, 0)
            : document;
    }

    /// <summary>Only what the audit itself has offered.</summary>
    private string Correction() =>
        draft.Doubts.SelectMany(doubt => new[] { doubt.Fix, doubt.Confirmation }).FirstOrDefault(fix => fix == Text("entry"))
        ?? throw Malformed("entry");

    private string Text(string member) => gesture.Text(member) ?? throw Malformed(member);

    private Station Station(string? id) =>
        network.Stations.FirstOrDefault(station => station.Id == id) ?? throw Malformed("station");

    private List<string> Stations() => [.. gesture.Member("stations").Items().Select(id => names.KeyOf(Station(id.Text())))];

    private string Line() =>
        names.KeyOf(network.Lines.FirstOrDefault(line => line.Id == Text("line")) ?? throw Malformed("line"));

    /// <summary>A style applies to every station of a name, so one with namesakes goes by its id.</summary>
    private string StyleKey()
    {
        var station = Station(Text("station"));
        var name = names.NameOf(station);
        return network.Stations.Count(other => network.Names.Keys(other).Contains(name)) == 1 ? name : station.Id;
    }
}
