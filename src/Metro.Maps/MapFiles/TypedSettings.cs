using Metro.Maps.Configuration;
using Metro.Maps.Diagnostics;

namespace Metro.Maps.MapFiles;

/// <summary>Writes what was typed on the command line into a map file, so that the file alone gives the same map.</summary>
internal static class TypedSettings
{
    /// <param name="document">The map file's text.</param>
    /// <param name="path">Where it is or will be, which paths are relative to.</param>
    /// <param name="entries">The keys and values that were typed.</param>
    public static MapDocument WriteInto(MapDocument document, string path, IEnumerable<(YamlValue Key, YamlValue Value)> entries)
    {
        var folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        foreach (var (key, value) in entries)
        {
            var type = Array.Find(Settings.All, setting => setting.Key == key.Text)!.Type;
            if (value.Mapping is null)
            {
                document = document.Set(key.Text, Yaml(value, type, folder));
                continue;
            }

            foreach (var (name, inner) in value.Mapping)
            {
                var innerType = key.Text == "import"
                    ? ImportSettings.Group.Declared.First(setting => setting.Key == name.Text).Type
                    : null;
                document = document.Put(key.Text, name.Text, Yaml(inner, innerType, folder));
            }
        }

        return document;
    }

    private static string Yaml(YamlValue value, SettingType? type, string folder)
    {
        var files = type?.Files(value).ToHashSet() ?? [];
        string Word(YamlValue word) => !files.Contains(word.Text) ? word.Text
            : word.Text == "-" ? throw new InputException("The editor cannot keep standard input: save it to a file first.")
            : Path.GetRelativePath(folder, word.Text).Replace('\\', '/');
        return value.List is null ? YamlText.Scalar(Word(value)) : YamlText.List(value.Listed(Path.Exists).Select(Word));
    }
}
