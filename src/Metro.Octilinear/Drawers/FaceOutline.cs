using System.Numerics;
using Metro.Octilinear.Ordering;

namespace Metro.Octilinear.Drawers;

/// <summary>Measures what it takes to close one face as a simple polygon.</summary>
/// <remarks>
/// The face is y-monotone: a left and a right wall that rise from one bottom. Horizontal segments are floors, on the base, or
/// ceilings, on the edges that close the face. Stretching the lowest floor parts the walls everywhere above it, and the highest
/// ceilings take up what is left over. Where there is no ceiling to do so, the walls must meet higher up.
/// </remarks>
internal sealed class FaceOutline
{
    private readonly List<Wall> leftWall = [];
    private readonly List<Wall> rightWall = [];
    private readonly List<(Step Step, BigInteger Y)> ceilings = [];
    private readonly List<Step> highestCeilings = [];
    private readonly BigInteger stretch;
    private readonly BigInteger slack;
    private Step? floor;
    private BigInteger floorY;
    private BigInteger x;
    private BigInteger y;

    /// <param name="face">The face.</param>
    /// <param name="routes">The present routes of its edges.</param>
    /// <param name="top">The height of its left leg's head.</param>
    public FaceOutline(Face face, IReadOnlyDictionary<DirectedEdge, Step[]> routes, BigInteger top)
    {
        y = top;
        Trace(routes[face.Left], backwards: true);
        foreach (var link in face.Base)
        {
            Trace(routes[link], backwards: link.Colour == EdgeColour.Green);
        }

        Trace(routes[face.Right], backwards: false);
        leftWall.Reverse();

        var roof = face.Roof.SelectMany(link => routes[link]).ToArray();
        var excess = x - Route.Width(roof);
        var joint = FindHighestCeilings(roof, top);
        stretch = BigInteger.Max(0, -excess);
        BigInteger shortfall = 0;
        foreach (var (level, gap) in Gaps())
        {
            // From the highest ceiling upwards, the walls hang from the top, and only more height can part them.
            if (level >= joint)
            {
                shortfall = BigInteger.Max(shortfall, 1 - (gap - excess));
            }
            else
            {
                stretch = BigInteger.Max(stretch, 1 - gap);
            }
        }

        slack = excess + stretch;
        shortfall = highestCeilings.Count == 0 ? slack : shortfall;
        var opening = face.Right.HeadPort.Dx() - face.Left.HeadPort.Dx();
        MissingHeight = shortfall.IsZero ? 0 : (shortfall + opening - 1) / opening;
        ceilings.AddRange(roof.Where(step => step.Direction.IsHorizontal()).Select(step => (step, top)));
    }

    /// <summary>How much higher the top of the face must be.</summary>
    public BigInteger MissingHeight { get; }

    /// <summary>Sets the lengths of the floor and the ceilings.</summary>
    public void Close()
    {
        if (!MissingHeight.IsZero || (floor is null && !stretch.IsZero))
        {
            throw new InvalidOperationException("A face of the sketch cannot be closed.");
        }

        floor?.Stretch(stretch);
        foreach (var (index, ceiling) in highestCeilings.Index())
        {
            ceiling.Length += (slack + index) / highestCeilings.Count;
        }
    }

    /// <summary>Carries the cuts that came down through the ceilings on through the floor.</summary>
    public void PassCutsDown()
    {
        foreach (var (ceiling, _) in ceilings)
        {
            floor!.Stretch(ceiling.Owed);
        }
    }

    // Follows the boundary counter-clockwise.
    private void Trace(Step[] route, bool backwards)
    {
        for (var index = 0; index < route.Length; index++)
        {
            var step = route[backwards ? route.Length - 1 - index : index];
            var direction = backwards ? step.Direction.Opposite() : step.Direction;
            var nextX = x + (direction.Dx() * step.Length);
            var nextY = y + (direction.Dy() * step.Length);
            if (direction == Port.West)
            {
                ceilings.Add((step, y));
            }
            else if (direction.Dy() < 0)
            {
                leftWall.Add(new Wall(nextX, nextY, y, -direction.Dx()));
            }
            else if (direction.Dy() > 0)
            {
                rightWall.Add(new Wall(x, y, nextY, direction.Dx()));
            }
            else if (floor is null || y < floorY)
            {
                floor = step;
                floorY = y;
            }

            (x, y) = (nextX, nextY);
        }
    }

    // Returns their height, or null if there are none or they are at the very top.
    private BigInteger? FindHighestCeilings(Step[] roof, BigInteger top)
    {
        var eaves = BigInteger.Min(top, y);
        highestCeilings.AddRange(roof.Where(step => step.Direction.IsHorizontal()));
        highestCeilings.AddRange(ceilings.Where(ceiling => ceiling.Y >= eaves).Select(ceiling => ceiling.Step));
        if (highestCeilings.Count > 0 || ceilings.Count == 0)
        {
            return null;
        }

        var highest = ceilings.MaxBy(ceiling => ceiling.Y);
        highestCeilings.Add(highest.Step);
        return highest.Y;
    }

    /// <summary>The room between the walls at each height where one of them turns, leaving out the bottom and the top.</summary>
    private IEnumerable<(BigInteger Level, BigInteger Gap)> Gaps()
    {
        for (int left = 0, right = 0; left < leftWall.Count && right < rightWall.Count;)
        {
            var leftBelow = leftWall[left];
            var rightBelow = rightWall[right];
            var level = BigInteger.Min(leftBelow.Top, rightBelow.Top);
            left += leftBelow.Top == level ? 1 : 0;
            right += rightBelow.Top == level ? 1 : 0;
            if (left < leftWall.Count && right < rightWall.Count)
            {
                yield return (level, BigInteger.Min(rightBelow.XAt(level), rightWall[right].XAt(level))
                    - BigInteger.Max(leftBelow.XAt(level), leftWall[left].XAt(level)));
            }
        }
    }

    /// <summary>A segment that is not horizontal, given by its lower end.</summary>
    private readonly record struct Wall(BigInteger X, BigInteger Bottom, BigInteger Top, int Lean)
    {
        public BigInteger XAt(BigInteger level) => X + (Lean * (level - Bottom));
    }
}
