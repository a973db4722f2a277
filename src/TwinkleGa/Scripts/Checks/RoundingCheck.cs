using System.Management.Automation.Language;

namespace TwinkleGa.Scripts.Checks;

/// <summary>Finds [Math]::Max(0, $v) and its kin, where PowerShell picks the integer overload and rounds $v, unless $v is cast.</summary>
internal static class RoundingCheck
{
    private const string Advice =
        "Beside an integer, PowerShell rounds the other value to a whole number. Write the integer with a decimal point, as in 0.0.";

    public static IEnumerable<Finding> Findings(ValueInference values) =>
        from call in values.Calls.Nodes.OfType<InvokeMemberExpressionAst>()
        where ValueInference.IsMath(call) && call.IsMethod("Max", "Min", "Clamp") && call.Arguments is { } arguments
            && arguments.Any(argument => argument is ConstantExpressionAst { Value: int or long })
            && arguments.Any(argument => argument is not ConvertExpressionAst && Samples.HasReal(values.Of(argument)))
        select new Finding(call, Advice, Verb: "calls");
}
