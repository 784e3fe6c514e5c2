using System.Text.RegularExpressions;

namespace Metro.Maps.Tests;

/// <summary>Keeps the dependencies between the libraries' folders one-way.</summary>
public class FolderOrderTests
{
    /// <summary>A folder may use those before it. A dot is the project's own folder.</summary>
    [Theory]
    [InlineData("Metro.Maps", "Geometry Diagnostics Files Networks Import Layout Lines Text Themes Labels Scenes Rendering . Batch")]
    public void Folders_UseOnlyThoseBeforeThem(string project, string order)
    {
        var folders = order.Split(' ');
        var root = Path.Combine(Repository.Root, "src", project);
        var files = Directory.GetFiles(root, "*.cs", SearchOption.AllDirectories)
            .Select(file => (Path: Path.GetRelativePath(root, file).Replace('\\', '/'),
                Code: Regex.Replace(File.ReadAllText(file), "//.*", "")))
            .Select(file => (file.Path, file.Code, Folder: file.Path.Split('/') is [var first, _, ..] ? first : "."))
            .Where(file => file.Folder is not ("bin" or "obj"))
            .ToList();
        Assert.All(files, file => Assert.Contains(file.Folder, folders));

        // Every folder sees the types of the project's own folder without naming a namespace.
        var ownTypes = files.Where(file => file.Folder == ".")
            .SelectMany(file => Regex.Matches(file.Code, @"^\w[\w ]*(?:class|record|struct|enum) (\w+)", RegexOptions.Multiline))
            .Select(match => match.Groups[1].Value);
        var mentions = folders.Select(folder => new Regex(folder == "."
            ? $@"(?<![\w.])({string.Join('|', ownTypes)})\b"
            : $@"\b{project}\.{folder}\b|(?<![\w.]){folder}\.({string.Join('|', TypesIn(folder))})\b")).ToList();
        Assert.Empty(
            from file in files
            from later in Enumerable.Range(0, folders.Length).Skip(Array.IndexOf(folders, file.Folder) + 1)
            where mentions[later].IsMatch(file.Code)
            select $"{file.Path} uses {mentions[later].Match(file.Code)}");
        Assert.All(files,
            file => Assert.Contains($"namespace {string.Join('.', file.Path.Split('/')[..^1].Prepend(project))};", file.Code));

        IEnumerable<string> TypesIn(string folder) =>
            files.Where(file => file.Folder == folder).Select(file => Path.GetFileNameWithoutExtension(file.Path));
    }
}
