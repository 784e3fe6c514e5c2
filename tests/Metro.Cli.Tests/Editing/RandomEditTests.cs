using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Metro.Cli.Tests.Editing;

public sealed class RandomEditTests
{
    private const int Rounds = 3;
    private const int GesturesPerRound = 7;

    private static readonly string[] Directions = ["east", "north-east", "north", "west", "south-west", "south"];

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public async Task Save_AfterRandomGesturesRemovalsAndUndo_KeepsTheMapThatWasShown(int seed)
    {
        var random = new Random(seed);
        using var editor = new OpenEditor();
        for (var round = 0; round < Rounds; round++)
        {
            for (var step = 0; step < GesturesPerRound; step++)
            {
                var gesture = JsonSerializer.Serialize(Gesture(await editor.State(), random));
                var refusal = (string)(await editor.Send(gesture))["error"] ?? "";
                Assert.False(Regex.IsMatch(refusal, "bug|yaml|did not understand"), $"{gesture}: {refusal}");
            }

            var shown = (string)(await editor.State())["svg"];
            var exported = await editor.Client.GetStringAsync($"{editor.Address}map.svg");
            await editor.Do(new { kind = "save" });
            editor.Restart();

            Assert.Equal(exported, MetroRun.Of("render", editor.MapFile, "-o", "-").Succeeded().Output);
            Assert.Equal(shown, (string)(await editor.State())["svg"]);
        }
    }

    private static object Gesture(JsonNode state, Random random)
    {
        T Any<T>(IEnumerable<T> all) => all.OrderBy(_ => random.Next()).FirstOrDefault();
        var hop = Any(state["hops"].AsArray());
        var line = (string)hop["line"];
        var stations = hop["stations"];
        var chosen = Any(state["stations"].AsArray());
        var station = (string)chosen["id"];
        var x = (double)chosen["x"] + random.Next(-60, 60);
        var y = (double)chosen["y"] + random.Next(-60, 60);
        var name = $"New {random.Next()}";
        var closure = new { kind = "close-station", station, remove = random.Next(2) == 0 };
        var removal = new { kind = "remove", subject = (string)Any(state["entries"].AsArray())?["subject"] };
        return Any<object>(
        [
            new { kind = "place", places = new[] { new { station, x, y } } },
            new { kind = "stretch", line, stations, direction = Any(Directions) },
            new { kind = "align", stations, along = "horizontal" },
            new { kind = "side", station, side = Any(Directions) },
            new { kind = "rename", station, name },
            new { kind = "merge", stations },
            new { kind = "hide", line },
            new { kind = "insert", line, stations, name },
            new { kind = "close-stretch", line, stations },
            new { kind = "draw", name, colour = "teal", stops = new object[] { new { station }, new { name, x, y } } },
            new { kind = "set", key = "title", value = name },
            new { kind = "set", key = "paper", value = Any<string>(["A4", "A4-portrait", ""]) },
            closure,
            new { kind = "undo" },
            new { kind = "redo" },
            removal,
            removal,
        ]);
    }
}
