using System.Management.Automation.Language;
using TwinkleGa.Arguments;

namespace TwinkleGa.Scripts.Checks;

/// <summary>Finds [Math]::Max(0, $v) and its kin, where PowerShell picks the integer overload and rounds $v.</summary>
internal static class RoundingCheck
{
    private const string Advice =
        "Beside an integer, PowerShell rounds the other value to a whole number. Write the integer with a decimal point, as in 0.0.";

    private static readonly string[] Methods = ["Max", "Min", "Clamp"];

    public static IEnumerable<string> Warnings(CapturedScript script, IEnumerable<string> realInputs)
    {
        var reals = new HashSet<string>(realInputs, StringComparer.OrdinalIgnoreCase);
        reals.UnionWith(script.Variables
            .Where(variable => Values.Unwrap(variable.Value) is double or double[])
            .Select(variable => variable.Key));
        return script.Bodies.SelectMany(body => Calls(body, reals, body != script.Ast)).Select(call =>
            $"{script.Role} calls {call.Extent.Text} (line {call.Extent.StartLineNumber}). {Advice}");
    }

    private static IEnumerable<InvokeMemberExpressionAst> Calls(ScriptBlockAst body, HashSet<string> outerReals, bool isFunction)
    {
        var reals = new HashSet<string>(outerReals, outerReals.Comparer);
        reals.UnionWith(Syntax.ParametersOf(body)
            .Where(parameter => parameter.StaticType == typeof(double) || (isFunction && parameter.StaticType == typeof(object)))
            .Select(parameter => parameter.Name.Name()));
        foreach (var statement in body.All<StatementAst>())
        {
            reals.UnionWith((statement switch
            {
                AssignmentStatementAst assignment when IsReal(assignment.Right, reals) => Syntax.Targets(assignment.Left),
                ForEachStatementAst loop when IsReal(loop.Condition, reals) => [loop.Variable],
                _ => [],
            }).Select(variable => variable.Name()));
        }

        return body.All<InvokeMemberExpressionAst>().Where(call => IsMath(call)
            && Methods.Contains(call.Member.Extent.Text, StringComparer.OrdinalIgnoreCase)
            && call.Arguments is { } arguments
            && arguments.Any(argument => argument is ConstantExpressionAst { Value: int or long })
            && arguments.Any(argument => IsReal(argument, reals)));
    }

    private static bool IsMath(MemberExpressionAst member) =>
        member.Expression is TypeExpressionAst type && type.TypeName.GetReflectionType() == typeof(Math);

    private static bool IsReal(Ast node, HashSet<string> reals) => node switch
    {
        StatementAst statement => Syntax.ExpressionOf(statement) is { } expression && IsReal(expression, reals),
        ConstantExpressionAst constant => constant.Value is double,
        VariableExpressionAst variable => reals.Contains(variable.Name()),
        ParenExpressionAst parentheses => IsReal(parentheses.Pipeline, reals),
        ArrayLiteralAst list => list.Elements.Any(element => IsReal(element, reals)),
        IndexExpressionAst element => IsReal(element.Target, reals),
        UnaryExpressionAst unary => IsReal(unary.Child, reals),
        ConvertExpressionAst cast => cast.StaticType == typeof(double),
        BinaryExpressionAst { Operator: TokenKind.DotDot } => false,
        BinaryExpressionAst binary =>
            binary.Operator == TokenKind.Divide || IsReal(binary.Left, reals) || IsReal(binary.Right, reals),
        InvokeMemberExpressionAst call when IsMath(call) => call.Member.Extent.Text.ToUpperInvariant() switch
        {
            "FLOOR" or "CEILING" or "TRUNCATE" or "SIGN" => false,
            "ROUND" => call.Arguments?.Count > 1,
            "ABS" or "MAX" or "MIN" or "CLAMP" => call.Arguments?.Any(argument => IsReal(argument, reals)) == true,
            _ => true,
        },
        MemberExpressionAst constant => IsMath(constant),
        _ => false,
    };
}
