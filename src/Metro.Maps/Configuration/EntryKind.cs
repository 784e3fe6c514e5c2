namespace Metro.Maps.Configuration;

/// <summary>One kind of entry in a list such as "fix": the key that tells the kind, its form, and how to read it.</summary>
internal sealed record EntryKind<T>(string Key, EntryForm Form, Func<YamlValue, T> Read);

/// <summary>Makes the type of a list whose entries are of several kinds.</summary>
internal static class EntryKinds
{
    /// <summary>A list in which each entry is of the first kind whose key it has.</summary>
    /// <param name="name">What an entry is called, and its schema's name under "definitions".</param>
    /// <param name="kinds">The kinds.</param>
    /// <param name="finish">Completes what was read from an entry.</param>
    public static SettingType<IReadOnlyList<T>> ListOf<T>(
        string name, IReadOnlyList<EntryKind<T>> kinds, Func<T, YamlValue, T> finish)
    {
        return SettingTypes.ListOf(new SettingType<T>(OptionForm.Single, name, SettingTypes.Reference(name), Read));

        T Read(YamlValue entry, SettingContext context)
        {
            if (kinds.FirstOrDefault(kind => entry[kind.Key] is not null) is not { } found)
            {
                entry.With([.. kinds.SelectMany(kind => kind.Form.Keys)]);
                throw entry.Fault($"a {name} needs one of {string.Join(", ", kinds.Select(kind => $"'{kind.Key}'"))}.");
            }

            entry.With(found.Form.Keys);
            foreach (var key in found.Form.Required)
            {
                entry.Required(key);
            }

            return finish(found.Read(entry), entry);
        }
    }

    public static string Schema<T>(IEnumerable<EntryKind<T>> kinds) =>
        $$"""{"anyOf": [{{string.Join(", ", kinds.Select(kind => kind.Form.Schema))}}]}""";
}
