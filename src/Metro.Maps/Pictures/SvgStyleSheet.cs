using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace Metro.Maps.Pictures;

/// <summary>Gives an SVG element's properties: its attributes, then the file's CSS rules, then its own style.</summary>
/// <remarks>Selectors are tags, classes and ids, and descendants of those, which is all that drawing programs write.</remarks>
internal sealed partial class SvgStyleSheet
{
    /// <summary>By the last tag, class or id of their selectors.</summary>
    private readonly ILookup<string, Rule> rules;

    private readonly Dictionary<XElement, Dictionary<string, string>> known = [];

    public SvgStyleSheet(XElement root)
    {
        var css = string.Concat(root.Descendants().Where(element => element.Name.LocalName == "style").Select(own => own.Value));
        rules = (
            from block in Blocks(Comment().Replace(css, "")).Index()
            from selector in block.Item.Selectors.Split(',')
            let steps = selector.Split([' ', '>', '\n', '\r', '\t'], StringSplitOptions.RemoveEmptyEntries)
            where steps.Length > 0
            select new Rule([.. steps.Select(step => Condition().Matches(step).Select(match => match.Value).ToArray())],
                block.Index, block.Item.Body))
            .ToLookup(rule => rule.Steps[^1].LastOrDefault(""));
    }

    /// <summary>The value that an element itself gives a property, if any.</summary>
    public string? this[XElement element, string property] =>
        PropertiesOf(element).GetValueOrDefault(property) is { } value and not "inherit" ? value : null;

    /// <summary>The rules at the top level. Those in an at-rule, such as for a dark screen, are passed over.</summary>
    private static IEnumerable<(string Selectors, string Body)> Blocks(string css)
    {
        var text = new StringBuilder();
        var selectors = "";
        var depth = 0;
        foreach (var sign in css)
        {
            if (sign == '{' && depth++ == 0)
            {
                selectors = text.ToString().Split(';')[^1].Trim();
                text.Clear();
            }
            else if (sign == '}' && depth > 0 && --depth == 0)
            {
                if (!selectors.StartsWith('@'))
                {
                    yield return (selectors, text.ToString());
                }

                text.Clear();
            }
            else
            {
                text.Append(sign);
            }
        }
    }

    /// <summary>The selectors of one word that an element answers to.</summary>
    private static HashSet<string> NamesOf(XElement element) =>
    [
        "*", element.Parent is null ? ":root" : "*", element.Name.LocalName, "#" + element.Attribute("id")?.Value,
        .. (element.Attribute("class")?.Value ?? "").Split(' ').Select(name => "." + name),
    ];

    private static bool Selects(Rule rule, XElement element)
    {
        var open = rule.Steps.Length - 1;
        foreach (var ancestor in element.Ancestors().TakeWhile(_ => open > 0))
        {
            open -= NamesOf(ancestor).IsSupersetOf(rule.Steps[open - 1]) ? 1 : 0;
        }

        return open == 0;
    }

    [GeneratedRegex(@"/\*.*?(\*/|$)", RegexOptions.Singleline)]
    private static partial Regex Comment();

    [GeneratedRegex("[.#]?[^.#]+")]
    private static partial Regex Condition();

    private Dictionary<string, string> PropertiesOf(XElement element)
    {
        if (known.TryGetValue(element, out var properties))
        {
            return properties;
        }

        known[element] = properties = [];
        foreach (var attribute in element.Attributes().Where(own => own.Name.Namespace == XNamespace.None))
        {
            properties[attribute.Name.LocalName] = attribute.Value.Trim();
        }

        var names = NamesOf(element);
        var bodies = names.SelectMany(name => rules[name])
            .Where(rule => names.IsSupersetOf(rule.Steps[^1]) && Selects(rule, element))
            .OrderBy(rule => rule.Specificity).ThenBy(rule => rule.Order).Select(rule => rule.Body);
        foreach (var declaration in bodies.Append(element.Attribute("style")?.Value ?? "").SelectMany(body => body.Split(';')))
        {
            // Figma states a colour twice: in sRGB, and then for screens with more colours.
            if (declaration.Split('!')[0].Split(':', 2, StringSplitOptions.TrimEntries) is [var property, var value]
                && !(SvgValues.IsWideColour(value) && properties.ContainsKey(property)))
            {
                properties[property] = value;
            }
        }

        return properties;
    }

    /// <summary>One selector, as the conditions on each ancestor and then on the element, with its declarations.</summary>
    private sealed record Rule(string[][] Steps, int Order, string Body)
    {
        public (int Ids, int Classes, int All) Specificity { get; } = (
            Steps.Sum(step => step.Count(condition => condition[0] == '#')),
            Steps.Sum(step => step.Count(condition => condition[0] == '.')),
            Steps.Sum(step => step.Count(condition => condition != "*")));
    }
}
