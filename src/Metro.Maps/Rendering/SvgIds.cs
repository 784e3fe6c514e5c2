using System.Xml;

namespace Metro.Maps.Rendering;

/// <summary>Makes ids such as "station-Kings-Cross" that are unique in one document, and valid in XML and CSS.</summary>
/// <param name="reserved">The ids that the document has already.</param>
internal sealed class SvgIds(IEnumerable<string> reserved)
{
    private readonly HashSet<string> taken = [.. reserved];

    /// <summary>The kind and the name's words, joined by hyphens, and then a number if that id is taken.</summary>
    public string Next(string kind, string name)
    {
        var spaced = string.Concat(name.Where(c => c is not ('\'' or '’')).Select(c => IsKept(c) ? c : ' '));
        var stem = string.Join('-', spaced.Split(' ', StringSplitOptions.RemoveEmptyEntries).Prepend(kind));
        var id = stem;
        for (var number = 2; !taken.Add(id); number++)
        {
            id = FormattableString.Invariant($"{stem}-{number}");
        }

        return id;
    }

    /// <summary>XML allows a full stop, but a CSS selector would take it for the start of a class.</summary>
    private static bool IsKept(char c) => XmlConvert.IsNCNameChar(c) && c is not ('.' or '-');
}
