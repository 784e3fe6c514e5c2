using Metro.Maps.Configuration;
using Metro.Maps.Import.Corrections;

namespace Metro.Maps.Variants;

/// <summary>One entry of <c>fix</c>, <c>close</c> or <c>add</c>.</summary>
/// <param name="Entry">Its text.</param>
/// <param name="Level">0 for the network's, 1 for a variant's, and one more for each variant that builds on another.</param>
/// <param name="Change">What it does. One that adds files is made once they are read.</param>
/// <param name="Source">Those files, if any.</param>
internal sealed record Edit(YamlValue Entry, int Level, Correction Change, NetworkSource? Source = null);
