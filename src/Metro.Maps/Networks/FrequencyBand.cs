namespace Metro.Maps.Networks;

/// <summary>How often a line runs on a stretch, as one step of a map's key.</summary>
/// <param name="Minutes">The longest usual interval; null where it runs at some times only.</param>
/// <param name="Weight">The line's width there, as a share of the full one.</param>
internal sealed record FrequencyBand(int? Minutes, double Weight);
