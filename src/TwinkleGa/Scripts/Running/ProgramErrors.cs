using System.Management.Automation.Runspaces;
using System.Reflection;
using System.Text.RegularExpressions;

namespace TwinkleGa.Scripts.Running;

/// <summary>Stands in a runspace's error stream during a call. It passes everything on, and keeps the programs' last lines.</summary>
internal sealed partial class ProgramErrors : IDisposable
{
    private const int MostLines = 10;
    private const int LongestLine = 300;

    private readonly object _context = Members.Context.GetValue(Runspace.DefaultRunspace)!;

    /// <summary>By the place in a script that started them, since one in a finally block may write after the one that failed.</summary>
    private readonly Dictionary<string, (CommandInfo Command, List<int> Ids, Queue<string> Lines)> _programs = [];

    private readonly PSDataCollection<object> _records = [];
    private readonly object _writer;
    private object? _stream;

    public ProgramErrors()
    {
        _writer = Members.Writer.GetValue(Members.NewStream.Invoke([Guid.Empty, _records]))!;
        _records.DataAdded += (_, _) => _records.ReadAll().ToList().ForEach(PassOn);
    }

    private static PrivateMembers.ErrorMembers Members => PrivateMembers.Errors;

    /// <summary>An error that a program's exit code raises gets that program's last lines as its details.</summary>
    public object? During(Func<object?> call)
    {
        _stream = Members.Stream.GetValue(_context);
        Members.Stream.SetValue(_context, _writer);
        try
        {
            return call();
        }
        catch (RuntimeException error) when (error.ErrorRecord is { FullyQualifiedErrorId: "ProgramExitedWithNonZeroCode" } record)
        {
            // An earlier program from the same place may have written, and this one nothing.
            if (_programs.TryGetValue(record.InvocationInfo?.PositionMessage ?? "", out var program)
                && record.Exception.GetType().GetProperty("ProcessId")?.GetValue(record.Exception) is int id && program.Ids.Contains(id))
            {
                var said = string.Join('\n', program.Lines);
                record.Exception.Data[EvaluationFault.ReasonKey] = $"{record.Exception.Message} It said: {said}";
            }

            throw;
        }
        finally
        {
            Members.Stream.SetValue(_context, _stream);
            _programs.Clear();
        }
    }

    public void Dispose() => _records.Dispose();

    /// <summary>A terminal's escape sequences, and control characters other than a tab.</summary>
    [GeneratedRegex(@"\e\[[0-?]*[ -/]*[@-~]|[\p{Cc}-[\t]]")]
    private static partial Regex Controls();

    private void PassOn(object record)
    {
        if (PSObject.AsPSObject(record).BaseObject is ErrorRecord { Exception: RemoteException line, InvocationInfo: { } start })
        {
            Keep(start, Controls().Replace(line.Message, "").TrimEnd());
        }

        Members.Write.Invoke(_stream, BindingFlags.DoNotWrapExceptions, null, [record], null);
    }

    private void Keep(InvocationInfo start, string line)
    {
        if (line.Length == 0)
        {
            return;
        }

        var place = start.PositionMessage;
        if (!_programs.TryGetValue(place, out var known) || known.Command != start.MyCommand)
        {
            _programs[place] = known = (start.MyCommand, [], []);
            RunningPipeline.Current!.Programs().ForEach(program => ProgramKiller.Attempt(() => known.Ids.Add(program.Id)));
        }

        var lines = known.Lines;
        var cut = line.Length > LongestLine && char.IsLowSurrogate(line[LongestLine]) ? LongestLine - 1 : LongestLine;
        lines.Enqueue(line.Length > cut ? $"{line[..cut]}..." : line);
        if (lines.Count > MostLines)
        {
            lines.Dequeue();
        }
    }
}
