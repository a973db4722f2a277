using System.Management.Automation.Language;

namespace TwinkleGa.Scripts.Compiler.Translation;

/// <summary>Reads the syntax of PowerShell 7, for which the reference library has no types.</summary>
internal static class NewerSyntax
{
    public static bool IsTernary(Ast node) => node.GetType().Name == "TernaryExpressionAst";

    public static bool IsNullConditional(Ast node) => Property<bool>(node, "NullConditional");

    public static T Property<T>(Ast node, string name) => (T)node.GetType().GetProperty(name)!.GetValue(node)!;
}
