namespace Metro.Octilinear;

/// <summary>A graph that has no planar octilinear drawing as asked. The message names the graph and the cause.</summary>
public sealed class GraphException : Exception
{
    internal GraphException(Graph graph, string cause)
        : base($"Graph '{graph.Name}' {cause}.")
    {
    }
}
