using System.Numerics;
using Metro.Octilinear.Drawers;

namespace Metro.Octilinear.Tests.Drawers;

public class DrawingCheckTests
{
    // Each edge is its points; ends that are written alike are one vertex.
    [Theory]
    [InlineData("0,0 2,1", "not octilinear")]
    [InlineData("0,0 0,0 1,0", "empty")]
    [InlineData("0,0 1,1; 0,1 1,0", "cross")]
    [InlineData("0,1 2,1; 1,0 1,2", "cross")]
    [InlineData("0,0 2,0; 1,0 2,1", "touch")]
    [InlineData("0,0 1,1 2,0; 0,2 1,1 2,2", "touch")]
    [InlineData("0,0 2,0; 0,0 1,0 1,1", "overlap")]
    [InlineData("0,0 2,0 1,0", "overlap")]
    [InlineData("0,0 2,0 2,1 1,1 1,-1", "cross")]
    [InlineData("0,0 1,0; 01,0 2,0", "touch")]
    [InlineData("0,0 2,2; 1,1", "vertex 2")]
    [InlineData("0,0; 00,0", "vertex 1")]
    public void FindFault_FaultyDrawing_SaysWhat(string edges, string word) =>
        Assert.Contains(word, DrawingCheck.FindFault(Parse(edges, 0)));

    [Theory]
    [InlineData("0,0 1,0; 1,0 2,0; 1,0 1,1; 0,0 1,1; 1,1 2,1 2,0; 5,5")]
    [InlineData("0,0 3,3; 1,0 4,3")]
    public void FindFault_EdgesThatMeetOnlyAtVertices_FindsNoneEvenBeyondADouble(string edges)
    {
        Assert.Null(DrawingCheck.FindFault(Parse(edges, 0)));
        Assert.Null(DrawingCheck.FindFault(Parse(edges, BigInteger.Pow(10, 400))));
    }

    private static Drawing Parse(string text, BigInteger offset)
    {
        var courses = text.Split("; ").Select(course => course.Split(' ')).ToList();
        var vertices = courses.SelectMany(course => new[] { course[0], course[^1] }).Distinct().ToList();
        return new Drawing(vertices.ConvertAll(Point), [.. courses.Where(course => course.Length > 1).Select(course =>
            new DrawnEdge(vertices.IndexOf(course[0]), vertices.IndexOf(course[^1]), Array.ConvertAll(course[1..^1], Point)))]);

        GridPoint Point(string pair)
        {
            var numbers = Array.ConvertAll(pair.Split(','), int.Parse);
            return new GridPoint(numbers[0] + offset, numbers[1] + offset);
        }
    }
}
