using Metro.Maps.Diagnostics;

namespace Metro.Maps.Files;

/// <summary>What becomes of a failure of the file system while outputs are written.</summary>
internal static class FileFailure
{
    /// <summary>.NET reports a file that outgrows the process's limit as an argument out of range.</summary>
    public static bool Is(Exception failure) =>
        failure is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException;

    /// <summary>Runs a step, and turns its failure into "Cannot write map.svg: permission is denied."</summary>
    public static T Explain<T>(string action, Func<T> step)
    {
        try
        {
            return step();
        }
        catch (Exception failure) when (Is(failure))
        {
            var cause = failure switch
            {
                UnauthorizedAccessException => "permission is denied",
                PathTooLongException => "the name is too long",
                FileNotFoundException or DirectoryNotFoundException => "no file can be made there",
                ArgumentOutOfRangeException => "the file is larger than the system allows",
                _ => failure.Message.Split(" : ")[0].TrimEnd('.'),
            };
            throw new InputException($"Cannot {action}: {cause}.", failure);
        }
    }

    public static void Explain(string action, Action step) => Explain(action, () =>
    {
        step();
        return true;
    });

    /// <summary>Runs a step whose failure must not hide what led to it, and tells whether it worked.</summary>
    public static bool Ignore(Action step)
    {
        try
        {
            step();
            return true;
        }
        catch (Exception failure) when (Is(failure))
        {
            return false;
        }
    }
}
