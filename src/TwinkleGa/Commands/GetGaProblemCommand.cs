using TwinkleGa.Arguments;
using TwinkleGa.Core.Problems.BuiltIn;

namespace TwinkleGa.Commands;

[Cmdlet(VerbsCommon.Get, "GaProblem")]
[OutputType(typeof(Problem))]
public sealed class GetGaProblemCommand : GaCmdlet
{
    [Parameter(Position = 0)]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(NameCompleter))]
    [ValidateNotNullOrEmpty]
    public string[] Name { get; set; } = ["*"];

    [Parameter]
    public int? Dimension { get; set; }

    [Parameter]
    public SwitchParameter SeveralGoals { get; set; }

    private protected override void Process()
    {
        foreach (var problem in Name.SelectMany(Find).DistinctBy(problem => problem.Name))
        {
            WriteObject(new Problem(problem));
        }
    }

    private IEnumerable<ProblemDefinition> Find(string name) => WildcardPattern.ContainsWildcardCharacters(name)
        ? (SeveralGoals ? BuiltInProblems.NamesWithSeveralGoals : BuiltInProblems.Names)
            .Where(new WildcardPattern(name, WildcardOptions.IgnoreCase | WildcardOptions.CultureInvariant).IsMatch)
            .Select(match => BuiltInProblems.Get(match, BuiltInProblems.ScalableNames.Contains(match) ? Dimension : null))
        : [BuiltInProblems.Get(name, Dimension)];
}
