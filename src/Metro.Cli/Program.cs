using System.CommandLine;

return new RootCommand("Draws schematic transit maps.").Parse(args).Invoke();
