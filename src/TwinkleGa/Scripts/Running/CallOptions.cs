using TwinkleGa.Scripts.Portability;

namespace TwinkleGa.Scripts.Running;

/// <summary>What a cmdlet asks of the script blocks behind a scorer.</summary>
/// <param name="IsTimed">Each call must be stoppable without stopping the pipeline that makes it.</param>
/// <param name="RelaysMessages">A call's messages must go to <paramref name="Relay"/>.</param>
/// <param name="Preferences">Preference variables, as -Verbose and its kin set them.</param>
/// <param name="Relay">Gets the records that a call with its own pipeline writes beside its output.</param>
internal sealed record CallOptions(
    bool IsTimed, bool RelaysMessages, IReadOnlyDictionary<string, ActionPreference> Preferences, Action<object> Relay)
{
    /// <summary>For a scorer that no cmdlet has options for.</summary>
    public static CallOptions None { get; } =
        new(IsTimed: false, RelaysMessages: false, new Dictionary<string, ActionPreference>(), _ => { });

    /// <summary>For workers on threads: the caller's settings for each script, by its role.</summary>
    public IReadOnlyDictionary<string, ShellSettings>? Settings { get; init; }

    /// <summary>Null unless the script runs on a worker.</summary>
    public ShellSettings? SettingsFor(CapturedScript script) => Settings?.GetValueOrDefault(script.Role) ?? script.Dependencies.Settings;
}
