using System.Globalization;
using System.Text.RegularExpressions;

namespace Metro.Maps.Import.Coordinates;

/// <summary>A clause of a coordinate system's well-known text, such as <c>UNIT["metre",1]</c>.</summary>
/// <remarks>ProjNet's parser is not used, since it refuses compound systems and extensions.</remarks>
internal sealed partial class WktNode(string keyword)
{
    private readonly List<string> values = [];
    private readonly List<WktNode> clauses = [];

    /// <summary>In capitals.</summary>
    public string Keyword { get; } = keyword.ToUpperInvariant();

    /// <summary>Its texts, numbers and bare words, in order.</summary>
    public IReadOnlyList<string> Values => values;

    public string Name => values.FirstOrDefault() ?? "";

    /// <summary>The EPSG code that it gives for itself.</summary>
    public string? EpsgCode => (this["AUTHORITY"] ?? this["ID"])?.Values is ["EPSG" or "epsg", var code, ..] ? code : null;

    /// <summary>The first clause directly inside it that has a keyword.</summary>
    public WktNode? this[string wanted] => All(wanted).FirstOrDefault();

    /// <summary>The first clause of a text.</summary>
    /// <exception cref="FormatException">Its brackets do not match.</exception>
    public static WktNode Parse(string text)
    {
        var open = new Stack<WktNode>();
        foreach (Match token in Token().Matches(text))
        {
            if (token.Groups["keyword"].Success && open.Count < Limits.NestingDepth)
            {
                var clause = new WktNode(token.Groups["keyword"].Value);
                open.FirstOrDefault()?.clauses.Add(clause);
                open.Push(clause);
            }
            else if (token.Groups["value"].Success && open.Count > 0)
            {
                open.Peek().values.Add(token.Groups["value"].Value);
            }
            else if (token.Groups["end"].Success && open.TryPop(out var closed) && open.Count == 0)
            {
                return closed;
            }
        }

        throw new FormatException("its brackets do not match");
    }

    public IEnumerable<WktNode> All(string wanted) => clauses.Where(clause => clause.Keyword == wanted);

    /// <exception cref="FormatException">It has no such clause.</exception>
    public WktNode Require(string wanted) => this[wanted] ?? throw new FormatException($"{Keyword} has no {wanted}");

    /// <summary>This clause or the first one at any depth inside it that has a keyword.</summary>
    public WktNode? Find(string wanted) =>
        Keyword == wanted ? this : clauses.Select(clause => clause.Find(wanted)).FirstOrDefault(found => found is not null);

    /// <exception cref="FormatException">It has no number in that place.</exception>
    public double Number(int index) =>
        double.TryParse(values.ElementAtOrDefault(index), NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && double.IsFinite(number)
            ? number
            : throw new FormatException($"{Keyword} '{Name}' lacks a number");

    [GeneratedRegex("""(?<keyword>\w+)\s*[\[(]|"(?<value>[^"]*)"|(?<value>[\w.+-]+)|(?<end>[\])])""")]
    private static partial Regex Token();
}
