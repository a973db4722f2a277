using System.Management.Automation.Language;
using TwinkleGa.Arguments;

namespace TwinkleGa.Scripts;

/// <summary>Refuses a name that is defined nowhere.</summary>
internal static class NameCheck
{
    private const int MostNamesShown = 20;

    /// <param name="usages">Of the script's block, and of all that it calls.</param>
    public static void RefuseUnknownNames(CapturedScript script, SessionState caller, Dictionary<ScriptBlockAst, NameUsage> usages)
    {
        var inputs = new HashSet<string>(script.Inputs, StringComparer.OrdinalIgnoreCase);
        if (NameUsage.OwnUsings(script.Ast).FirstOrDefault(read => !IsCaptured(read)) is { } used)
        {
            throw Unknown(used);
        }

        var drives = new Lazy<HashSet<string>>(() => new(caller.Drive.GetAll().Select(drive => drive.Name), inputs.Comparer));
        if (script.Ast.All<VariableExpressionAst>().FirstOrDefault(read => NamesNoDrive(read.VariablePath)) is { } nowhere
            && !usages.Values.Any(usage => usage.SetsUnknownNames || usage.Commands.Contains("New-PSDrive", inputs.Comparer)))
        {
            throw Refusal($"reads {nowhere.Extent.Text} (line {nowhere.Extent.StartLineNumber}), "
                + $"but '{nowhere.VariablePath.DriveName}:' is no scope or drive; PowerShell would take it as 0.");
        }

        // Nothing is passed by position, so a parameter that names no variable would stay $null.
        var stray = Syntax.ParametersOf(script.Ast)
            .FirstOrDefault(parameter => parameter.DefaultValue is null && !inputs.Contains(parameter.Name.Name()));
        if (stray is not null)
        {
            throw Refusal($"has the parameter {stray.Name.Extent.Text}, which is not a variable of the problem and has no default. "
                + $"The variables are {string.Join(", ", inputs.Take(MostNamesShown))}.");
        }

        if (!usages.Values.Any(usage => usage.SetsUnknownNames)
            && usages[script.Ast].OuterReads.FirstOrDefault(read => !IsKnown(read.Name())) is { } unknown)
        {
            throw Unknown(unknown);
        }

        bool IsCaptured(VariableExpressionAst read) => script.Variables.ContainsKey(CapturedScript.UsingKey(read.Name()));

        // A column with a colon in its name gets better advice from the fit.
        bool NamesNoDrive(VariablePath path) =>
            path.IsDriveQualified && !inputs.Contains(path.UserPath) && !drives.Value.Contains(path.DriveName);

        bool IsKnown(string name) => inputs.Contains(name) || ReservedNames.IsAutomaticVariable(name)
            || caller.PSVariable.Get(name) is not null
            || usages.Values.Any(usage => usage.Written.Contains(name) || usage.WrittenOutside.Contains(name));

        FaultException Unknown(VariableExpressionAst read)
        {
            var known = inputs.Concat(usages.Values.SelectMany(usage => usage.Written)).Concat(CallersVariables(caller));
            var nearest = Spelling.Nearest(read.Name(), known)!;
            var isConstraint = script.Role.StartsWith("Constraint", StringComparison.Ordinal);
            var measurement = isConstraint ? $" A field of the objective's output is read as $_.{read.Name()}." : "";
            return Refusal($"reads {Syntax.AsVariable(read.Name())} (line {read.Extent.StartLineNumber}), which is defined nowhere; "
                + $"PowerShell would take it as 0. Did you mean {Syntax.AsVariable(nearest)}?{measurement}");
        }

        FaultException Refusal(string mistake) => Fault.Argument("UnknownName", $"{script.Role} {mistake}");
    }

    public static IEnumerable<string> CallersVariables(SessionState caller) =>
        caller.InvokeProvider.ChildItem.GetNames("variable:", ReturnContainers.ReturnMatchingContainers, recurse: false)
            .Where(name => !ReservedNames.IsAutomaticVariable(name));
}
