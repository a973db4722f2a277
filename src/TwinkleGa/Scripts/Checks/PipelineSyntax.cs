using System.Management.Automation.Language;

namespace TwinkleGa.Scripts.Checks;

/// <summary>Small questions about the built-in commands for pipelines.</summary>
internal static class PipelineSyntax
{
    private static readonly string[] BeforeProperty =
    [
        "Property", "MemberName", "ExpandProperty", "Sum", "Average", "Maximum", "Minimum", "StandardDeviation", "AllStats",
        "Descending", "Unique", "Stable", "Not",
    ];

    /// <summary>The element that feeds a command; null for the first of its pipeline.</summary>
    public static CommandBaseAst? Upstream(CommandAst command) =>
        (command.Parent as PipelineAst)?.PipelineElements.TakeWhile(element => element != command).LastOrDefault();

    public static bool Has(CommandAst command, string parameter) => command.CommandElements.Any(one => Syntax.Abbreviates(one, parameter));

    /// <summary>The properties that a command is given by name, as in Measure-Object Price -Sum.</summary>
    public static IEnumerable<StringConstantExpressionAst> Properties(CommandAst command)
    {
        var argument = CommandArgument.Of(command)
            .Where((given, place) => given.Name is null ? place == 0 : BeforeProperty.Any(name => Syntax.Abbreviates(given.Name, name)))
            .FirstOrDefault(given => given.Value is not null)?.Value;
        IEnumerable<Ast?> names = argument is ArrayLiteralAst list ? list.Elements : [argument];
        return names.OfType<StringConstantExpressionAst>().Where(name => !WildcardPattern.ContainsWildcardCharacters(name.Value));
    }
}
