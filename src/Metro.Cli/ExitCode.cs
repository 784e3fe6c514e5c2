namespace Metro.Cli;

/// <summary>How a run ended.</summary>
internal enum ExitCode
{
    /// <summary>Done, with or without warnings.</summary>
    Done = 0,

    /// <summary>Some items of a batch failed.</summary>
    SomeFailed = 1,

    /// <summary>Bad input or usage.</summary>
    BadInput = 2,

    /// <summary>A fault in Metro itself.</summary>
    Bug = 70,

    /// <summary>Stopped by SIGHUP, as when its terminal is closed.</summary>
    HungUp = 129,

    /// <summary>Stopped by Ctrl-C.</summary>
    Interrupted = 130,

    /// <summary>Stopped by SIGQUIT.</summary>
    Quit = 131,

    /// <summary>Stopped by SIGTERM.</summary>
    Terminated = 143,
}
