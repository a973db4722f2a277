using TwinkleGa.Scripts.Portability;

namespace TwinkleGa.Scripts;

/// <summary>Where the commands that a block names come from.</summary>
internal static class LoadedCommands
{
    private const CommandTypes Loaded = CommandTypes.Alias | CommandTypes.Function | CommandTypes.Filter | CommandTypes.Cmdlet;

    private static readonly string PowerShellFolder =
        Path.GetDirectoryName(typeof(PSObject).Assembly.Location) + Path.DirectorySeparatorChar;

    /// <summary>
    /// Null for a program, and for a command whose module is not imported: a worker finds those as the caller would.
    /// </summary>
    public static CommandInfo? Find(SessionState caller, string name) => string.IsNullOrWhiteSpace(name) || name.Contains('/')
        ? null
        : caller.InvokeCommand.GetCommands(name, Loaded, nameIsPattern: false).FirstOrDefault();

    public static bool ShipsWithPowerShell(PSModuleInfo module) =>
        module.Path?.StartsWith(PowerShellFolder, StringComparison.Ordinal) == true;

    /// <summary>Null for a module that every PowerShell has, or that exists only in memory.</summary>
    public static ModuleReference? FileOf(PSModuleInfo? module)
    {
        if (module is null || ShipsWithPowerShell(module) || !File.Exists(module.Path))
        {
            return null;
        }

        // Path is the root module, and only the manifest brings the rest.
        var manifest = Path.Combine(module.ModuleBase, $"{module.Name}.psd1");
        return new(module.Name, File.Exists(manifest) ? manifest : module.Path, module.Prefix ?? "");
    }
}
