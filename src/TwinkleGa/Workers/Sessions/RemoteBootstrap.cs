using System.Globalization;
using System.Management.Automation.Runspaces;
using System.Reflection;
using System.Runtime.Loader;

namespace TwinkleGa.Workers.Sessions;

/// <summary>
/// Starts <see cref="RemoteWorker"/> in a bare PowerShell. The assemblies go into its memory, once, and never onto its disk.
/// </summary>
internal static class RemoteBootstrap
{
    // Any PowerShell can parse this, so that an old one gets a clear refusal.
    private const string Probe = """
        param($name)
        process {
            if ([version] "$($PSVersionTable.PSVersion.Major).$($PSVersionTable.PSVersion.Minor)" -lt '7.4') {
                throw "It runs PowerShell $($PSVersionTable.PSVersion); 7.4 or later is needed."
            }
            '{0} {1}' -f [Environment]::ProcessorCount, (@([Runtime.Loader.AssemblyLoadContext]::All).Name -contains $name)
        }
        """;

    private const string Serve = """
        param($name, $assemblies, $entry, $setup, $workers)
        begin {
            $ErrorActionPreference = 'Stop'
            $worker = $null
            $context = @([Runtime.Loader.AssemblyLoadContext]::All).Where({ $_.Name -eq $name }, 'First')
            $context = if ($context.Count) { $context[0] } else { [Runtime.Loader.AssemblyLoadContext]::new($name, $false) }
            foreach ($bytes in $assemblies) {
                $null = $context.LoadFromStream([IO.MemoryStream]::new($bytes))
            }
            $open = $context.LoadFromAssemblyName('TwinkleGa').GetType($entry).GetMethod('Open')
            $worker = $open.Invoke($null, @([string] $setup, [int] $workers, [string] $PWD.Path))
        }
        process { $worker.Item1.Invoke($_) }
        clean { if ($worker) { $worker.Item2.Invoke() } }
        """;

    private static readonly Assembly[] Assemblies = [typeof(RemoteWorker).Assembly, .. WithOwnReferences(typeof(Variant).Assembly)];

    private static readonly string ContextName =
        $"TwinkleGa {string.Join(' ', Assemblies.Select(assembly => assembly.ManifestModule.ModuleVersionId))}";

    /// <param name="workers">Null for one on each of the remote machine's cores.</param>
    public static (RemotePipeline Pipeline, int WorkerCount) Open(
        PSSession session, string setup, int? workers, CancellationToken interruption, CancellationToken cancellation)
    {
        string[] facts;
        using (var probe = new RemotePipeline(session, Probe, [ContextName], interruption))
        {
            facts = probe.Ask("", cancellation).Split(' ');
        }

        var workerCount = workers ?? int.Parse(facts[0], CultureInfo.InvariantCulture);
        byte[][] missing = bool.Parse(facts[1]) ? [] : Array.ConvertAll(Assemblies, assembly => File.ReadAllBytes(assembly.Location));
        object?[] arguments = [ContextName, missing, typeof(RemoteWorker).FullName, setup, workerCount];
        return (new RemotePipeline(session, Serve, arguments, interruption), workerCount);
    }

    /// <summary>An assembly and the libraries beside it that it uses. Charts and tables are never needed there.</summary>
    private static IEnumerable<Assembly> WithOwnReferences(Assembly assembly) => assembly.GetReferencedAssemblies()
        .Where(name => File.Exists(Path.Combine(Path.GetDirectoryName(assembly.Location)!, $"{name.Name}.dll")))
        .Select(AssemblyLoadContext.GetLoadContext(assembly)!.LoadFromAssemblyName).Prepend(assembly);
}
