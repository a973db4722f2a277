namespace TwinkleGa.Workers;

/// <summary>Writes notices to a cmdlet's streams. Other threads may deliver only <see cref="NoticeKind.CleanUp"/>.</summary>
internal sealed class NoticeWriter(PSCmdlet cmdlet)
{
    public const string HostTag = "PSHOST";

    private const string Verbosity = "VerbosePreference";

    private static readonly (string Parameter, string Variable)[] PreferenceParameters =
    [
        ("Verbose", Verbosity),
        ("Debug", "DebugPreference"),
        ("WarningAction", "WarningPreference"),
        ("InformationAction", "InformationPreference"),
    ];

    private readonly HashSet<string> _scriptWarnings = [];
    private bool _hasShownFailure;

    /// <summary>-WarningVariable and -InformationVariable collect only what the cmdlet itself writes.</summary>
    public bool FillsVariables => Given.ContainsKey("WarningVariable") || Given.ContainsKey("InformationVariable");

    public bool IsVerbose => IsShown(Verbosity);

    private Dictionary<string, object> Given => cmdlet.MyInvocation.BoundParameters;

    /// <summary>The preference variables that -Verbose and its kin stand for, where the cmdlet was given them.</summary>
    public Dictionary<string, ActionPreference> GivenPreferences()
    {
        var preferences = new Dictionary<string, ActionPreference>();
        foreach (var (parameter, variable) in PreferenceParameters)
        {
            if (Given.TryGetValue(parameter, out var value))
            {
                preferences[variable] = value as ActionPreference? ?? ShownIf(LanguagePrimitives.IsTrue(value));
            }
        }

        return preferences;
    }

    /// <summary>
    /// A worker has to know whether to produce verbose and debug messages. It produces the others always, and the cmdlet judges them.
    /// </summary>
    public Dictionary<string, ActionPreference> WorkerPreferences() =>
        new[] { Verbosity, "DebugPreference" }.ToDictionary(name => name, name => ShownIf(IsShown(name)));

    public void Deliver(Notice notice)
    {
        switch (notice.Kind)
        {
            case NoticeKind.Warning:
            case NoticeKind.ScriptWarning when _scriptWarnings.Add(notice.Text):
                cmdlet.WriteWarning(notice.Text);
                break;
            case NoticeKind.Failure when !_hasShownFailure:
                _hasShownFailure = true;
                var failure = notice.Text.TrimEnd().TrimEnd('.');
                cmdlet.WriteWarning($"{failure}. The run goes on, and counts further failures in the column Failures.");
                break;
            case NoticeKind.CleanUp:
                WarnEvenIfStopped(notice.Text);
                break;
            case NoticeKind.Verbose:
                WriteVerbose(notice.Text);
                break;
            case NoticeKind.Debug:
                cmdlet.WriteDebug(notice.Text);
                break;
            case NoticeKind.Information or NoticeKind.Host when notice.Record is { } record:
                cmdlet.WriteInformation(record);
                break;
            case NoticeKind.Information:
                cmdlet.WriteInformation(notice.Text, []);
                break;
            case NoticeKind.Host:
                cmdlet.WriteInformation(new HostInformationMessage { Message = notice.Text }, [HostTag]);
                break;
            case NoticeKind.Error:
                cmdlet.Host.UI.WriteErrorLine(notice.Text);
                break;
        }
    }

    private static ActionPreference ShownIf(bool isShown) => isShown ? ActionPreference.Continue : ActionPreference.SilentlyContinue;

    private bool IsShown(string preferenceName)
    {
        var preference = GivenPreferences().TryGetValue(preferenceName, out var given)
            ? given
            : LanguagePrimitives.ConvertTo<ActionPreference?>(cmdlet.GetVariableValue(preferenceName));
        return preference is not (null or ActionPreference.SilentlyContinue or ActionPreference.Ignore);
    }

    /// <summary>After a stop, and on another thread, only the host can be written to.</summary>
    private void WarnEvenIfStopped(string text)
    {
        try
        {
            cmdlet.WriteWarning(text);
        }
        catch (Exception error) when (error is PipelineStoppedException or InvalidOperationException)
        {
            cmdlet.Host.UI.WriteWarningLine(text);
        }
    }

    /// <summary>A message that reached us was asked for, if only by Write-Verbose -Verbose in the objective.</summary>
    private void WriteVerbose(string text)
    {
        // Setting it by name would leave a new variable in the caller's scope.
        var preference = cmdlet.SessionState.PSVariable.Get(Verbosity);
        var before = preference.Value;
        preference.Value = ActionPreference.Continue;
        try
        {
            cmdlet.WriteVerbose(text);
        }
        finally
        {
            preference.Value = before;
        }
    }
}
