namespace Metro.Cli.Commands;

/// <summary>The commands, in the order of the help.</summary>
internal static class Verbs
{
    public static Verb[] All() =>
    [
        new RenderCommand(),
        new StripCommand(),
        new EditCommand(),
        new FetchCommand(),
        new BatchCommand(),
        new DiffCommand(),
        new ImportCommand(),
        new InspectCommand(),
        new ThemeCommand(),
        new SchemaCommand(),
        new DrawCommand(),
        new BoundCommand(),
    ];
}
