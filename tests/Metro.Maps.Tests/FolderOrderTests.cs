using System.Text.RegularExpressions;

namespace Metro.Maps.Tests;

/// <summary>Keeps the dependencies between the libraries' folders one-way.</summary>
public class FolderOrderTests
{
    private const string Root = ".";

    /// <summary>
    /// A folder may use those before it. A dot is the project's own folder; Metro.Octilinear's has no place in the order,
    /// because it holds both the entry points and the types that all stages share.
    /// </summary>
    [Theory]
    [InlineData(
        "Metro.Maps",
        "Geometry Diagnostics Files Networks Import Layout Lines Text Themes Labels Scenes Landscapes Rendering . "
            + "Configuration Variants MapFiles Editing Batch")]
    [InlineData("Metro.Octilinear", "Embedding Augmentation Ordering Drawers Tightening Bounds Files")]
    public void Folders_UseOnlyThoseBeforeThem(string project, string order)
    {
        var folders = order.Split(' ');
        var files = Sources(project).Where(file => file.Folder != Root || folders.Contains(Root)).ToList();
        Assert.All(files, file => Assert.Contains(file.Folder, folders));
        var mentions = Array.ConvertAll(folders, folder => Mention(project, folder, files));
        Assert.Empty(
            from file in files
            from later in mentions.Skip(Array.IndexOf(folders, file.Folder) + 1)
            where later.IsMatch(file.Code)
            select $"{file.Path} uses {later.Match(file.Code)}");
    }

    [Theory]
    [InlineData("Metro.Maps")]
    [InlineData("Metro.Octilinear")]
    public void Namespaces_FollowFolders(string project) => Assert.All(Sources(project), file =>
        Assert.Contains($"namespace {string.Join('.', file.Path.Split('/')[..^1].Prepend(project))};", file.Code));

    /// <summary>Matches a folder's namespace, or one of its types as another folder could name it without a using.</summary>
    private static Regex Mention(string project, string folder, List<Source> files)
    {
        var types = string.Join('|', files.Where(file => file.Folder == folder)
            .SelectMany(file => Regex.Matches(file.Code, @"^\w[\w ]*(?:class|record|struct|enum) (\w+)", RegexOptions.Multiline))
            .Select(match => match.Groups[1].Value));
        return new Regex(
            folder == Root ? $@"(?<![\w.])({types})\b" : $@"\b{project}\.{folder}\b|(?<![\w.]){folder}\.({types})\b");
    }

    private static IEnumerable<Source> Sources(string project)
    {
        var root = Path.Combine(Repository.Root, "src", project);
        return Directory.GetFiles(root, "*.cs", SearchOption.AllDirectories)
            .Select(file => new Source(Path.GetRelativePath(root, file).Replace('\\', '/'), File.ReadAllText(file)))
            .Where(file => file.Folder is not ("bin" or "obj"));
    }

    private sealed record Source(string Path, string Text)
    {
        public string Folder => Path.Split('/') is [var first, _, ..] ? first : Root;

        public string Code { get; } = Regex.Replace(Text, "//.*", "");
    }
}
