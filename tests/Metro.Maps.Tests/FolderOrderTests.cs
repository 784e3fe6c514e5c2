using System.Text.RegularExpressions;

namespace Metro.Maps.Tests;

/// <summary>Keeps the dependencies between sibling folders one-way, at every depth, so that they have an order.</summary>
/// <remarks>
/// The files that lie beside sub-folders are left out, because they hold both the entry points and the types that all share.
/// </remarks>
public class FolderOrderTests
{
    public static TheoryData<string> Projects => ["Metro.Maps", "Metro.Octilinear", "Metro.Cli"];

    [Theory]
    [MemberData(nameof(Projects))]
    public void SiblingFolders_NeverUseEachOtherInACircle(string project) =>
        Assert.Equal("", string.Join('\n', UsesInCircles(Sources(project))));

    [Fact]
    public void UsesInCircles_ThreeFoldersDeepDown_FindsEachUse()
    {
        Source[] files =
        [
            new("P/In/A/One.cs", "using P.In.B.Deep;\nclass One;"),
            new("P/In/B/Deep/Two.cs", "class Two : C.Three;"),
            new("P/In/C/Three.cs", "class Three : In.A.One;"),
            new("P/In/D/Four.cs", "using P.In.A;\nclass Four;"),
        ];

        Assert.Equal(
            ["P/In/A/One.cs uses P.In.B.Deep", "P/In/B/Deep/Two.cs uses P.In.C", "P/In/C/Three.cs uses P.In.A"],
            UsesInCircles(files));
    }

    /// <summary>The library's own folder has the entry points. Only what reads settings and runs jobs comes after it.</summary>
    [Fact]
    public void Stages_DoNotUseTheEntryPoints()
    {
        string[] later = ["Configuration", "Variants", "MapFiles", "Editing", "Batch"];
        var files = Sources("Metro.Maps");
        var types = files.Where(file => file.Folders.Length == 1).SelectMany(file => file.Types);
        var entryPoint = new Regex($@"(?<![\w.])({string.Join('|', types)})\b");

        Assert.Empty(
            from file in files
            where file.Folders is [_, var top, ..] && !later.Contains(top) && entryPoint.IsMatch(file.Code)
            select $"{file.Path} uses {entryPoint.Match(file.Code)}");
    }

    [Fact]
    public void MapFiles_DoNotUseBatch() =>
        Assert.DoesNotContain(Uses(Sources("Metro.Maps")), use => use is { From: "Metro.Maps.MapFiles", To: "Metro.Maps.Batch" });

    [Theory]
    [InlineData("Metro.Maps")]
    [InlineData("Metro.Octilinear")]
    public void Namespaces_FollowFolders(string project) =>
        Assert.All(Sources(project), file => Assert.Contains($"namespace {file.Namespace};", file.Code));

    private static List<string> UsesInCircles(IReadOnlyList<Source> files)
    {
        var uses = Uses(files);
        var used = uses.ToLookup(use => use.From, use => use.To);
        return [.. uses.Where(use => Reaches(use.To, use.From, [])).Select(use => use.Text).Order(StringComparer.Ordinal)];

        bool Reaches(string from, string to, HashSet<string> seen) =>
            from == to || (seen.Add(from) && used[from].Any(next => Reaches(next, to, seen)));
    }

    /// <summary>Each mention of another folder, by a using or a qualified name, between the siblings that hold them.</summary>
    private static List<Use> Uses(IReadOnlyList<Source> files)
    {
        var uses = new List<Use>();
        foreach (var folder in files.GroupBy(file => file.Namespace))
        {
            var path = folder.First().Folders;
            var types = string.Join('|', folder.SelectMany(file => file.Types));
            var mention = new Regex($@"using {Regex.Escape(folder.Key)};|\b{path[^1]}\.({types})\b");
            foreach (var file in files)
            {
                var shared = file.Folders.Zip(path).TakeWhile(names => names.First == names.Second).Count();
                if (shared < file.Folders.Length && shared < path.Length && mention.IsMatch(file.Code))
                {
                    var from = string.Join('.', file.Folders[..(shared + 1)]);
                    uses.Add(new Use(from, string.Join('.', path[..(shared + 1)]), $"{file.Path} uses {folder.Key}"));
                }
            }
        }

        return uses;
    }

    private static List<Source> Sources(string project)
    {
        var root = Path.Combine(Repository.Root, "src");
        return [.. Directory.GetFiles(Path.Combine(root, project), "*.cs", SearchOption.AllDirectories)
            .Select(file => new Source(Path.GetRelativePath(root, file).Replace('\\', '/'), File.ReadAllText(file)))
            .Where(file => file.Folders is not [_, "bin" or "obj", ..])];
    }

    private sealed record Use(string From, string To, string Text);

    private sealed record Source(string Path, string Text)
    {
        /// <summary>From the project's down.</summary>
        public string[] Folders { get; } = Path.Split('/')[..^1];

        public string Code { get; } = Regex.Replace(Text, "//.*", "");

        public string Namespace => string.Join('.', Folders);

        public IEnumerable<string> Types =>
            Regex.Matches(Code, @"^(?:\w+ )*(?:class|record|struct|enum|interface|delegate \w+) (\w+)", RegexOptions.Multiline)
                .Select(match => match.Groups[1].Value);
    }
}
