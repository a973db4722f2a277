using TwinkleGa.Scripts.Portability;

namespace TwinkleGa.Scripts;

/// <summary>Where the commands that a block names come from.</summary>
internal static class LoadedCommands
{
    private const CommandTypes Loaded = CommandTypes.Alias | CommandTypes.Function | CommandTypes.Filter | CommandTypes.Cmdlet;

    private const string Lookup = "$ExecutionContext.InvokeCommand.GetCommands($args[0], $args[1], $false)";

    private static readonly string PowerShellFolder =
        Path.GetDirectoryName(typeof(PSObject).Assembly.Location) + Path.DirectorySeparatorChar;

    /// <summary>
    /// Null for a program, and for a command whose module is not imported: a worker finds those as the caller would.
    /// </summary>
    public static CommandInfo? Find(SessionState author, string name) =>
        IsName(name) ? BlockScope.Run(author, Lookup, name, Loaded).OfType<CommandInfo>().FirstOrDefault() : null;

    /// <summary>As <see cref="Find"/>, for the code that is running. Outside a module, that sees none of its private functions.</summary>
    public static CommandInfo? FindFromOutside(SessionState any, string name) =>
        IsName(name) ? any.InvokeCommand.GetCommands(name, Loaded, nameIsPattern: false).FirstOrDefault() : null;

    public static bool ShipsWithPowerShell(string? path) => path?.StartsWith(PowerShellFolder, StringComparison.Ordinal) == true;

    /// <summary>Null for a module that every PowerShell has, or that exists only in memory.</summary>
    public static ModuleReference? FileOf(PSModuleInfo? module)
    {
        if (module is null || ShipsWithPowerShell(module.Path) || !File.Exists(module.Path))
        {
            return null;
        }

        // Path is the root module, and only the manifest brings the rest.
        var manifest = Path.Combine(module.ModuleBase, $"{module.Name}.psd1");
        return new(module.Name, File.Exists(manifest) ? manifest : module.Path, module.Prefix ?? "");
    }

    private static bool IsName(string name) => !string.IsNullOrWhiteSpace(name) && !name.Contains('/');
}
