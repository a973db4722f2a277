using System.Globalization;
using System.IO.Pipes;

namespace TwinkleGa.Scripts.Running;

/// <summary>Finds programs that PowerShell has lost sight of. Only Linux can tell; elsewhere every answer is empty.</summary>
internal static class LinuxProcesses
{
    public static string? CurrentThread() => Link("/proc/thread-self");

    /// <summary>Whatever the thread started, by Start-Process or .NET too.</summary>
    public static List<int> ChildrenOf(string? thread)
    {
        var children = thread is null ? null : Read(() => File.ReadAllText($"/proc/{thread}/children"));
        return [.. children?.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(ParseId) ?? []];
    }

    public static string? NameOf(PipeStream pipe) =>
        Link(FormattableString.Invariant($"/proc/self/fd/{pipe.SafePipeHandle.DangerousGetHandle()}"));

    /// <summary>Those whose output goes to one of the pipes, which holds also after their parent has gone.</summary>
    public static List<int> WritingTo(List<string> pipes) => pipes.Count == 0 ? [] :
    [
        .. Directory.EnumerateDirectories("/proc")
            .Where(folder => Path.GetFileName(folder).All(char.IsAsciiDigit))
            .Where(folder => pipes.Intersect([Link($"{folder}/fd/1"), Link($"{folder}/fd/2")]).Any())
            .Select(folder => ParseId(Path.GetFileName(folder))),
    ];

    private static int ParseId(string id) => int.Parse(id, CultureInfo.InvariantCulture);

    private static string? Link(string path) => Read(() => new FileInfo(path).LinkTarget);

    private static string? Read(Func<string?> read)
    {
        try
        {
            return OperatingSystem.IsLinux() ? read() : null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
