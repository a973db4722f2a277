namespace TwinkleGa.Arguments;

/// <summary>Names that a variable or a measurement cannot take. The lists never grow: a user's name wins over a later column.</summary>
internal static class ReservedNames
{
    private static readonly HashSet<string> Columns = Set(
        """
        Problem Goal Variant Seed Generation Evaluations Failures ElapsedSeconds BestValue Feasible Violation MeanValue
        Diversity StopReason Rmse RSquared Population Value Evaluation EvaluationSeconds Error
        ToHashtable PSObject PSBase PSAdapted PSExtended PSTypeNames
        """);

    private static readonly HashSet<string> Automatic = Set(
        """
        $ ? ^ _ args ConsoleFileName EnabledExperimentalFeatures Error Event EventArgs EventSubscriber ExecutionContext false
        foreach HOME Host input IsCoreCLR IsLinux IsMacOS IsWindows LASTEXITCODE Matches MyInvocation NestedPromptLevel null
        PID PROFILE PSBoundParameters PSCmdlet PSCommandPath PSCulture PSDebugContext PSEdition PSHOME PSItem PSScriptRoot
        PSSenderInfo PSStyle PSUICulture PSVersionTable PWD Sender ShellId StackTrace switch this true
        ConfirmPreference DebugPreference ErrorActionPreference InformationPreference ProgressPreference VerbosePreference
        WarningPreference WhatIfPreference PSNativeCommandUseErrorActionPreference
        """);

    public static bool IsColumn(string name) => Columns.Contains(name);

    public static bool IsAutomaticVariable(string name) => Automatic.Contains(name);

    /// <param name="subject">What is being named, for the message: "A variable".</param>
    public static string Check(string name, string subject)
    {
        if (string.IsNullOrWhiteSpace(name) || name.Contains(':'))
        {
            throw Fault.Argument("InvalidName", $"{subject} is named '{name}'; a name cannot be blank or hold a colon.");
        }

        if (Automatic.Contains(name) || Columns.Contains(name))
        {
            var owner = Automatic.Contains(name) ? "one of PowerShell's automatic variables" : "a column of the result rows";
            throw Fault.Argument("ReservedName",
                $"{subject} is named '{name}', which is {owner}; choose another name, such as 'My{name}'.");
        }

        return name;
    }

    private static HashSet<string> Set(string names) =>
        new(names.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries), StringComparer.OrdinalIgnoreCase);
}
