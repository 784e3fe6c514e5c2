namespace Metro.Maps.Themes;

/// <summary>A few words that point at a station or a stretch, such as "opens 2035".</summary>
/// <param name="Text">The words. A line break in them is kept.</param>
/// <param name="Station">The station, or one end of the stretch.</param>
/// <param name="To">The other end, for a stretch.</param>
/// <param name="Line">The stretch's line; by default the one that has the shortest way.</param>
public sealed record Callout(string Text, string Station, string? To = null, string? Line = null);
