namespace Metro.Maps.Themes;

/// <summary>The part of a line between two of its stations. Each is given by its name or its id.</summary>
/// <param name="line">The line.</param>
/// <param name="from">Where it starts. On one-way track it follows the arrows from here, if they lead to its end.</param>
/// <param name="to">Where it ends.</param>
public sealed class LineStretch(string line, string from, string to)
{
    /// <summary>The line.</summary>
    public string Line { get; } = line ?? throw new ArgumentNullException(nameof(line));

    /// <summary>Where it starts.</summary>
    public string From { get; } = from ?? throw new ArgumentNullException(nameof(from));

    /// <summary>Where it ends.</summary>
    public string To { get; } = to ?? throw new ArgumentNullException(nameof(to));

    /// <summary>A station on the way, where there are two ways. By default it takes the one with fewer stops.</summary>
    public string? Via { get; init; }
}
