using Metro.Maps.Geometry;

namespace Metro.Maps.Networks;

/// <summary>A track between two nodes, given by index.</summary>
/// <remarks>With no lines, it links two nodes of one station, or is a walking link between two stations.</remarks>
/// <param name="From">The node where the course starts.</param>
/// <param name="To">The node where the course ends.</param>
/// <param name="Lines">Each line once, right to left as seen going from <paramref name="From"/>.</param>
/// <param name="Course">At least two points. In an imported network its ends may miss the nodes.</param>
internal sealed record Edge(int From, int To, IReadOnlyList<EdgeLine> Lines, IReadOnlyList<Vec> Course)
{
    /// <summary>The river or shore that it stands for. Only a network that is being laid out has such edges.</summary>
    public Watercourse? Water { get; init; }

    /// <summary>The same track, described from its other end.</summary>
    public Edge Reversed() => new(To, From, [.. Lines.Reverse().Select(use => use.Reversed())], [.. Course.Reverse()]);

    public int Other(int node) => node == From ? To : From;

    /// <summary>Whether the two have a node in common.</summary>
    public bool Meets(Edge other) => other.From == From || other.From == To || other.To == From || other.To == To;

    /// <summary>A line's state here; null if it is not on this edge.</summary>
    public ServiceState? StateOf(string line) =>
        Lines.Where(use => use.Line.Id == line).Select(use => (ServiceState?)use.State).FirstOrDefault();

    public bool Carries(string line)
    {
        for (var i = 0; i < Lines.Count; i++)
        {
            if (Lines[i].Line.Id == line)
            {
                return true;
            }
        }

        return false;
    }
}

/// <summary>A line on one edge.</summary>
internal readonly record struct EdgeLine(Line Line, Travel Travel = Travel.Both, ServiceState State = ServiceState.Open)
{
    /// <summary>On a change map, whether the line did not run here before.</summary>
    public bool IsNew { get; init; }

    /// <summary>On a frequency map, how often the line runs here.</summary>
    public FrequencyBand? Frequency { get; init; }

    /// <summary>The same on the edge as it is described from its other end.</summary>
    public EdgeLine Reversed() => this with
    {
        Travel = Travel switch { Travel.Forward => Travel.Backward, Travel.Backward => Travel.Forward, _ => Travel.Both },
    };
}

/// <summary>Which way a line runs along an edge.</summary>
internal enum Travel
{
    Both,

    /// <summary>Only towards <see cref="Edge.To"/>.</summary>
    Forward,

    /// <summary>Only towards <see cref="Edge.From"/>.</summary>
    Backward,
}
