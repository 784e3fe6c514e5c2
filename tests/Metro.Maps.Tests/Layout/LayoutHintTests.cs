using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;
using Metro.Maps.Import;
using Metro.Maps.Layout;
using Metro.Maps.Layout.Refinement.Paging;
using Metro.Maps.Layout.Validation;
using Metro.Maps.Networks;
using Metro.Maps.Tests.Generated;

namespace Metro.Maps.Tests.Layout;

public class LayoutHintTests
{
    private const int East = 0, North = 2, South = 6;

    /// <summary>A station is at its place when it is within this many layout units: half of its move.</summary>
    private const double Near = 0.5;

    public static TheoryData<string> Kinds => [.. Cities.Kinds];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Lay_RandomHints_HoldExactlyOrAreNamed(string kind)
    {
        var (network, random) = (Cities.OfKind(kind, 3), new Random(7));
        var layout = Lay(network, [], null).Layout;
        var (hints, held) = (new List<LayoutHint>(), 0);
        for (var gesture = 0; gesture < 5; gesture++)
        {
            hints.Add(RandomHint(network, layout, random, $"hint {gesture};"));

            (layout, var warnings) = Lay(network, hints, Stored(layout, network));

            Assert.Empty(LayoutValidator.Check(network, layout));

            // Two places may ask for what no drawing has, and then each is only as near as it can be.
            Assert.All(hints.Where(hint => hint is not PlaceHint || hints.OfType<PlaceHint>().Count() == 1), hint => Assert.True(
                Holds(hint, layout) || warnings.Any(warning => warning.StartsWith(hint.Source, StringComparison.Ordinal)),
                $"{hint.Key} is {Miss(hint, layout)} from its place"));
            held += Holds(hints[^1], layout) ? 1 : 0;
        }

        Assert.InRange(held, 4, 5);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Lay_ItsOwnResultAndHints_GivesTheSamePoints(string kind)
    {
        var network = Cities.OfKind(kind, 4);
        var plain = Lay(network, [], null).Layout;
        var random = new Random(2);
        LayoutHint[] hints = [RandomHint(network, plain, random, "one"), RandomHint(network, plain, random, "two")];
        var first = Lay(network, hints, Stored(plain, network)).Layout;

        var second = Lay(network, hints, Stored(first, network)).Layout;

        Assert.Equal(Points(first), Points(second));
        Assert.Equal(first.Page, second.Page);
    }

    [Fact]
    public void Lay_DirectionWithoutAnEarlierMap_Holds()
    {
        var (network, line, ids) = Cross();
        var hint = new StretchHint(line, ids[5], ids[8], South) { Source = "the hint" };

        var (layout, warnings) = Lay(network, [hint], null);

        Assert.Empty(warnings);
        Assert.Equal(-1, (At(layout, ids[8]) - At(layout, ids[5])).Unit.Y, 6);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Lay_RandomHintsWithoutAnEarlierMap_HoldInTheOneRun(string kind)
    {
        var network = Cities.OfKind(kind, 3);
        var plain = Lay(network, [], null).Layout;
        var random = new Random(5);
        for (var trial = 0; trial < 4; trial++)
        {
            var hint = RandomHint(network, plain, random, "the hint");

            var (layout, warnings) = Lay(network, [hint], null);

            Assert.Empty(warnings);
            Assert.True(Holds(hint, layout), $"{hint.Key} is {Miss(hint, layout)} from its place");
        }
    }

    [Fact]
    public void Lay_TwoDirectionsForOneStretch_KeepsTheLaterAndNamesBoth()
    {
        var (network, line, ids) = Cross();
        LayoutHint[] hints =
        [
            new StretchHint(line, ids[5], ids[8], East) { Source = "the hint in line 3" },
            new StretchHint(line, ids[6], ids[8], North) { Source = "the hint in line 4" },
        ];

        var (layout, warnings) = Lay(network, hints, null);

        Assert.Equal(["The hint in line 3 cannot hold: it conflicts with the hint in line 4, which comes later."], warnings);
        Assert.True(Holds(hints[1], layout));
    }

    [Fact]
    public void Lay_TerminusDragged_ComesNearItsPlaceWhileTheFarSideStays()
    {
        var (network, _, ids) = Cross();
        var before = Lay(network, [], null).Layout;
        var hint = new PlaceHint(ids[8], new Vec(0.85, 0.2)) { Source = "the hint" };

        var after = Lay(network, [hint], Stored(before, network)).Layout;

        var wanted = Steering.PlaceOn(before.Page.Value, hint.Share);
        Assert.InRange(At(after, ids[8]).DistanceTo(wanted), 0, 0.3);
        Assert.InRange(At(after, ids[0]).DistanceTo(At(before, ids[0])), 0, 0.2);
    }

    [Fact]
    public void Lay_EarlierMapOnAnotherPage_TakesTheNewProportions()
    {
        var network = Cities.Radial(1);
        var options = new LayoutOptions { AspectRatio = 0.8, Like = Stored(Lay(network, [], null).Layout, network) };

        var page = LayoutEngine.Lay(network, options, new RunLog()).Page.Value;

        Assert.Equal(0.8, page.Width / page.Height, 4);
    }

    [Fact]
    public void Lay_CancelledDuringTheSearch_StopsWithinAStage()
    {
        using var source = new CancellationTokenSource();
        var reports = 0;
        var log = new RunLog
        {
            Progress = _ =>
            {
                reports++;
                source.Cancel();
            },
        };
        var options = new LayoutOptions { Effort = Effort.Low };

        Assert.ThrowsAny<OperationCanceledException>(
            () => LayoutEngine.Lay(Cities.Radial(0), options, new Constraints { Cancellation = source.Token }, log));

        Assert.Equal(1, reports);
    }

    [Fact]
    public void Lay_TwoStationsOfAStraightLinedUpOnAnotherAxis_Hold()
    {
        var (network, _, ids) = Cross();
        var hint = new AlignmentHint([ids[6], ids[7]], Axis: 1) { Source = "the hint" };

        var (layout, warnings) = Lay(network, [hint], Stored(Lay(network, [], null).Layout, network));

        Assert.Empty(warnings);
        Assert.True(Holds(hint, layout));
    }

    [Fact]
    public void Lay_Cancelled_Throws()
    {
        var constraints = new Constraints { Cancellation = new CancellationToken(canceled: true) };

        Assert.ThrowsAny<OperationCanceledException>(
            () => LayoutEngine.Lay(Cities.Radial(0), new LayoutOptions(), constraints, new RunLog()));
    }

    /// <summary>
    /// Two lines that cross at their middle station, with the id and the stations of the one from west to east.
    /// </summary>
    private static (Network Network, string Line, string[] Stations) Cross()
    {
        var sketch = new NetworkSketch();
        var across = Enumerable.Range(-4, 9).Select(x => sketch.Station(x, 0)).ToList();
        var up = Enumerable.Range(-4, 9).Select(y => y == 0 ? across[4] : sketch.Station(0, y)).ToList();
        var network = sketch.Line(across).Line(up).Build();
        var line = network.Edges[network.EdgesAt(across[0])[0]].Lines[0].Line.Id;
        return (network, line, [.. across.Select(node => network.Nodes[node].Station.Id)]);
    }

    private static (Schematic Layout, IReadOnlyList<string> Warnings) Lay(
        Network network, IReadOnlyList<LayoutHint> hints, Network earlier)
    {
        var log = new RunLog();
        var constraints = new Constraints { Hints = [.. hints], Earlier = earlier };
        return (LayoutEngine.Lay(network, new LayoutOptions { Effort = Effort.Low }, constraints, log), log.Warnings);
    }

    /// <summary>A layout as it comes back from its file.</summary>
    private static Network Stored(Schematic layout, Network source)
    {
        using var folder = new ScratchFolder();
        using (var file = File.Create(folder["map.geojson"]))
        {
            LineGraphWriter.Write(Georeference.Place(layout, source), file);
        }

        return TransitData.Read(folder["map.geojson"]).Network;
    }

    /// <summary>What a designer might ask: to straighten or turn a few hops, to line two stations up, or to move one.</summary>
    private static LayoutHint RandomHint(Network network, Schematic layout, Random random, string source)
    {
        var hops = network.Hops().OrderBy(hop => hop.ToString(), StringComparer.Ordinal).ToList();
        var first = hops[random.Next(hops.Count)];
        var onward = hops.Find(hop => hop != first && hop.Line == first.Line && hop.StationA == first.StationB);
        var (from, to) = (first.StationA, onward.StationB ?? first.StationB);
        var direction = (int)Math.Round((At(layout, to) - At(layout, from)).Angle / (Math.PI / 4));
        var corner = Steering.PlaceOn(layout.Page.Value, new Vec(0, 1));
        var page = new Box(corner, Steering.PlaceOn(layout.Page.Value, new Vec(1, 0)));
        var moved = At(layout, from) + Vec.FromAngle(random.NextDouble() * Math.Tau) - page.Min;
        return random.Next(4) switch
        {
            0 => new StretchHint(first.Line, from, to, null) { Source = source },
            1 => new StretchHint(first.Line, from, to, (direction + (2 * random.Next(2)) - 1) & 7) { Source = source },
            2 => new AlignmentHint([from, to], (direction + 1) & 3) { Source = source },
            _ => new PlaceHint(from, new Vec(moved.X / page.Width, 1 - (moved.Y / page.Height))) { Source = source },
        };
    }

    private static bool Holds(LayoutHint hint, Schematic layout)
    {
        return hint switch
        {
            StretchHint { Direction: { } direction } stretch => Runs(stretch, direction),
            StretchHint stretch => Enumerable.Range(0, 8).Any(direction => Runs(stretch, direction)),
            AlignmentHint { Stations: [var a, var b] } line => Math.Min(Off(a, b, line.Axis), Off(b, a, line.Axis)) < 1e-3,
            _ => Miss(hint, layout) < Near,
        };

        // The ends alone could lie in that direction with a bend between them.
        bool Runs(StretchHint stretch, int direction) => Off(stretch.From, stretch.To, direction) < 1e-3
            && Length(stretch) < At(layout, stretch.From).DistanceTo(At(layout, stretch.To)) + 1e-3;

        double Length(StretchHint stretch) => NetworkPath
            .Shortest(layout.Network, stretch.From, stretch.To, (_, edge, _) => layout.Network.Edges[edge].Carries(stretch.Line))
            .Steps.Sum(step => Polyline.Length(layout.Network.Edges[step.Edge].Course));

        double Off(string from, string to, int direction) =>
            (At(layout, to) - At(layout, from)).Unit.DistanceTo(Vec.FromAngle(direction * Math.PI / 4));
    }

    private static double Miss(LayoutHint hint, Schematic layout) =>
        hint is PlaceHint place ? At(layout, place.Station).DistanceTo(Steering.PlaceOn(layout.Page.Value, place.Share)) : 0;

    private static Vec At(Schematic layout, string station) =>
        layout.Network.Nodes.First(node => node.Station?.Id == station).Position;

    private static IEnumerable<Vec> Points(Schematic layout) => layout.Network.Edges.SelectMany(edge => edge.Course);
}
