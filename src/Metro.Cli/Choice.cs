using System.CommandLine;
using Metro.Maps.Diagnostics;

namespace Metro.Cli;

/// <summary>An option whose value is a member of an enum, typed in any case.</summary>
internal sealed class Choice<T> : Option<T?>
    where T : struct, Enum
{
    public Choice(string name, string description)
        : base(name)
    {
        var words = Enum.GetNames<T>().Select(word => word.ToLowerInvariant()).ToArray();
        Description = description;
        HelpName = string.Join('|', words);
        CustomParser = result =>
        {
            var typed = result.Tokens[0].Value;
            if (words.Contains(typed, StringComparer.OrdinalIgnoreCase))
            {
                return Enum.Parse<T>(typed, ignoreCase: true);
            }

            var hint = Spelling.Nearest(typed, words) is { } nearest ? $" (did you mean '{nearest}'?)" : "";
            result.AddError($"{name} takes one of {string.Join(", ", words)}, not '{typed}'{hint}");
            return null;
        };
    }
}
