using System.Text.Json.Serialization;
using TwinkleGa.Scripts.Portability;

namespace TwinkleGa.Scripts.Running;

/// <summary>What a cmdlet asks of each evaluation and of the script blocks behind it, wherever they run.</summary>
internal sealed record CallOptions
{
    /// <summary>For a scorer that no cmdlet has options for.</summary>
    public static CallOptions None { get; } = new();

    public double? TimeoutSeconds { get; init; }

    public bool ContinueOnError { get; init; }

    /// <summary>Whether to measure <see cref="Trial.Seconds"/>.</summary>
    public bool IsClocked { get; init; }

    /// <summary>Whether a call may stop itself, and so has to be stoppable without stopping the pipeline that makes it.</summary>
    public bool StopsEarly { get; init; }

    /// <summary>Whether a block on the cmdlet's own thread has to send its messages to <see cref="Relay"/>.</summary>
    public bool RelaysMessages { get; init; }

    /// <summary>Preference variables, as -Verbose and its kin set them.</summary>
    public Dictionary<string, ActionPreference> Preferences { get; init; } = [];

    /// <summary>Gets the records that a call with its own pipeline writes beside its output.</summary>
    [JsonIgnore]
    public Action<object> Relay { get; init; } = _ => { };

    /// <summary>For threads: the caller's settings for each script, by its role. To a session they go with the script.</summary>
    [JsonIgnore]
    public IReadOnlyDictionary<string, ShellSettings>? Settings { get; init; }

    /// <summary>Null unless the script runs on a worker.</summary>
    public ShellSettings? SettingsFor(CapturedScript script) => Settings?.GetValueOrDefault(script.Role) ?? script.Dependencies.Settings;
}
