using Metro.Maps.Diagnostics;
using Metro.Maps.Import.Timetables;
using Metro.Maps.Networks;

namespace Metro.Maps.Variants;

/// <summary>What runs of an imported network at a variant's days and hours, before its edits.</summary>
/// <param name="Network">All of it, where the variant chooses no time or one that fails.</param>
/// <param name="RunLog">What the choice had to tell.</param>
/// <param name="Failure">Why there is no map of that time, if there is none.</param>
internal sealed record ChosenService(Network Network, RunLog RunLog, InputException? Failure = null)
{
    public static ChosenService Of(Network imported, ServiceChoice choice)
    {
        var runLog = new RunLog();
        try
        {
            return new ChosenService(imported.During(choice, runLog), runLog);
        }
        catch (InputException failure)
        {
            return new ChosenService(imported, runLog, failure);
        }
    }
}
