using System.CommandLine;
using System.ComponentModel;
using System.Diagnostics;
using System.Net;
using Metro.Maps.Diagnostics;
using Metro.Maps.Editing;
using Metro.Maps.MapFiles;

namespace Metro.Cli.Commands;

/// <summary>metro edit: opens a map in the browser, and keeps each gesture in its map file.</summary>
internal sealed class EditCommand : Verb
{
    private readonly SettingArguments arguments;

    private readonly Option<bool> noOpen = new("--no-open") { Description = "Only print the address, and open no browser." };

    private readonly Option<int?> port = new("--port") { Description = "The port to listen on; by default any that is free." };

    public EditCommand()
        : base(
            "edit",
            "Adjust a map in the browser or draw a new one, and save it as a map file.",
            "metro edit city.osm.pbf --paper A3",
            "metro edit city.yaml",
            "metro edit")
    {
        Add(noOpen);
        Add(port);
        arguments = new SettingArguments(this, drawsMap: true) { Paths = { Arity = ArgumentArity.ZeroOrMore } };
    }

    public override ExitCode Run(ParseResult given, Terminal terminal)
    {
        var runLog = new RunLog();
        if (given.GetValue(port) is < 1 or > IPEndPoint.MaxPort)
        {
            throw new InputException($"--port takes a number from 1 to {IPEndPoint.MaxPort}.");
        }

        // Checked as typed, so that a complaint names the option and not a line of a file that the user has not written.
        _ = new MapJob(arguments.Read(given, runLog));
        var store = arguments.MapFilePath(given) is { } path
            ? new MapFileStore(path)
            : NewMap(given.GetRequiredValue(arguments.Paths) is [var first, ..] ? OutputArguments.Stem(first) : "map", terminal);
        var typed = arguments.Typed(given).Where(entry => entry.Value.List is not []);
        var document = TypedSettings.WriteInto(store.Document, store.Path, typed);
        EditSession session;
        using (new ProgressLine(terminal, runLog))
        {
            session = new EditSession(store, document, UnsavedWork.UsersFolder, runLog);
        }

        terminal.Tell(runLog);
        using var server = new EditorServer(session, given.GetValue(port));
        terminal.WriteText(text => text.WriteLine(server.Address));
        terminal.Say($"Editing {store.Path}. Press Ctrl-C here when you are done.");
        AskBeforeLosingWork(session, terminal);
        if (!given.GetValue(noOpen))
        {
            OpenBrowser(server.Address, terminal);
        }

        server.Serve().GetAwaiter().GetResult();
        return ExitCode.Done;
    }

    /// <summary>Who repeats yesterday's command would otherwise think that yesterday's work is gone.</summary>
    private static MapFileStore NewMap(string stem, Terminal terminal)
    {
        if (File.Exists($"{stem}.yaml"))
        {
            terminal.Say($"This is a new map. To go on with the one that you saved, give {stem}.yaml as the input.");
        }

        return MapFileStore.New(stem);
    }

    /// <summary>Objects once for each draft, so that a second Ctrl-C stops the editor.</summary>
    private static void AskBeforeLosingWork(EditSession session, Terminal terminal)
    {
        var warnedOf = session.State.Draft;
        terminal.ObjectionToStopping = () =>
        {
            var state = session.State;
            var isNew = !ReferenceEquals(state.Draft, warnedOf);
            warnedOf = state.Draft;
            return state.IsUnsaved && isNew
                ? "The map has unsaved changes. Save them in the browser, or press Ctrl-C again to stop."
                : null;
        };
    }

    private static void OpenBrowser(string address, Terminal terminal)
    {
        try
        {
            Process.Start(new ProcessStartInfo(address) { UseShellExecute = true })?.Dispose();
        }
        catch (Win32Exception)
        {
            terminal.Warn("No browser could be opened: open the address above in one.");
        }
    }
}
