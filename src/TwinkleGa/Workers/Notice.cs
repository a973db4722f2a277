using System.Text.Json.Serialization;
using TwinkleGa.Scripts;
using TwinkleGa.Scripts.Running;

namespace TwinkleGa.Workers;

internal enum NoticeKind
{
    Warning,
    Verbose,
    Debug,
    Information,
    Host,

    /// <summary>A program's standard error, or an error that the script chose to go on after.</summary>
    Error,

    /// <summary>A worker's first failed evaluation.</summary>
    Failure,

    /// <summary>A mistake in a script that only running it could show.</summary>
    ScriptWarning,

    /// <summary>A warning that has to be shown also after the run was stopped.</summary>
    CleanUp,
}

/// <summary>Something that an evaluation has to say to the caller, beside its result.</summary>
internal sealed record Notice(NoticeKind Kind, string Text)
{
    /// <summary>Keeps tags and colours within one process.</summary>
    [JsonIgnore]
    public InformationRecord? Record { get; private init; }

    /// <param name="record">From one of PowerShell's streams other than the output.</param>
    public static Notice Of(object record) => record switch
    {
        Notice notice => notice,
        WarningRecord warning => new(NoticeKind.Warning, warning.Message),
        ScriptWarning warning => new(NoticeKind.ScriptWarning, warning.Text),
        CleanUp cleanUp => new(NoticeKind.CleanUp, cleanUp.Text),
        VerboseRecord verbose => new(NoticeKind.Verbose, verbose.Message),
        DebugRecord debug => new(NoticeKind.Debug, debug.Message),
        InformationRecord note => new(KindOf(note), note.ToString()) { Record = note },
        _ => new(NoticeKind.Error, record.ToString()!),
    };

    private static NoticeKind KindOf(InformationRecord note) =>
        note.Tags.Contains(NoticeWriter.HostTag) ? NoticeKind.Host : NoticeKind.Information;
}
