using TwinkleGa.Rows;
using TwinkleGa.Views;

namespace TwinkleGa.Commands;

[Cmdlet(VerbsCommon.Get, "GaPlan")]
[OutputType(TypeName)]
public sealed class GetGaPlanCommand : AnswerCmdlet
{
    private const string TypeName = "TwinkleGa.PlanRow";

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Variable { get; set; }

    private protected override void Take(RowPoint answer)
    {
        var table = new PlanTable(answer.Problem.Space, answer.Point, Choose(answer.Problem, answer.Point));
        if (bool.TryParse($"{answer.Row.Properties["Feasible"]?.Value}", out var isFeasible) && !isFeasible)
        {
            WriteWarning("This plan breaks a constraint. Get-GaConstraint shows which.");
        }

        var view = new PlanView(table);
        for (var index = 0; index < table.RowCount; index++)
        {
            var row = new RowBuilder(TypeName, view);
            Array.ForEach(table.Columns, column => row.Add(column.Name, column.Cells[index]));
            WriteObject(row.Row);
        }
    }

    private Variable[] Choose(ProblemDefinition problem, double[] point)
    {
        var tables = PlanTable.Find(problem.Space, point);
        var names = tables.SelectMany(table => table).Select(variable => variable.Name).Distinct().ToList();
        return tables.FindAll(table => Variable is null || table.Any(IsNamed)) switch
        {
            [var only] => only,
            _ when tables.Count == 0 => throw Fault.Argument("NoPlan",
                $"{problem.Name} has only single numbers and choices, and the row itself shows those. " +
                $"A plan needs an active variable with -For, -Permutation, -Subset or -Dimension."),
            [] => throw Fault.Argument("UnknownVariable", $"-Variable is '{Variable}'; those with a plan are {Phrase.List(names)}."),
            [var shared, ..] when Variable is not null => shared[1..],
            _ => throw Fault.Argument("SeveralPlans",
                $"{problem.Name} has {tables.Count} tables. Pick one with -Variable, from {Phrase.List(names)}."),
        };

        bool IsNamed(Variable variable) => variable.Name.Equals(Variable, StringComparison.OrdinalIgnoreCase);
    }
}
