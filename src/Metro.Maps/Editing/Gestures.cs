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

/// <summary>What a gesture asks for.</summary>
/// <param name="Document">The map file's text after it.</param>
internal sealed record Proposal(MapDocument Document)
{
    public Sketch Sketch { get; init; } = Sketch.None;

    /// <summary>Says why the map that comes of it is not what was meant, if it is not. The gesture is then refused.</summary>
    public Func<Draft, string?> Objection { get; init; } = _ => null;
}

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

    public Proposal Propose() => Text("kind") switch
    {
        "place" => Drag(),
        "side" => Side(),
        "draw" => Drawing(),
        var kind => new Proposal(Edit(kind)),
    };

    private MapDocument Edit(string kind) => kind switch
    {
        "stretch" => document.With(new Stretch(LineKey(), HintKey(End(0)), HintKey(End(1)), gesture.Text("direction"))),
        "align" => document.With(new Row(Stations().ConvertAll(HintKey), Text("along"))),
        "rename" => WithOrDefault(new StationName(StyleKey("station-names", Station()), Typed("name")), names.NameOf(Station())),
        "rename-line" => WithOrDefault(new LineName(LineKey(), Typed("name")), Line().Label),
        "colour" => document.With(new LineColour(LineKey(), Text("colour"))),
        "hide" => document.With(new HiddenLine(LineKey())),
        "merge" => document.With(Merge()),
        "correct" => document.With(Correction()),
        "insert" => document.With(Insertion()),
        "plan" => WithPlanned(),
        "close-stretch" => document.With(new ClosedStretch(LineKey(), PlainKey(End(0)), PlainKey(End(1)), Flag("remove"))),
        "close-station" => document.With(new ClosedStation(PlainKey(Station()), Flag("remove"))),
        "set" => Set(new PageSetting(Text("key"), Typed("value"))),
        _ => throw new InputException(NotUnderstood),
    };

    private static Vec Pixel(JsonElement point) => point.Member("x").Number() is { } x && point.Member("y").Number() is { } y
        ? new Vec(x, y)
        : throw new InputException(NotUnderstood);

    private Proposal Drag()
    {
        var places = gesture.Member("places").Items().ToList();
        var frame = new PictureFrame(draft.Map);
        var sketch = frame.Dragging(places.Select(Pixel));
        var entries = places.Select(place =>
            new Placement(HintKey(Station(place.Text("station"))), frame.Shares(Pixel(place), sketch)));
        return new Proposal(entries.Aggregate(document, EntryWriter.With)) { Sketch = sketch };
    }

    /// <summary>A side that cannot hold is refused, since its entry would do nothing but draw a warning.</summary>
    private Proposal Side()
    {
        var station = Station();
        var side = Text("side");
        return new Proposal(document.With(new NameSide(StyleKey("label-sides", station), side)))
        {
            Objection = after => after.Map!.Plan is var plan && plan.AskedSides.TryGetValue(station.Id, out var asked)
                && plan.Positions.TryGetValue(station.Id, out var place) && place.Side != asked
                ? $"The name cannot stand to the {side}: a track or another name is in the way."
                : null,
        };
    }

    /// <summary>The stations that were put on a line are planned or open with it.</summary>
    private MapDocument WithPlanned() => draft.Find(Text("subject")) is DrawnLine line
        ? DrawnParts.WithInsertions(line, draft.DrawnLines)
            .Aggregate(document, (text, part) => text.WithPlanned(part.Subject, Flag("planned")))
        : document;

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

    private Proposal Drawing()
    {
        var line = DrawnLine();
        var pixels = gesture.Member("stops").Items().Where(stop => stop.Text("station") is null)
            .DistinctBy(stop => stop.Text("name")).ToDictionary(stop => stop.Text("name")!, Pixel);
        return new Proposal(document.With(line)) { Sketch = new PictureFrame(draft.Map).Drawing(pixels) };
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

    /// <summary>A new station on the track between two neighbours. An open one would open a planned track.</summary>
    private DrawnLine Insertion()
    {
        var station = new DrawnStop(NewStationName(gesture.Text("name")), IsNew: true);
        var line = Line().Id;
        var track = NetworkPath.OnLine(network, line, End(0).Id, End(1).Id)?.Steps ?? [];
        var isPlanned = track.Any(step => network.Edges[step.Edge].StateOf(line) == ServiceState.Planned);
        return new DrawnLine(LineKey(), [KnownStop(End(0)), station, KnownStop(End(1))], Colour(), isPlanned);
    }

    /// <summary>Each part of a drawn line has its colour, and so keeps it if the first part is removed.</summary>
    private string? Colour() => draft.DrawnLines.FirstOrDefault(part => part.Line == LineKey())?.Colour;

    /// <summary>A drawn station has its place in each line through it, and so stays if the first of them is removed.</summary>
    private DrawnStop KnownStop(Station station)
    {
        if (!IsDrawn(station))
        {
            return new DrawnStop(PlainKey(station), IsNew: false);
        }

        // Lines are drawn before stations are merged, and so need the place that it had then.
        var name = station.Name ?? station.Id;
        return DrawnStops().FirstOrDefault(stop => stop.Name == name && stop.Degrees is not null)
            ?? new DrawnStop(name, IsNew: true, WebMercator.Unproject(network.PositionOf(station.Id)));
    }

    private IEnumerable<DrawnStop> DrawnStops() => draft.DrawnLines.SelectMany(line => line.Stops).Where(stop => stop.IsNew);

    /// <summary>A name is also taken by what is hidden, and by what the user has renamed to it.</summary>
    private string NewStationName(string? name) => string.IsNullOrWhiteSpace(name)
        ? throw new InputException("Each new station needs a name.")
        : AllNames().Any(known => known.FindStations(name).Count > 0) || DrawnStops().Any(stop => stop.Name == name)
        ? throw new InputException($"There is a station called {name} already. Draw through that one, or choose another name.")
        : name;

    private string NewLineName() => Typed("name") is var name && string.IsNullOrWhiteSpace(name)
        ? throw new InputException("The new line needs a name.")
        : AllNames().Any(known => known.FindLines(name).Count > 0) || draft.DrawnLines.Any(line => line.Line == name)
        ? throw new InputException($"There is a line called {name} already. Extend that one, or choose another name.")
        : name;

    private NameLookup[] AllNames() => [new(network, draft.Settings.Renaming()), new(draft.Imported, draft.Settings.Renaming())];

    private bool IsDrawn(Station station) => draft.Imported.Stations.All(other => other.Id != station.Id);

    private string Text(string member) => gesture.Text(member) ?? throw new InputException(NotUnderstood);

    /// <summary>The text of a box, which the user may have emptied.</summary>
    private string Typed(string member) => gesture.Text(member) ?? "";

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

    /// <summary>What a setting of the file calls a station already, so that a new value takes the place of the old one.</summary>
    private string StyleKey(string setting, Station station) => draft.Settings.Entries(setting).Select(entry => entry.Key.Text)
        .FirstOrDefault(key => names.FindStations(key) is [var only] && only.Id == station.Id) ?? PlainKey(station);

    /// <summary>A style applies to every station of a name, so one with namesakes goes by its id.</summary>
    private string PlainKey(Station station)
    {
        var name = names.NameOf(station);
        var namesakes = network.Stations.UnionBy(draft.Imported.Stations, other => other.Id)
            .Count(other => network.Names.Keys(other).Contains(name));
        return namesakes == 1 ? name : station.Id;
    }
}
