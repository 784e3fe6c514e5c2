using Metro.Maps.Configuration;
using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;
using Metro.Maps.Import.Raw;
using Metro.Maps.Networks;

namespace Metro.Maps.Variants;

/// <summary>Turns a pipeline's additions into stations and hops of a <see cref="UnionNetwork"/>.</summary>
/// <remarks>New stations between two that their line already calls at in a row go on the track between them.</remarks>
/// <param name="union">The network to add to.</param>
/// <param name="warnings">Takes the likely slips.</param>
internal sealed class AdditionApplier(UnionNetwork union, List<string> warnings)
{
    /// <summary>Stations of one name or id are the same within this many metres.</summary>
    private const double SameStation = 1000;

    /// <summary>A new station further than this many metres from every other has its longitude and latitude mixed up.</summary>
    private const double Farthest = 500_000;

    /// <summary>A new station within this many metres of one with nearly its name is probably that one, misspelt.</summary>
    private const double OnTop = 250;

    private NameResolver Known => new(union.Network, new Settings());

    /// <summary>Adds a line that is written in the pipeline, or extends the line of that name.</summary>
    public void AddInline(Addition addition)
    {
        var calls = new List<Call>();
        foreach (var stop in addition.Stops)
        {
            // A ring names its first station again.
            calls.Add(calls.Find(call => call.Station.Name == stop.Name.Text)
                ?? new Call(Existing(stop), New(stop), stop.Place, stop.Name));
        }

        var written = JobReader.InlineLine(addition.Entry);
        var line = Known.FindLines(written.Label).MaxBy(CallsInCommon) ?? written;
        union.Define(addition, written with { Id = line.Id, Label = line.Label });
        AddRun(line, calls, new AdditionRecord(addition.Key, addition.IsPlanned));
        union.NoteEnds(addition, line.Id, calls[0].Id!, calls[^1].Id!);

        int CallsInCommon(Line known) => union.Served(known.Id).Count(id => calls.Exists(call => call.Id == id));

        static Station New(AddedStop stop) => new(stop.Name.Text, stop.Name.Text) { Translations = stop.Translations };
    }

    /// <summary>
    /// Adds every hop of another network that this one lacks. Lines and stations that it has are known by name or id.
    /// </summary>
    public void AddNetwork(Addition addition, Network other)
    {
        var places = other.Nodes.Where(node => node.Station is not null).DistinctBy(node => node.Station!.Id)
            .ToDictionary(node => node.Station!.Id, node => new Call(null, node.Station!, node.Position, addition.Entry));
        var known = Known;
        foreach (var call in places.Values)
        {
            call.Id = Nearest(
                [.. known.FindStations(call.Station.Name ?? ""), .. known.FindStations(call.Station.Id)], call.Place!.Value);
        }

        union.Credit(other.Credit);
        var hops = other.Hops().ToLookup(hop => hop.Line);
        foreach (var own in other.Lines)
        {
            var line = Known.FindLines(own.Label.Length > 0 ? own.Label : own.Id)
                .Where(line => TransitModes.ShareTrack(line.Mode, own.Mode))
                .MaxBy(line => line.Id == own.Id)
                ?? own with { Id = Names.Unique(own.Id, [.. union.Network.Lines.Select(line => line.Id)]) };
            union.Define(addition, own with { Id = line.Id, Label = line.Label });
            foreach (var run in Runs([.. hops[own.Id].Select(hop => (places[hop.StationA], places[hop.StationB]))]))
            {
                AddRun(line, run, new AdditionRecord(addition.Key, addition.IsPlanned));
            }
        }
    }

    /// <summary>
    /// Joins a line's hops into runs through its new stations, the shortest hop first, so that expresses find track.
    /// </summary>
    private static List<List<Call>> Runs(List<(Call A, Call B)> hops)
    {
        hops = [.. hops.OrderBy(hop => hop.A.Place!.Value.DistanceTo(hop.B.Place!.Value))];
        var next = hops.Concat(hops.Select(hop => (A: hop.B, B: hop.A))).ToLookup(hop => hop.A, hop => hop.B);
        var runs = new List<List<Call>>();
        var used = new HashSet<(Call, Call)>();
        foreach (var (a, b) in hops.Where(hop => Take(hop.A, hop.B)))
        {
            List<Call> run = [a, b];
            Extend(run);
            run.Reverse();
            Extend(run);
            run.Reverse();
            runs.Add(run);
        }

        return runs;

        void Extend(List<Call> run)
        {
            while (run[^1].Id is null && next[run[^1]].Count() == 2)
            {
                var onward = next[run[^1]].FirstOrDefault(onward => Take(run[^1], onward));
                if (onward is null)
                {
                    return;
                }

                run.Add(onward);
            }
        }

        bool Take(Call a, Call b) => used.Add((a, b)) && used.Add((b, a));
    }

    private string? Existing(AddedStop stop)
    {
        if (stop.Place is { } place)
        {
            return union.Network.Nodes.Any(node => GroundMetric.Metres(node.Position, place) <= Farthest)
                ? Nearest(Known.FindStations(stop.Name.Text), place)
                : throw stop.Name.Fault(
                    $"'{stop.Name.Text}' lies over 500 km from the network; 'at' takes [longitude, latitude].");
        }

        return Known.FindStations(stop.Name.Text).ConvertAll(station => station.Id) switch
        {
            [var only] => only,
            [] => stop.IsNew ? null : throw Known.NoStation(stop.Name),
            var ids => throw stop.Name.Fault(
                $"'{stop.Name.Text}' names several stations; use one of the ids {string.Join(", ", ids)}."),
        };
    }

    private string? Nearest(List<Station> stations, Vec place) =>
        stations.Select(station => (station.Id, Metres: GroundMetric.Metres(union.PlaceOf(station.Id), place)))
        .Where(station => station.Metres <= SameStation).OrderBy(station => station.Metres).Select(station => station.Id)
        .FirstOrDefault();

    private void AddRun(Line line, List<Call> run, AdditionRecord record)
    {
        for (var i = 0; i < run.Count; i++)
        {
            if (run[i].Id is null)
            {
                run[i].Id = Create(line, run, i);
                WarnIfMisspelt(run[i]);
            }

            if (i > 0 && run[i - 1].Id != run[i].Id)
            {
                var isPlanned = record.IsPlanned || run[i - 1].Station.State == ServiceState.Planned
                    || run[i].Station.State == ServiceState.Planned;
                union.AddHop(line, run[i - 1].Id!, run[i].Id!, record with { IsPlanned = isPlanned });
            }
        }
    }

    private void WarnIfMisspelt(Call added)
    {
        var place = union.PlaceOf(added.Id!);
        var near = union.Imported.Nodes.Where(node => GroundMetric.Metres(node.Position, place) <= OnTop)
            .Select(node => node.Station).OfType<Station>()
            .SelectMany(station => new[] { union.Imported.Names.Short(station), station.Name }).OfType<string>();
        if (added.Station.Name is { } name && Spelling.Nearest(name, near) is { } known)
        {
            var advice = $"the new station '{name}' lies on top of '{known}'; if it is that one, write '{known}'.";
            warnings.Add(added.Origin.Fault(advice).Message);
        }
    }

    private string Create(Line line, List<Call> run, int i)
    {
        var call = run[i];
        var after = run.FindIndex(i, other => other.Id is not null);
        if (i == 0 || after < 0)
        {
            return union.AddStation(call.Station, call.Place ?? throw call.Origin.Fault(
                $"the new station '{call.Station.Name}' needs 'at: [longitude, latitude]', unless it lies between two others."));
        }

        var from = union.PlaceOf(run[i - 1].Id!);
        var to = union.PlaceOf(run[after].Id!);
        var share = 1.0 / (after - i + 1);
        var place = call.Place ?? Vec.Lerp(from, to, share);
        var hop = NetworkPath.Shortest(union.Network, run[i - 1].Id!, run[after].Id!, IsOnHop);
        var detour = place.DistanceTo(from) + place.DistanceTo(to);
        if (hop is not { Steps.Count: > 0 } || detour >= UnionNetwork.OwnDetour * hop.Length)
        {
            return union.AddStation(call.Station, place);
        }

        return call.Place is null ? union.Insert(call.Station, hop, line.Id, share) : union.Insert(call.Station, hop, place);

        // Stations that other additions put on the track do not break the hop.
        bool IsOnHop(int node, int edge, int came) => union.Network.Edges[edge].Carries(line.Id) && (came < 0
            || !union.Network.Nodes[node].Serves(line.Id)
            || union.AdditionsAt(union.Network.Nodes[node].Station!.Id, line.Id) is not null);
    }

    /// <summary>A station of an added line: one that the network has, by id, or one to create.</summary>
    private sealed class Call(string? id, Station station, Vec? place, YamlValue origin)
    {
        public string? Id { get; set; } = id;

        public Station Station => station;

        public Vec? Place => place;

        public YamlValue Origin => origin;
    }
}
