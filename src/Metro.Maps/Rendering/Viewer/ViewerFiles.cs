using System.Text.RegularExpressions;

namespace Metro.Maps.Rendering.Viewer;

/// <summary>The page's style sheet and its script, which is its modules in one, since the page is a single file.</summary>
internal static partial class ViewerFiles
{
    public static string Style => Resource("viewer/viewer.css");

    public static string Script => field ??= "'use strict';\n" + Bundled("viewer/viewer.js", []);

    /// <summary>A module after those that it imports and that have not been taken yet, without its imports and exports.</summary>
    private static string Bundled(string module, HashSet<string> taken)
    {
        if (!taken.Add(module))
        {
            return "";
        }

        var text = Resource(module);
        var imported = Import().Matches(text)
            .Select(import => (import.Groups["editor"].Success ? "editor/" : "viewer/") + import.Groups["file"].Value);
        return string.Concat(imported.Select(other => Bundled(other, taken))) + Export().Replace(Import().Replace(text, ""), "");
    }

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(ViewerFiles).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }

    [GeneratedRegex(
        @"^import \{[^}]*\} from '(?:\./|(?<editor>\.\./\.\./Editing/Page/))(?<file>[^']+)';\n", RegexOptions.Multiline)]
    private static partial Regex Import();

    [GeneratedRegex("^export ", RegexOptions.Multiline)]
    private static partial Regex Export();
}
