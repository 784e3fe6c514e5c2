using System.Diagnostics.CodeAnalysis;
using System.Text.RegularExpressions;

namespace Metro.Maps.Import.Raw;

/// <summary>Tells the name of a place from that of a platform, which says nothing of where it is.</summary>
internal static partial class PlaceName
{
    /// <summary>False for "3B", "D", "1/2", "Gleis 1", "Bussteig" and "Northbound", and where there is no name.</summary>
    public static bool Is([NotNullWhen(true)] string? name) => name is not null && !Numbers().IsMatch(name)
        && Names.WithoutPlatform($"x {name}") != "x" && Names.WithoutPlatform($"x {name} 1") != "x";

    [GeneratedRegex(@"^(\d{1,2} ?[A-Za-z]?|[A-Z]\d?)( ?[-/;,+&] ?(\d{1,2}[A-Za-z]?|[A-Z]))*$")]
    private static partial Regex Numbers();
}
