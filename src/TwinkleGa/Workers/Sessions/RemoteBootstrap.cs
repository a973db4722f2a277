using System.Globalization;
using System.Management.Automation.Runspaces;
using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Runtime.Loader;

namespace TwinkleGa.Workers.Sessions;

/// <summary>
/// Starts <see cref="RemoteEndpoint"/> in a bare PowerShell. The assemblies go into its memory, once, and never onto its disk.
/// </summary>
internal static class RemoteBootstrap
{
    // Any PowerShell can parse this, so that an old one gets a clear refusal.
    private const string Probe = """
        param($name)
        process {
            if ([version] "$($PSVersionTable.PSVersion.Major).$($PSVersionTable.PSVersion.Minor)" -lt '7.4') {
                throw "It runs PowerShell $($PSVersionTable.PSVersion); 7.4 or later is needed, which is the program pwsh. " +
                    "Over WinRM, run Enable-PSRemoting once in pwsh there, and connect with -ConfigurationName PowerShell.7."
            }
            if ($ExecutionContext.SessionState.LanguageMode -ne 'FullLanguage') {
                throw "It is in $($ExecutionContext.SessionState.LanguageMode); full language mode is needed."
            }
            '{0} {1}' -f [Environment]::ProcessorCount, (@([Runtime.Loader.AssemblyLoadContext]::All).Name -contains $name)
        }
        """;

    private const string Serve = """
        param($name, $assemblies, $entry, $id, $workers)
        begin {
            $ErrorActionPreference = 'Stop'
            $endpoint = $null
            $context = @([Runtime.Loader.AssemblyLoadContext]::All).Where({ $_.Name -eq $name }, 'First')
            $context = if ($context.Count) { $context[0] } else { [Runtime.Loader.AssemblyLoadContext]::new($name, $false) }
            foreach ($bytes in $assemblies) {
                $null = $context.LoadFromStream([IO.MemoryStream]::new($bytes))
            }
            $open = $context.LoadFromAssemblyName('TwinkleGa').GetType($entry).GetMethod('Open')
            $endpoint = $open.Invoke($null, @([string] $id, [int] $workers, [string] $PWD.Path))
        }
        process { $endpoint.Item1.Invoke($_) }
        end { $leaving, $endpoint = $endpoint.Item2, $null; $leaving.Invoke() }
        clean { if ($endpoint) { $null = @($endpoint.Item2.Invoke()) } }
        """;

    private static readonly Assembly[] Assemblies = [typeof(RemoteWorker).Assembly, .. WithOwnReferences(typeof(Variant).Assembly)];

    private static readonly string ContextName =
        $"TwinkleGa {string.Join(' ', Assemblies.Select(assembly => assembly.ManifestModule.ModuleVersionId))}";

    /// <param name="workers">Null for one on each of the remote machine's cores.</param>
    public static (RemoteChannel Channel, int WorkerCount) Open(
        PSSession session, int? workers, Action<Notice> warn, CancellationToken interruption, CancellationToken cancellation)
    {
        string[] facts;
        using (var probe = new RemotePipeline(session, Probe, [ContextName], warn, interruption))
        {
            facts = probe.Ask("", cancellation).Split(' ');
        }

        var workerCount = workers ?? int.Parse(facts[0], CultureInfo.InvariantCulture);
        var id = Guid.NewGuid().ToString();
        byte[][] missing = bool.Parse(facts[1]) ? [] : Array.ConvertAll(Assemblies, ReadImage);
        return (new RemoteChannel(Start(missing), () => Start([])), workerCount);

        RemotePipeline Start(byte[][] images) =>
            new(session, Serve, [ContextName, images, typeof(RemoteEndpoint).FullName, id, workerCount], warn, interruption);
    }

    /// <summary>The file may have been deleted since it was loaded, or replaced by another build.</summary>
    private static byte[] ReadImage(Assembly assembly)
    {
        if (File.Exists(assembly.Location))
        {
            var image = File.ReadAllBytes(assembly.Location);
            using var reader = new PEReader(new MemoryStream(image));
            var metadata = reader.GetMetadataReader();
            if (metadata.GetGuid(metadata.GetModuleDefinition().Mvid) == assembly.ManifestModule.ModuleVersionId)
            {
                return image;
            }
        }

        throw Fault.Of(FaultKind.ResourceUnavailable, "ModuleReplaced",
            $"'{assembly.Location}' was replaced or deleted after this shell loaded it, so it cannot go to a -Session. Start a new pwsh.");
    }

    /// <summary>An assembly and the libraries beside it that it uses. Charts and tables are never needed there.</summary>
    private static IEnumerable<Assembly> WithOwnReferences(Assembly assembly) => assembly.GetReferencedAssemblies()
        .Where(name => File.Exists(Path.Combine(Path.GetDirectoryName(assembly.Location)!, $"{name.Name}.dll")))
        .Select(AssemblyLoadContext.GetLoadContext(assembly)!.LoadFromAssemblyName).Prepend(assembly);
}
