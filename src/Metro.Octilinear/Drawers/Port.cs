namespace Metro.Octilinear.Drawers;

/// <summary>The eight directions in which an edge can leave a vertex, counter-clockwise.</summary>
internal enum Port
{
    East,
    NorthEast,
    North,
    NorthWest,
    West,
    SouthWest,
    South,
    SouthEast,
}

internal static class PortGeometry
{
    public static Port Opposite(this Port port) => (Port)(((int)port + 4) % 8);

    public static bool IsHorizontal(this Port port) => port is Port.East or Port.West;

    public static int Dx(this Port port) => port switch
    {
        Port.North or Port.South => 0,
        Port.NorthWest or Port.West or Port.SouthWest => -1,
        _ => 1,
    };

    public static int Dy(this Port port) => port.IsHorizontal() ? 0 : port < Port.West ? 1 : -1;
}
