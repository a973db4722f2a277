using System.Globalization;
using System.Management.Automation.Language;

namespace TwinkleGa.Scripts.Checks;

/// <summary>Finds notation from mathematics and other languages that PowerShell accepts with another meaning.</summary>
internal static class NotationCheck
{
    private static readonly string[] MathMethods =
        ["Abs", "Sqrt", "Pow", "Exp", "Log", "Log10", "Sin", "Cos", "Tan", "Tanh", "Atan", "Min", "Max", "Floor", "Round"];

    public static IEnumerable<Finding> Findings(CapturedScript script) =>
        from body in script.Bodies
        from node in body.All<Ast>()
        let advice = Advice(node, script)
        where advice is not null
        select new Finding(node, advice);

    private static string? Advice(Ast node, CapturedScript script) => node switch
    {
        // Opposite directions are how an array is filtered to a range.
        BinaryExpressionAst { Left: BinaryExpressionAst first } second
            when (IsLess(first) && IsLess(second)) || (IsGreater(first) && IsGreater(second)) =>
            "PowerShell compares the first comparison's $true or $false with the last value. Write two comparisons, joined by -and.",
        CommandExpressionAst { Redirections: [FileRedirectionAst { FromStream: RedirectionStream.Output, Location: var target }] }
            when IsNumber(target) =>
            "In PowerShell > writes a file. To compare, write -gt.",
        CommandAst { CommandElements: [var name, ParenExpressionAst list] } call when name.Extent.EndOffset == list.Extent.StartOffset
            && Syntax.WithoutParentheses(list) is ArrayLiteralAst && TakesSeveral(call, script) =>
            "That passes one array to the first parameter. Separate a function's arguments by spaces, without the parentheses.",
        CommandAst { CommandElements: [var name, ParenExpressionAst list, ..] } when name.Extent.EndOffset == list.Extent.StartOffset
            && MathMethod(name.Extent.Text) is { } method && script.FindFunction(name.Extent.Text) is null =>
            $"PowerShell looks for a command of that name. Write [Math]::{method}{list.Extent.Text}.",
        CommandAst call when BareVariable(call, script) is { } variable =>
            $"PowerShell looks for a command of that name. Write {Syntax.AsVariable(variable)} for the variable.",
        _ => null,
    };

    private static string? MathMethod(string command)
    {
        var meant = command.Equals("ln", StringComparison.OrdinalIgnoreCase) ? nameof(Math.Log) : command;
        return Array.Find(MathMethods, method => method.Equals(meant, StringComparison.OrdinalIgnoreCase));
    }

    /// <summary>The variable that begins a formula without its $, as in x*x or x + 1.</summary>
    private static string? BareVariable(CommandAst call, CapturedScript script)
    {
        var end = call.Extent.Text.AsSpan().IndexOfAny("*+^");
        var first = end < 0 ? "" : call.Extent.Text[..end].TrimEnd();
        return script.Inputs.Contains(first, StringComparer.OrdinalIgnoreCase) ? first : null;
    }

    private static bool IsLess(BinaryExpressionAst comparison) => comparison.Operator is TokenKind.Ile or TokenKind.Ilt;

    private static bool IsGreater(BinaryExpressionAst comparison) => comparison.Operator is TokenKind.Ige or TokenKind.Igt;

    private static bool IsNumber(ExpressionAst word) =>
        double.TryParse(word.Extent.Text.TrimStart('='), CultureInfo.InvariantCulture, out _) || word.Extent.Text == "=";

    private static bool TakesSeveral(CommandAst call, CapturedScript script) =>
        call.GetCommandName() is { } name && script.FindFunction(name) is { } function
        && Syntax.ParametersOf(function) is [{ StaticType.IsArray: false }, { DefaultValue: null }, ..];
}
