namespace Metro.Maps.Import.Raw;

/// <summary>Something that the input holds and the network does not, with the reason.</summary>
/// <param name="Kind">What it is.</param>
/// <param name="Id">The <see cref="Stop.Id"/> of a stop or a call, and the <see cref="Route.Id"/> of a route or a hop.</param>
/// <param name="Name">What a rider would call it.</param>
/// <param name="Place">Where it is in the input.</param>
/// <param name="Reason">A clause, such as "only rare trips serve it".</param>
internal sealed record Omission(OmissionKind Kind, string Id, string Name, string? Place, string Reason)
{
    /// <summary>The option that would draw it.</summary>
    public string? Remedy { get; init; }

    /// <summary>For a call, the <see cref="Route.Id"/> of the route that does not make it.</summary>
    public string? RouteId { get; init; }

    /// <summary>For a hop, the ids of its two stations.</summary>
    public IReadOnlyList<string> Stations { get; init; } = [];

    public static Omission Of(Stop stop, string reason) =>
        new(OmissionKind.Stop, stop.Id, stop.Name ?? stop.Id, stop.Place, reason);

    public static Omission Of(Route route, string reason) =>
        new(OmissionKind.Route, route.Id, route.Name.Label, route.Place, reason);

    public static Omission OfCall(Route route, Stop stop, string reason) =>
        Of(stop, reason) with { Kind = OmissionKind.Call, RouteId = route.Id };

    /// <summary>A line for 'metro inspect'.</summary>
    public override string ToString()
    {
        var what =
            Kind switch { OmissionKind.Call => $"the call at {Name}", _ => $"{Kind.ToString().ToLowerInvariant()} {Name}" };
        return $"{what}{(Place is null ? "" : $" ({Place})")}: {Reason}{(Remedy is null ? "" : $"; {Remedy} draws it")}";
    }
}

/// <summary>What is left out.</summary>
internal enum OmissionKind
{
    /// <summary>A stop, for all routes.</summary>
    Stop,

    Route,

    /// <summary>One route's call at a stop, which other routes may still serve.</summary>
    Call,

    /// <summary>A line's run between two stations.</summary>
    Hop,
}

/// <summary>A decision that the evidence did not settle, and that a user should check.</summary>
/// <param name="Text">A sentence that says what was decided, and why it may be wrong.</param>
/// <param name="Place">Where it is in the input.</param>
/// <param name="Remedy">The option or correction that decides otherwise.</param>
internal sealed record CloseCall(string Text, string? Place, string? Remedy)
{
    /// <summary>The ids of the stops that it concerns, the main ones first; none where it is about a whole file.</summary>
    public IReadOnlyList<string> Stops { get; init; } = [];

    /// <summary>The <see cref="Route.Id"/> of the one route that it concerns, if any.</summary>
    public string? RouteId { get; init; }
}
