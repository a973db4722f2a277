using System.Collections;
using System.Management.Automation.Language;
using TwinkleGa.Core.Problems.BuiltIn;

namespace TwinkleGa.Arguments;

/// <summary>Completes the names of problems and variants; the parameter's name says which.</summary>
internal sealed class NameCompleter : IArgumentCompleter
{
    public IEnumerable<CompletionResult> CompleteArgument(
        string commandName, string parameterName, string wordToComplete, CommandAst commandAst, IDictionary fakeBoundParameters)
    {
        var names = parameterName switch
        {
            "Problem" or "Name" => BuiltInProblems.AllNames,
            "From" => Variant.Paper.Select(variant => variant.Name),
            _ => Variant.All.Select(variant => variant.Name),
        };
        var typed = wordToComplete.Trim('\'', '"');
        return names
            .Where(name => name.StartsWith(typed, StringComparison.OrdinalIgnoreCase))
            .Select(name => new CompletionResult(name, name, CompletionResultType.ParameterValue, name));
    }
}
