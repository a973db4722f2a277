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
        var typed = wordToComplete.Trim('\'', '"');
        var names = parameterName switch
        {
            // As in Get-GaProblem, problems with several goals are listed only to those who ask for one.
            "Problem" or "Name" => BuiltInProblems.Names.Any(Matches) ? BuiltInProblems.Names : BuiltInProblems.AllNames,
            "From" => Variant.Paper.Select(variant => variant.Name),
            _ => Variant.All.Select(variant => variant.Name),
        };
        return names.Where(Matches).Select(name => new CompletionResult(name, name, CompletionResultType.ParameterValue, name));

        bool Matches(string name) => name.StartsWith(typed, StringComparison.OrdinalIgnoreCase);
    }
}
