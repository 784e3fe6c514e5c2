using System.Runtime.InteropServices;
using System.Text;
using Metro.Cli;
using Metro.Maps.Files;

var colour = Terminal.WantsColour(!Console.IsErrorRedirected, Environment.GetEnvironmentVariable);
using var messages = new StreamWriter(Console.OpenStandardError(), new UTF8Encoding(false)) { AutoFlush = true };
var terminal = new Terminal(Console.OpenStandardOutput(), OperatingSystem.IsWindows() ? Console.Error : messages, colour);
using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, _ => Stop(ExitCode.Interrupted));
using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, _ => Stop(ExitCode.Terminated));
return (int)CommandLine.Run(args, terminal);

void Stop(ExitCode code)
{
    OutputFiles.AbandonAll();
    terminal.Say("Stopped. No file was left half written.");
    Environment.Exit((int)code);
}
