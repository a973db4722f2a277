using System.Text.Json.Serialization;
using TwinkleGa.Scripts.Portability;

namespace TwinkleGa.Workers;

/// <summary>What a cmdlet's parameters ask of each evaluation, wherever it runs.</summary>
internal sealed record EvaluationPolicy
{
    public double? TimeoutSeconds { get; init; }

    public bool ContinueOnError { get; init; }

    /// <summary>Whether to measure <see cref="Trial.Seconds"/>.</summary>
    public bool IsClocked { get; init; }

    /// <summary>Whether a block on the cmdlet's own thread has to send its messages through the cmdlet.</summary>
    public bool RelaysMessages { get; init; }

    /// <summary>Preference variables to set for script blocks.</summary>
    public Dictionary<string, ActionPreference> Preferences { get; init; } = [];

    /// <summary>For threads: the caller's settings for each script, by its role. To a session they go with the script.</summary>
    [JsonIgnore]
    public IReadOnlyDictionary<string, ShellSettings>? Settings { get; init; }
}
