using System.Text.Json.Serialization;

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
}

/// <summary>Something that an evaluation has to say to the caller, beside its result.</summary>
internal sealed record Notice(NoticeKind Kind, string Text)
{
    /// <summary>Keeps tags and colours within one process.</summary>
    [JsonIgnore]
    public InformationRecord? Record { get; private init; }

    public static Notice Of(ErrorRecord error) => new(NoticeKind.Error, error.ToString());

    public static Notice Of(InformationRecord record) =>
        new(record.Tags.Contains(Messenger.HostTag) ? NoticeKind.Host : NoticeKind.Information, record.ToString()) { Record = record };
}
