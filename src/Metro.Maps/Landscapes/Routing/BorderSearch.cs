using Metro.Maps.Landscapes.Rasters;

namespace Metro.Maps.Landscapes.Routing;

/// <summary>Finds the cheapest octilinear course through a corridor, by Dijkstra's search over corners and headings.</summary>
internal sealed class BorderSearch
{
    /// <summary>A right angle costs this many turns of 45°: under two, so that no corner is cut for a trifle.</summary>
    private const float RightAngle = 1.7f;

    /// <summary>The cost of an em of border that touches another.</summary>
    private const float Cramped = 12;

    private readonly BorderCorridor corridor;
    private readonly BorderStyle style;

    /// <summary>By state, which is a corner's index times eight plus a heading, the index that this step leads to.</summary>
    private readonly int[] steps;

    /// <summary>By index, the cost of one cell's length.</summary>
    private readonly float[] prices;

    private readonly float[] costs;

    /// <summary>By state, the state before it, or the complement of the corner where the course starts.</summary>
    private readonly int[] parents;

    private readonly PriorityQueue<int, float> open = new();

    /// <param name="corridor">Where the course may run.</param>
    /// <param name="style">What its bends cost.</param>
    /// <param name="price">The cost of an em of it at a corner of the grid.</param>
    /// <param name="cellSize">The grid's pitch, in ems.</param>
    public BorderSearch(BorderCorridor corridor, BorderStyle style, Func<int, float> price, float cellSize)
    {
        this.corridor = corridor;
        this.style = style;
        var states = corridor.Corners.Count * GridSteps.Points;
        steps = new int[states];
        parents = new int[states];
        costs = new float[states];
        Array.Fill(costs, float.PositiveInfinity);
        for (var state = 0; state < states; state++)
        {
            steps[state] = corridor.Next(state / GridSteps.Points, state % GridSteps.Points);
        }

        var crowding = Crowding((int)Math.Round(style.Spacing / cellSize));
        prices = [.. corridor.Corners.Select((corner, index) => (price(corner) + (Cramped * crowding[index])) * cellSize)];
    }

    /// <summary>The corners of the best course; null where the corridor has none.</summary>
    /// <param name="endHeading">The heading at both ends, for a ring that is cut open on a straight.</param>
    public List<int>? Find(int? endHeading)
    {
        var headings = endHeading is { } only ? [only] : Enumerable.Range(0, GridSteps.Points).ToArray();
        var mayArrive = Arrivals(headings);
        foreach (var (start, signature) in corridor.Starts)
        {
            foreach (var heading in headings)
            {
                Offer(corridor.Enter(start, signature, heading), heading, 0, ~start);
            }
        }

        var least = float.PositiveInfinity;
        var last = -1;
        var end = -1;
        while (open.TryDequeue(out var state, out var cost) && cost < least)
        {
            var (index, heading) = Math.DivRem(state, GridSteps.Points);
            for (var turn = -2; turn <= 2 && cost <= costs[state]; turn++)
            {
                var onward = GridSteps.Turned(heading, turn);
                var turned = cost + (style.Bend * (turn is 2 or -2 ? RightAngle : Math.Abs(turn)));
                var step = (index * GridSteps.Points) + onward;
                Offer(steps[step], onward, turned, state);
                if (mayArrive[step] && turned < least)
                {
                    least = turned;
                    last = state;
                    end = corridor.Arrive(index, onward);
                }
            }
        }

        return last < 0 ? null : [.. CourseTo(last), end];
    }

    private bool[] Arrivals(int[] headings)
    {
        var mayArrive = new bool[steps.Length];
        for (var step = 0; step < steps.Length; step++)
        {
            var (index, heading) = Math.DivRem(step, GridSteps.Points);
            mayArrive[step] = steps[step] < 0 && headings.Contains(heading) && corridor.Arrive(index, heading) >= 0;
        }

        return mayArrive;
    }

    private void Offer(int index, int heading, float before, int parent)
    {
        if (index < 0)
        {
            return;
        }

        var state = (index * GridSteps.Points) + heading;
        var cost = before + (prices[index] * GridSteps.Length(heading));
        if (cost < costs[state])
        {
            costs[state] = cost;
            parents[state] = parent;
            open.Enqueue(state, cost);
        }
    }

    private Stack<int> CourseTo(int last)
    {
        var course = new Stack<int>();
        var state = last;
        while (state >= 0)
        {
            course.Push(corridor.Corners[state / GridSteps.Points]);
            state = parents[state];
        }

        course.Push(~state);
        return course;
    }

    /// <summary>By index, from 1 at a cramped corner to 0 a number of steps away from any.</summary>
    private float[] Crowding(int spacing)
    {
        var crowding = new float[corridor.Corners.Count];
        var front = Enumerable.Range(0, crowding.Length).Where(corridor.IsCramped).ToList();
        for (var away = 0; away < spacing; away++)
        {
            var share = MathF.Pow(1 - ((float)away / spacing), 2);
            front.ForEach(index => crowding[index] = share);
            front = [.. front.SelectMany(index => new ArraySegment<int>(steps, index * GridSteps.Points, GridSteps.Points))
                .Where(index => index >= 0 && crowding[index] == 0).Distinct()];
        }

        return crowding;
    }
}
