using System.Text.Json;
using Metro.Maps.Diagnostics;
using Metro.Maps.Editing.Entries;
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
    public const string NotUnderstood = "The editor did not understand that. Reload the page, and try again.";

    private readonly MapDocument document = draft.Document;
    private readonly Network network = draft.Network;
    private readonly NameLookup names = new(draft.Network, Renaming.None);

    /// <summary>The map file's text after the gesture.</summary>
    public MapDocument Edit() => Text("kind") switch
    {
        "place" => gesture.Member("places").Items().Select(Placement).Aggregate(document, EntryWriter.With),
        "stretch" => document.With(new Stretch(LineKey(), HintKey(End(0)), HintKey(End(1)), gesture.Text("direction"))),
        "align" => document.With(new Row(Stations().ConvertAll(HintKey), Text("along"))),
        "side" => document.With(new NameSide(PlainKey(Station()), Text("side"))),
        "rename" => WithOrDefault(new StationName(PlainKey(Station()), Text("name")), names.NameOf(Station())),
        "rename-line" => WithOrDefault(new LineName(LineKey(), Text("name")), Line().Label),
        "colour" => document.With(new LineColour(LineKey(), Text("colour"))),
        "hide" => document.With(new HiddenLine(LineKey())),
        "merge" => document.With(Merge()),
        "correct" => document.With(Correction()),
        "draw" => document.With(DrawnLine()),
        "insert" => document.With(Insertion()),
        "plan" => document.WithPlanned(Text("subject"), Flag("planned")),
        "close-stretch" => document.With(new ClosedStretch(LineKey(), PlainKey(End(0)), PlainKey(End(1)), Flag("remove"))),
        "close-station" => document.With(new ClosedStation(PlainKey(Station()), Flag("remove"))),
        "set" => Set(new PageSetting(Text("key"), Text("value"))),
        _ => throw new InputException(NotUnderstood),
    };

    private static Vec Pixel(JsonElement point) => point.Member("x").Number() is { } x && point.Member("y").Number() is { } y
        ? new Vec(x, y)
        : throw new InputException(NotUnderstood);

    private Placement Placement(JsonElement place) =>
        new(HintKey(Station(place.Text("station"))), new PictureFrame(draft.Map!).Shares(Pixel(place)));

    /// <summary>No name, or the one in the data, needs no entry.</summary>
    private MapDocument WithOrDefault(NamedValue name, string inTheData) =>
        name.Value.Length == 0 || name.Value == inTheData ? document.Without(name.Subject) : document.With(name);

    private MapDocument Set(PageSetting setting) =>
        !EntryReader.PageKeys.Contains(setting.Key) || (setting.Key == "theme" && !Theme.Names.Contains(setting.Value))
            ? throw new InputException(NotUnderstood)
            : setting.Value.Length > 0 ? document.With(setting) : document.Without(setting.Subject);

    /// <summary>A station that the user has renamed gives the whole its old name, and so the new one still applies.</summary>
    private Merge Merge()
    {
        var stations = Stations();
        if (stations.Exists(IsDrawn))
        {
            throw new InputException("A drawn station cannot be merged. Draw its line through the other station instead.");
        }

        var newNames = draft.Settings.Renaming().Stations;
        var renamed = stations.Find(station => network.Names.Keys(station).Any(newNames.ContainsKey));
        var keys = stations.OrderBy(station => station != renamed).Select(HintKey).ToList();
        return new Merge(keys, renamed is null ? null : names.NameOf(renamed));
    }

    /// <summary>Only what the audit itself has offered, or what the file has from the first click of two.</summary>
    private Entry Correction()
    {
        var offered = draft.Doubts.SelectMany(doubt => new[] { doubt.Fix, doubt.Confirmation }).OfType<string>()
            .Select(EntryReader.Correction);
        return draft.Entries.Select(listed => listed.Entry).Concat(offered)
                .FirstOrDefault(entry => entry.Key == "fix" && entry.Subject == Text("subject"))
            ?? throw new InputException("That doubt is already settled.");
    }

    private DrawnLine DrawnLine()
    {
        var stops = gesture.Member("stops").Items()
            .Select(stop => stop.Text("station") is { } id
                ? KnownStop(Station(id))
                : new DrawnStop(NewStationName(stop.Text("name")), IsNew: true, GroundGuess.Degrees(draft.Map, Pixel(stop))))
            .ToList();
        if (stops.Distinct().GroupBy(stop => stop.Name).FirstOrDefault(alike => alike.Count() > 1) is { } namesakes)
        {
            throw new InputException($"Two of these stations are called {namesakes.Key}. Give one of them another name.");
        }

        var isNew = gesture.Text("line") is null;
        return stops.Distinct().Count() >= 2
            ? new DrawnLine(isNew ? NewLineName() : LineKey(), stops, isNew ? Text("colour") : Colour(), Flag("planned"))
            : throw new InputException("A line needs at least two stations.");
    }

    /// <summary>A new station on the track between two neighbours.</summary>
    private DrawnLine Insertion()
    {
        var station = new DrawnStop(NewStationName(gesture.Text("name")), IsNew: true);
        return new DrawnLine(LineKey(), [KnownStop(End(0)), station, KnownStop(End(1))], Colour(), IsPlanned: false);
    }

    /// <summary>Each part of a drawn line has its colour, and so keeps it if the first part is removed.</summary>
    private string? Colour() => draft.Entries.Select(listed => listed.Entry).OfType<DrawnLine>()
        .FirstOrDefault(part => part.Line == LineKey())?.Colour;

    /// <summary>A drawn station has its place in each line through it, and so stays if the first of them is removed.</summary>
    private DrawnStop KnownStop(Station station) => IsDrawn(station)
        ? new DrawnStop(station.Name ?? station.Id, IsNew: true, WebMercator.Unproject(network.StationPositions()[station.Id]))
        : new DrawnStop(PlainKey(station), IsNew: false);

    private string NewStationName(string? name) => string.IsNullOrWhiteSpace(name)
        ? throw new InputException("Each new station needs a name.")
        : names.FindStations(name).Count + new NameLookup(draft.Imported, Renaming.None).FindStations(name).Count > 0
        ? throw new InputException($"There is a station called {name} already. Draw through that one, or choose another name.")
        : name;

    private string NewLineName() => Text("name") is var name && string.IsNullOrWhiteSpace(name)
        ? throw new InputException("The new line needs a name.")
        : names.FindLines(name).Count + new NameLookup(draft.Imported, Renaming.None).FindLines(name).Count > 0
        ? throw new InputException($"There is a line called {name} already. Extend that one, or choose another name.")
        : name;

    private bool IsDrawn(Station station) => draft.Imported.Stations.All(other => other.Id != station.Id);

    private string Text(string member) => gesture.Text(member) ?? throw new InputException(NotUnderstood);

    private bool Flag(string member) => gesture.Member(member).ValueKind == JsonValueKind.True;

    private Station Station() => Station(gesture.Text("station"));

    private Station Station(string? id) => network.Stations.FirstOrDefault(station => station.Id == id)
        ?? throw new InputException("That station is no longer on the map.");

    private List<Station> Stations() => [.. gesture.Member("stations").Items().Select(id => Station(id.Text()))];

    private Station End(int index) => Stations() is [_, _] ends ? ends[index] : throw new InputException(NotUnderstood);

    private Line Line() => network.Lines.FirstOrDefault(line => line.Id == Text("line"))
        ?? throw new InputException("That line is no longer on the map.");

    private string LineKey() => names.KeyOf(Line());

    private string HintKey(Station station) => names.KeyOf(station);

    /// <summary>A style applies to every station of a name, so one with namesakes goes by its id.</summary>
    private string PlainKey(Station station)
    {
        var name = names.NameOf(station);
        var namesakes = network.Stations.UnionBy(draft.Imported.Stations, other => other.Id)
            .Count(other => network.Names.Keys(other).Contains(name));
        return namesakes == 1 ? name : station.Id;
    }
}
