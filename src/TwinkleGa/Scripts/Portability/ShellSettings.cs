using System.Globalization;
using TwinkleGa.Arguments;
using TwinkleGa.Scripts.Running;

namespace TwinkleGa.Scripts.Portability;

/// <summary>
/// What a script obeys in a serial run without naming it. A serial run sees these live, so they are read when a run starts,
/// and not when the problem is made.
/// </summary>
/// <param name="Preferences">As the block sees them, and under global:Name as the functions of modules do.</param>
/// <param name="DefaultInUse">See <see cref="DefaultParameters.InUse"/>.</param>
internal sealed record ShellSettings(
    Dictionary<string, object?> Preferences, Version? StrictVersion, string Culture, string UICulture, string? DefaultInUse,
    TypeExtensions Types, Dictionary<string, Dictionary<string, object?>> ModuleVariables)
{
    // The rest of about_Preference_Variables concerns the prompt, the logs and the streams, which the cmdlet itself obeys.
    private static readonly string[] PreferenceNames =
    [
        "ConfirmPreference", "ErrorActionPreference", "ErrorView", "FormatEnumerationLimit", "OFS", "OutputEncoding",
        "PSApplicationOutputEncoding", DefaultParameters.Variable, "PSEmailServer", "PSModuleAutoLoadingPreference",
        "PSNativeCommandArgumentPassing", "PSNativeCommandUseErrorActionPreference", "PSSessionApplicationName",
        "PSSessionConfigurationName", "PSSessionOption", "Transcript", "WhatIfPreference",
    ];

    /// <summary>Call it on the cmdlet's thread.</summary>
    public static ShellSettings Of(CapturedScript script)
    {
        // Away from home, a serial run has the script in a nameless module.
        var state = script.IsAtHome ? BlockScope.Of(script.Block) : new PSModuleInfo(linkToGlobal: true).SessionState;
        var preferences = PreferenceNames.Select(name => $"global:{name}").Concat(script.IsAtHome ? PreferenceNames : [])
            .ToDictionary(name => name, name => Plain(state.PSVariable.GetValue(name)));
        return new(
            preferences,
            script.IsAtHome ? StrictMode.Of(state) : script.Dependencies.StrictVersion,
            CultureInfo.CurrentCulture.Name,
            CultureInfo.CurrentUICulture.Name,
            DefaultParameters.InUse(script, CallOptions.None),
            TypeExtensions.UsedBy(script, state),
            ModuleState.Read(script, state));

        // A function's -WhatIf leaves a switch in the variable.
        static object? Plain(object? value) => Values.Unwrap(value) is SwitchParameter flag ? flag.IsPresent : Values.Unwrap(value);
    }

    /// <summary>Changes the whole runspace, so it is for a worker's only.</summary>
    public void Enter(ScriptReplica replica, string role)
    {
        Types.Add(replica, role);
        ModuleState.Write(ModuleVariables, replica.Scope);
        StrictMode.Set(replica.Scope, StrictVersion);
        foreach (var (name, value) in Preferences)
        {
            if (value is not null || replica.Scope.PSVariable.GetValue(name) is not null)
            {
                replica.Scope.PSVariable.Set(name, replica.Value(value));
            }
        }

        EnterCulture(role);
    }

    /// <summary>Changes the calling thread, so it is for a worker's only. Compiled code needs no more than this.</summary>
    public void EnterCulture(string role)
    {
        // A thread inherits the very culture, with any changes to its formats.
        if (CultureInfo.CurrentCulture.Name != Culture || CultureInfo.CurrentUICulture.Name != UICulture)
        {
            CultureInfo.CurrentCulture = Find(Culture, role);
            CultureInfo.CurrentUICulture = Find(UICulture, role);
        }
    }

    private static CultureInfo Find(string culture, string role)
    {
        try
        {
            return CultureInfo.GetCultureInfo(culture);
        }
        catch (CultureNotFoundException)
        {
            throw PortabilityCheck.Refusal(role, $"runs under the culture {culture}, which that machine lacks.");
        }
    }
}
