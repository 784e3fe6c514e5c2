using Metro.Maps.Configuration;
using Metro.Maps.Networks;

namespace Metro.Maps.Variants;

/// <summary>
/// Works out what runs in a variant, from the lines that it keeps, the additions that it makes and its closures.
/// </summary>
internal sealed class ServicePlanner(UnionNetwork union, Job job)
{
    private readonly Network network = union.Network;
    private readonly VariantService service = new(union.Network);
    private readonly HashSet<string> additions = [.. job.Additions.Select(addition => addition.Key)];

    /// <param name="lines">The ids of the lines that the variant keeps.</param>
    /// <param name="names">Finds what its closures name.</param>
    /// <param name="problems">Takes the closures that cannot be made.</param>
    public VariantService Plan(IReadOnlySet<string> lines, NameResolver names, ProblemList problems)
    {
        KeepOwnAdditions();
        var closures = new ClosureApplier(union, service, names, job);
        foreach (var closure in job.Closures)
        {
            problems.Try(() => closures.Close(closure));
        }

        service.KeepOnly(lines);
        service.TrimEnds();
        service.CloseDeadEnds();
        MarkStations();
        return service;
    }

    /// <summary>The state that the variant's additions give to what they bring, or null if none of them brings it.</summary>
    private ServiceState? StateOf(AdditionRecord[] records) => records.Where(record => additions.Contains(record.Addition))
        .Min(record => (ServiceState?)(record.IsPlanned ? ServiceState.Planned : ServiceState.Open));

    /// <summary>Leaves out the calls, the track and the lines' colours that only other variants add.</summary>
    private void KeepOwnAdditions()
    {
        foreach (var (station, use) in service.Calls().ToList())
        {
            if (union.AdditionsAt(station, use.Line.Id) is { } records && StateOf(records) is null)
            {
                service.Skip(station, use.Line.Id);
            }
        }

        foreach (var (e, edge) in network.Edges.Index())
        {
            foreach (var use in edge.Lines)
            {
                if (union.AdditionsOn(e, use.Line.Id) is { } records)
                {
                    service.Set(e, use.Line.Id, StateOf(records));
                }
            }
        }

        foreach (var definitions in job.Additions.SelectMany(union.LinesDefinedBy).GroupBy(line => line.Id))
        {
            service.Redefine(definitions.FirstOrDefault(line => line.Colour is not null) ?? definitions.First());
        }
    }

    /// <summary>A station is planned where all its calls are, and closed where no open track reaches it.</summary>
    private void MarkStations()
    {
        foreach (var calls in service.Calls().GroupBy(call => call.Station, call => call.Use))
        {
            if (calls.All(use => use.State == ServiceState.Closed))
            {
                service.Set(calls.Key, ServiceState.Closed);
            }
            else if (calls.All(use => IsPlanned(calls.Key, use.Line.Id)))
            {
                service.Set(calls.Key, ServiceState.Planned);
            }
        }

        bool IsPlanned(string station, string line) =>
            union.AdditionsAt(station, line) is { } records && StateOf(records) == ServiceState.Planned;
    }
}
