using Metro.Maps.Diagnostics;
using Metro.Maps.Networks;

namespace Metro.Maps.Import.Corrections;

/// <summary>Makes and changes networks in memory.</summary>
public static class NetworkEditor
{
    /// <summary>A network of just these lines. Stops of one name within 1 km are one station.</summary>
    /// <param name="lines">A stop needs its place where it is first named.</param>
    /// <returns>The network.</returns>
    /// <exception cref="InputException">There is no line, or a stop has no place.</exception>
    public static Network Create(params IEnumerable<AddLine> lines) => new Network([], []).With(lines);

    /// <summary>A network after some corrections, closures and additions, in their order.</summary>
    /// <param name="network">The network, which stays as it is.</param>
    /// <param name="changes">The changes. A closure closes what comes before it, so put it before its diversion.</param>
    /// <returns>The changed network.</returns>
    /// <exception cref="InputException">A change names what the network lacks, or no line is left.</exception>
    public static Network With(this Network network, params IEnumerable<Correction> changes)
    {
        ArgumentNullException.ThrowIfNull(network);
        ArgumentNullException.ThrowIfNull(changes);
        var corrector = new Corrector(network, settled: []);
        foreach (var (index, change) in changes.Index())
        {
            try
            {
                corrector.Apply(change ?? throw new ArgumentException("A change cannot be null.", nameof(changes)));
            }
            catch (InputException mismatch)
            {
                throw new InputException($"{change.Source ?? $"Change {index + 1}"}: {mismatch.Message}", mismatch);
            }
        }

        return corrector.Finish(new RunLog()) is { Lines.Count: > 0 } changed
            ? changed
            : throw new InputException("No line is left to draw.");
    }
}
