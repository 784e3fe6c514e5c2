using System.Runtime.InteropServices;
using System.Text;
using Metro.Cli;
using Metro.Maps.Files;

var colour = Terminal.WantsColour(!Console.IsErrorRedirected, Environment.GetEnvironmentVariable);
var messages = new StreamWriter(Console.OpenStandardError(), new UTF8Encoding(false)) { AutoFlush = true };
var terminal = new Terminal(Console.OpenStandardOutput(), OperatingSystem.IsWindows() ? Console.Error : messages, colour)
{
    IsInteractive = !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb",
};
using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Interrupt);
using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, _ => Stop(ExitCode.Terminated));
using var hangUp = PosixSignalRegistration.Create(PosixSignal.SIGHUP, _ => Stop(ExitCode.HungUp));
using var quit = PosixSignalRegistration.Create(PosixSignal.SIGQUIT, _ => Stop(ExitCode.Quit));
return (int)CommandLine.Run(args, terminal);

void Interrupt(PosixSignalContext signal)
{
    if (terminal.ObjectionToStopping?.Invoke() is { } objection)
    {
        signal.Cancel = true;
        terminal.Error(objection);
        return;
    }

    Stop(ExitCode.Interrupted);
}

void Stop(ExitCode code)
{
    Drafts.AbandonAll();
    terminal.Say("Stopped. No file was left half written.");
    Environment.Exit((int)code);
}
