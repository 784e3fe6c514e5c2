using System.CommandLine;
using System.ComponentModel;
using System.Diagnostics;
using Metro.Maps.Diagnostics;
using Metro.Maps.Editing;
using Metro.Maps.MapFiles;

namespace Metro.Cli.Commands;

/// <summary>metro edit: opens a map in the browser, and keeps each gesture in its map file.</summary>
internal sealed class EditCommand : Verb
{
    private readonly SettingArguments arguments;

    private readonly Option<bool> noOpen = new("--no-open") { Description = "Only print the address, and open no browser." };

    public EditCommand()
        : base(
            "edit",
            "Adjust a map in the browser, and save the changes as a map file.",
            "metro edit city.osm.pbf --paper A3",
            "metro edit city.yaml")
    {
        Add(noOpen);
        arguments = new SettingArguments(this, drawsMap: true);
    }

    public override ExitCode Run(ParseResult given, Terminal terminal)
    {
        var runLog = new RunLog();

        // Checked as typed, so that a complaint names the option and not a line of a file that the user has not written.
        _ = new MapJob(arguments.Read(given, runLog));
        var store = arguments.MapFilePath(given) is { } path
            ? new MapFileStore(path)
            : MapFileStore.New(OutputArguments.Stem(given.GetRequiredValue(arguments.Paths)[0]));
        var document = TypedSettings.WriteInto(store.Document, store.Path, arguments.Typed(given));
        EditSession session;
        using (new ProgressLine(terminal, runLog))
        {
            session = new EditSession(store, document, runLog);
        }

        terminal.Tell(runLog);
        using var server = new EditorServer(session);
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

    /// <summary>Objects once for each draft, so that a second Ctrl-C stops the editor.</summary>
    private static void AskBeforeLosingWork(EditSession session, Terminal terminal)
    {
        var warnedOf = session.State.Draft;
        terminal.ObjectionToStopping = () =>
        {
            var (draft, _, _, isUnsaved) = session.State;
            var isNew = !ReferenceEquals(draft, warnedOf);
            warnedOf = draft;
            return isUnsaved && isNew
                ? "The map has unsaved changes. Save them in the browser, or press Ctrl-C again to lose them."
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
