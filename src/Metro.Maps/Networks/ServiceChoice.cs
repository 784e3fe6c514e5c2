namespace Metro.Maps.Networks;

/// <summary>Which of a timetable's service a map shows.</summary>
/// <remarks>With <see cref="Every"/> or <see cref="Frequency"/>, the default days and hours are "weekday 07:00-19:00".</remarks>
public sealed record ServiceChoice
{
    /// <summary>Days, hours or both, such as "weekend", "mon-fri 07:00-09:00" or "2026-03-07 01:00-04:00".</summary>
    public string? When { get; init; }

    /// <summary>Keeps only the hops for which no wait is longer than this many minutes, from 1 to 1,440.</summary>
    public int? Every { get; init; }

    /// <summary>Whether a line's weight shows how often it runs, with a key in the legend.</summary>
    public bool Frequency { get; init; }

    /// <summary>Whether it asks for nothing, so that the map is the usual one.</summary>
    internal bool IsEmpty => When is null && Every is null && !Frequency;
}
