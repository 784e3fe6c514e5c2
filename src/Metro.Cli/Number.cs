using System.CommandLine;
using System.Globalization;

namespace Metro.Cli;

/// <summary>An option whose value is a number, with a decimal point in every locale, or a ratio such as 16:9.</summary>
internal sealed class Number : Option<double?>
{
    public Number(string name, string helpName, string description)
        : base(name)
    {
        (HelpName, Description) = (helpName, description);
        CustomParser = result =>
        {
            var typed = result.Tokens[0].Value;
            var value = typed.Split(':') is [var over, var under] ? Read(over) / Read(under) : Read(typed);
            if (!double.IsFinite(value))
            {
                result.AddError($"{name} takes a number such as 0.5, not '{typed}'");
            }

            return value;
        };
    }

    private static double Read(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) ? value : double.NaN;
}
