namespace Metro.Maps.Strips.Fitting;

/// <summary>How all the names of a strip stand.</summary>
internal enum NameStyle
{
    /// <summary>Level and above the line, with the badges below it.</summary>
    Level,

    /// <summary>Level, and by turns above and below the line, with the badges beyond them.</summary>
    Alternating,

    /// <summary>Rising at 45°, with the badges below the line.</summary>
    Slanted,

    /// <summary>The same, with the longest names in two rows.</summary>
    SlantedInRows,

    /// <summary>Level and beside an upright line, with the badges after them or under them.</summary>
    Beside,
}
