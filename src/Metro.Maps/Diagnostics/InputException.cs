namespace Metro.Maps.Diagnostics;

/// <summary>
/// A file or an option that cannot be used. The message is one sentence with the file, the place and the cause.
/// </summary>
public sealed class InputException : Exception
{
    /// <summary>Creates the exception.</summary>
    /// <param name="message">One sentence for the user.</param>
    /// <param name="innerException">The failure underneath, if any.</param>
    public InputException(string message, Exception? innerException = null)
        : base(message, innerException)
    {
    }
}
