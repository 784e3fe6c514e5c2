using System.Text.RegularExpressions;
using Metro.Maps.Diagnostics;
using Metro.Maps.Files;

namespace Metro.Maps.Tests.Files;

public sealed class OutputFilesTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Commit_PlacesEveryFileAndNothingElse()
    {
        folder.Write("old.svg", "old");
        var files = new OutputFiles(new ProtectedInputs([]));
        files.Write(folder["old.svg"], New);
        files.Write(folder["a/b/new.svg"], New);
        Assert.Equal("old", File.ReadAllText(folder["old.svg"]));
        files.Commit();
        Assert.Equal(["a", "a/b", "a/b/new.svg=new", "old.svg=new"], Listing());
    }

    [Theory]
    [InlineData("taken")]
    [InlineData("taken/map.svg")]
    public void Commit_WhenALaterFileCannotBeDraftedOrPlaced_LeavesAllAsItWas(string last)
    {
        folder.Write("old.svg", "old");
        folder.Write("empty.svg", "");
        var files = new OutputFiles(new ProtectedInputs([]));
        Array.ForEach(["empty.svg", "old.svg", "a/new.svg", last], name => files.Write(folder[name], New));
        _ = last == "taken" ? Directory.CreateDirectory(folder["taken"]).Name : folder.Write("taken", "");

        Assert.Throws<InputException>(files.Commit);

        Assert.Equal(["empty.svg=", "old.svg=old", "taken"], Listing().Select(entry => entry == "taken=" ? "taken" : entry));
    }

    [Fact]
    public void RemoveDead_ADraftInUseAndAnAbandonedOne_RemovesOnlyTheAbandoned()
    {
        folder.Write(".metro-left.tmp", "cut");
        using var drafts = new Drafts();
        drafts.Add("map.svg", folder["map.svg"], "new"u8.ToArray());

        Drafts.RemoveDead([folder.Root]);
        drafts.Place();

        Assert.Equal(["map.svg=new"], Listing());
    }

    [Fact]
    public void Library_OpensInputsOnlyThroughTheRecord()
    {
        var opening = new Regex(@"\b(File\.(Open|Read)\w*|EnumerateFiles|GetFiles)\(|\bfile\.OpenRead\b");
        var readers =
            Directory.GetFiles(Path.Combine(Repository.Root, "src/Metro.Maps/Import"), "*.cs", SearchOption.AllDirectories);
        Assert.DoesNotContain(readers, file => opening.IsMatch(File.ReadAllText(file)));
    }

    [Theory]
    [InlineData("data/in.json", "data/in.json")]
    [InlineData("data/in.json", "data/../data/./in.json")]
    [InlineData("data/in.json", "file-link")]
    [InlineData("file-link", "data/in.json")]
    [InlineData("data/in.json", "folder-link/in.json")]
    [InlineData("folder-link", "data/in.json")]
    public void Check_AnInputUnderAnySpelling_IsRefused(string input, string output)
    {
        folder.Write("data/in.json", "input");
        File.CreateSymbolicLink(folder["file-link"], "data/in.json");
        Directory.CreateSymbolicLink(folder["folder-link"], folder["data"]);
        var files = new OutputFiles(new ProtectedInputs([folder[input]]));
        Assert.Contains("is an input", Assert.Throws<InputException>(() => files.Check(folder[output])).Message);
        Assert.Throws<InputException>(() => files.Write(folder[output], New));
    }

    [Theory]
    [InlineData("it is a folder", "data")]
    [InlineData("is a file, not a folder", "data/in.json/map.svg")]
    [InlineData("two outputs", "map.svg", "./map.svg")]
    [InlineData("loop", "loop")]
    public void Check_AnImpossiblePath_SaysWhy(string cause, params string[] outputs)
    {
        folder.Write("data/in.json", "input");
        File.CreateSymbolicLink(folder["loop"], "loop");
        var files = new OutputFiles(new ProtectedInputs([]));
        Assert.Contains(cause, Assert.Throws<InputException>(() => files.Check(outputs.Select(name => folder[name]))).Message);
    }

    [Fact]
    public void Commit_ThroughALink_KeepsTheLink()
    {
        File.CreateSymbolicLink(folder["link.svg"], folder.Write("real.svg", "old"));
        var files = new OutputFiles(new ProtectedInputs([]));
        files.Write(folder["link.svg"], New);
        files.Commit();
        Assert.Equal(["link.svg=new", "real.svg=new"], Listing());
        Assert.NotNull(new FileInfo(folder["link.svg"]).LinkTarget);
    }

    [Fact]
    public void Write_ADash_ReachesStandardOutputOnlyOnCommit()
    {
        using var output = new MemoryStream();
        var files = new OutputFiles(new ProtectedInputs([]), output);
        files.Write("-", New);
        Assert.Equal(0, output.Length);
        files.Commit();
        Assert.Equal("new"u8.ToArray(), output.ToArray());
    }

    private static void New(Stream stream) => stream.Write("new"u8);

    private IEnumerable<string> Listing() => Directory.GetFileSystemEntries(folder.Root, "*", SearchOption.AllDirectories)
        .Select(path => Path.GetRelativePath(folder.Root, path)
        .Replace('\\', '/') + (File.Exists(path) ? "=" + File.ReadAllText(path) : ""))
        .Order(StringComparer.Ordinal);
}
