using Metro.Maps.Diagnostics;
using Metro.Maps.Networks;

namespace Metro.Maps.Import.Corrections;

/// <summary>The one editor of networks: applies corrections, closures and additions, in order.</summary>
/// <remarks>One that cannot be applied changes nothing. Once it has finished, every station is on a line.</remarks>
/// <param name="original">The network to start from.</param>
/// <param name="settled">Takes what the corrections settle.</param>
internal sealed class Corrector(Network original, List<Settlement> settled)
{
    private readonly Network original = original;
    private Network network = original;
    private NameLookup names = new(original, Renaming.None);

    /// <summary>Whether stations have been left without a line on purpose.</summary>
    private bool dropsStations;

    /// <summary>The network so far, with its loose ends.</summary>
    public Network Network => network;

    /// <summary>Applies an import's corrections. One that cannot be applied draws a warning.</summary>
    public static Network Apply(Network imported, IReadOnlyList<Correction> corrections, ImportLog log, RunLog runLog)
    {
        var corrector = new Corrector(imported, log.Settled);
        foreach (var (index, correction) in corrections.Index())
        {
            var place = correction.Source ?? $"Correction {index + 1}";
            try
            {
                corrector.Apply(correction).ForEach(slip => runLog.Warn($"{place}: {slip}"));
            }
            catch (InputException mismatch)
            {
                runLog.Warn($"{place}: {mismatch.Message} The correction is skipped.");
            }
        }

        var tidy = corrector.Finish(runLog);
        return tidy.Lines.Count > 0 ? tidy : throw new InputException("The corrections leave no line to draw.");
    }

    /// <returns>The likely slips in it.</returns>
    /// <exception cref="InputException">It cannot be applied.</exception>
    public List<string> Apply(Correction correction)
    {
        var slips = new List<string>();
        names = new NameLookup(network, correction.Renaming);
        network = Changed(correction, slips);
        dropsStations |= correction is Closure { Remove: true };
        return slips;
    }

    /// <summary>Takes the lines of these ids off the map.</summary>
    public void Drop(IReadOnlySet<string> lines)
    {
        if (lines.Count > 0)
        {
            var draft = new NetworkDraft(network);
            Enumerable.Range(0, draft.Edges.Count).ToList().ForEach(edge => draft.TakeOff(edge, lines.Contains));
            network = draft.Build();
            dropsStations = true;
        }
    }

    /// <param name="runLog">Takes the warning about stations that are left without a line by mistake.</param>
    public Network Finish(RunLog runLog) => network == original
        ? original
        : LooseEnds.Tidy(ServiceStates.Settle(network, original), original, dropsStations ? new RunLog() : runLog)
            .WithWater(original.Water);

    private Network Changed(Correction correction, List<string> slips) => correction switch
    {
        MergeStations merge => Merge(merge),
        SplitStation split => Split(split),
        RemoveStation remove => StationEdits.Remove(network, Settle(null, names.Station(remove.Station))),
        MoveStation move => Move(move),
        SetWalk walk => Walk(walk),
        SetCall call => Call(call),
        SetHop hop => Hop(hop),
        JoinLines join => Join(join),
        SplitLine split => Split(split),
        Closure closure => new Closures(network, names).Apply(closure),
        AddLine line => new Additions(network, names, original, slips).Apply(line),
        _ => new Additions(network, names, original, slips).Apply((AddNetwork)correction),
    };

    private Network Merge(MergeStations merge)
    {
        var stations = merge.Stations switch
        {
            [] => throw new InputException("a merge needs stations."),
            [var shared] => names.Stations(shared),
            _ => Closest([.. merge.Stations.Select(names.Stations)]),
        };
        Settle(null, [.. stations]);
        return StationEdits.Merge(network, stations, merge.Name);
    }

    private Network Split(SplitStation split)
    {
        var lines = split.Lines.Select(name => names.Line(name, split.Station)).ToList();
        var station = lines.Count > 0
            ? names.Single(split.Station, names.Stations(split.Station, lines[0]))
            : throw new InputException("a split needs lines.");
        if (lines.Find(line => !names.IsOn(station, line)) is { } absent)
        {
            throw new InputException($"'{split.Station}' is not on line '{NameLookup.NameOf(absent)}'.");
        }

        var parted = StationEdits.Split(network, station, [.. lines.Select(line => line.Id)], split.Name);
        Settle(null, station, parted.Nodes[^1].Station!);
        return parted;
    }

    private Network Move(MoveStation move) => new GeoPoint(move.Longitude, move.Latitude) is { IsOnMap: true } place
        ? StationEdits.Move(network, Settle(null, names.Station(move.Station)), place.Projected)
        : throw new InputException("the place lies outside the world.");

    private Network Walk(SetWalk walk)
    {
        var (one, other) = Pair(null, names.Stations(walk.From), names.Stations(walk.To));
        return StationEdits.SetWalk(network, one, other, walk.Exists);
    }

    private Network Call(SetCall call)
    {
        var line = names.Line(call.Line, call.Station);
        var candidates = names.Stations(call.Station, line);
        var station = names.IsOn(candidates[0], line)
            ? names.Single(call.Station, candidates)
            : Closest([candidates, [.. network.Stations.Where(other => names.IsOn(other, line))]])[0];
        return HopEdits.SetCall(network, line, Settle(line, station), call.Stops);
    }

    private Network Hop(SetHop hop)
    {
        var line = names.Line(hop.Line, hop.From, hop.To);
        var (one, other) = Pair(line, names.Stations(hop.From, line), names.Stations(hop.To, line));
        return hop.Exists
            ? HopEdits.Add(network, new EdgeLine(line), one, other)
            : HopEdits.Remove(network, line, one, other);
    }

    private Network Join(JoinLines join)
    {
        var lines = join.Lines.SelectMany(names.Lines).Distinct().ToList();
        lines.ForEach(line => settled.Add(new Settlement(line.Id, [])));
        return lines.Count > 0 ? LineEdits.Join(network, lines, join.Name) : throw new InputException("a join needs lines.");
    }

    private Network Split(SplitLine split)
    {
        var line = names.Line(split.Line, split.From, split.To);
        var (from, to) = Pair(line, names.Stations(split.From, line), names.Stations(split.To, line));
        settled.Add(new Settlement(line.Id, []));
        return LineEdits.Split(network, line, from, to, split.Name, split.Colour);
    }

    private (Station, Station) Pair(Line? line, List<Station> firsts, List<Station> seconds)
    {
        if (Closest([firsts, seconds]) is not [var one, var other])
        {
            throw new InputException($"both names stand for the station '{names.NameOf(firsts[0])}'.");
        }

        Settle(line, one, other);
        return (one, other);
    }

    /// <summary>A different station for each name, as far as there is one. Of namesakes it takes the closest.</summary>
    private List<Station> Closest(List<List<Station>> candidates)
    {
        var places = network.Nodes.Where(node => node.Station is not null)
            .ToLookup(node => node.Station!.Id, node => node.Position);
        return candidates[0].Select(Around).MinBy(chosen => (-chosen.Count, chosen.Sum(other => Distance(chosen[0], other))))!;

        List<Station> Around(Station first)
        {
            List<Station> chosen = [first];
            foreach (var namesakes in candidates.Skip(1))
            {
                chosen.AddRange([.. namesakes.Except(chosen).OrderBy(other => Distance(first, other)).Take(1)]);
            }

            return chosen;
        }

        double Distance(Station one, Station other) => places[one.Id].First().DistanceTo(places[other.Id].First());
    }

    /// <returns>The first station.</returns>
    private Station Settle(Line? line, params Station[] stations)
    {
        settled.Add(new Settlement(line?.Id, Array.ConvertAll(stations, station => station.Id)));
        return stations[0];
    }
}
