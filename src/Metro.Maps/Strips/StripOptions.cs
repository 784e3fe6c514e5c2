namespace Metro.Maps.Strips;

/// <summary>Which line a strip shows, and from where. Lines and stations are given by their name on the map, or by id.</summary>
/// <param name="Line">The line.</param>
public sealed record StripOptions(string Line)
{
    /// <summary>The station that is marked "You are here".</summary>
    public string? At { get; init; }

    /// <summary>
    /// A station in the direction of travel, which then runs to the right or downwards. With <see cref="At"/>, the ways there and
    /// all beyond keep their colour and get their minutes, and the rest fades.
    /// </summary>
    public string? Towards { get; init; }
}
