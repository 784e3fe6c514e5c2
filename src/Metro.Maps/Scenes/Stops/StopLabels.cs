using Metro.Maps.Diagnostics;
using Metro.Maps.Labels;
using Metro.Maps.Layout;
using Metro.Maps.Lines;
using Metro.Maps.Networks;
using Metro.Maps.Text;
using Metro.Maps.Themes;

namespace Metro.Maps.Scenes.Stops;

/// <summary>Makes stations' labels follow a <see cref="Signage"/> and the names that the user adds or drops.</summary>
internal sealed class StopLabels
{
    private readonly Network network;
    private readonly Signage signage;
    private readonly Typesetter typesetter;
    private readonly HashSet<string> unnamed;

    /// <summary>By station id, the bus routes whose numbers stand there.</summary>
    private readonly ILookup<string, Line> numbers;

    /// <param name="network">The lines.</param>
    /// <param name="signage">What was chosen for them, or for the map that they are a variant of.</param>
    /// <param name="style">Has the user's wishes.</param>
    /// <param name="lineStyles">The lines' names.</param>
    /// <param name="typesetter">Measures text.</param>
    public StopLabels(Network network, Signage signage, MapStyle style, LineStyles lineStyles, Typesetter typesetter)
    {
        this.network = network;
        this.signage = signage;
        this.typesetter = typesetter;

        // In a variant, a line may end at a stop that the whole map leaves unnamed.
        var asked = Asked(network, style);
        unnamed = signage.Unnamed.Count == 0 ? [] : [.. new MainStops(network).Optional().Where(signage.Unnamed.Contains)];
        unnamed.ExceptWith(asked.Keys);
        unnamed.UnionWith(asked.Keys.Where(id => !asked[id]));

        numbers = (
            from node in network.Nodes.Index()
            where node.Item.Station is { } station && signage.Numbered.Contains(station.Id)
            from edge in network.EdgesAt(node.Index)
            from use in network.Edges[edge].Lines
            where use.Line.IsBus && use.State == ServiceState.Open && node.Item.Serves(use.Line.Id)
            orderby lineStyles.Known[use.Line.Id].Rank
            select (node.Item.Station!.Id, Line: lineStyles.Line(use.Line.Id))).ToLookup(call => call.Id, call => call.Line);
    }

    /// <summary>The ids of lines and the stations where their track or their trips end.</summary>
    private HashSet<(string Line, string Station)> Ends => field ??=
    [
        .. LineSection.Of(network).SelectMany(part => part.Ends, (part, end) => (part.Line.Id, network.Nodes[end].Station!.Id)),
        .. network.Stations.SelectMany(stop => stop.TerminusOf, (stop, line) => (line, stop.Id)),
    ];

    /// <summary>By station id, whether the user wants its name. To word or place a name is to want it.</summary>
    public static Dictionary<string, bool> Asked(Network network, MapStyle style)
    {
        var wishes = style.StationNames.Keys.Concat(style.LabelSides.Keys).Distinct().ToDictionary(key => key, _ => true);
        style.Named.ToList().ForEach(wish => wishes[wish.Key] = wish.Value);
        return wishes.Count == 0 ? [] : network.Stations
            .Select(station => (station.Id, Keys: network.Names.Keys(station).Where(wishes.ContainsKey).ToList()))
            .Where(station => station.Keys.Count > 0)
            .ToDictionary(station => station.Id, station => station.Keys.TrueForAll(key => wishes[key]));
    }

    /// <summary>A station's label, given the one with its name and the badges of the lines that end there.</summary>
    public Label Of(string station, Label full)
    {
        var label = unnamed.Contains(station) ? full with { Wrappings = [NameBlock.Empty] } : full;
        if (!numbers.Contains(station))
        {
            return label;
        }

        // A circular route has a badge at one of its stops, though its trips may not end there.
        var ending = (full.Badges?.All ?? [])
            .Where(badge => !badge.Line.IsBus || Ends.Contains((badge.Line.Id, station))).ToList();
        List<Badge> calling = [.. numbers[station].Where(line => line.Label.Length > 0).DistinctBy(line => line.Label)
            .Where(line => !ending.Any(badge => badge.Line.Label == line.Label))
            .Select(line => Badge.Of(line, typesetter) with { RunsOn = true })];
        return calling.Count == 0
            ? label
            : label with { Badges = new BadgeStrip([.. ending, .. calling]).Including(full.Badges?.Size ?? default) };
    }

    /// <summary>What a layout must keep room for, given all names. A bare tick needs none.</summary>
    public Constraints Applied(Constraints full)
    {
        var labels = full.Names.Select(name => KeyValuePair.Create(name.Key, WithRoom(Of(name.Key, name.Value))));
        return full with
        {
            Names = labels.Where(name => !unnamed.Contains(name.Key) || name.Value.Badges is not null).ToDictionary(),
            Signage = signage,
            NameScale = full.NameScale * signage.NameScale,
        };

        static Label WithRoom(Label label) =>
            label is { Earlier.Rows: 0, Wrappings: [{ Rows.Count: > 0 }, ..] } ? label with { NeedsRoom = true } : label;
    }

    /// <summary>A network of the same stations, whose nodes know if they have no name.</summary>
    public Network Marked(Network other) => unnamed.Count == 0 && !other.Nodes.Any(node => node.IsMinor) ? other : new Network(
        [.. other.Nodes.Select(node => node with { IsMinor = node.Station is { } stop && unnamed.Contains(stop.Id) })],
        other.Edges,
        other.Credit);

    /// <summary>Says how many names the map has, if Metro left any out.</summary>
    public void Tell(RunLog runLog)
    {
        if (signage.Unnamed.Count > 0 && unnamed.Count > 0)
        {
            var all = network.Stations.Count;
            runLog.Count("names_left_out", unnamed.Count);
            runLog.Note(FormattableString.Invariant(
                $"Named {all - unnamed.Count:N0} of {Phrase.Count(all, "stop")}; the rest have a tick. --names all names them."));
        }
    }
}
