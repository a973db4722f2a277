using System.Text.RegularExpressions;
using TwinkleGa.Core.Problems.Domains;
using TwinkleGa.Objectives;

namespace TwinkleGa.ByHand;

/// <summary>The columns that a problem's sheet of trials has.</summary>
internal sealed class SheetColumns
{
    public const string Number = "Evaluation";
    public const string Seconds = "EvaluationSeconds";
    public const string Error = "Error";

    /// <summary>Those of Import-GaJournal, whose rows can be submitted to another journal.</summary>
    private static readonly string[] JournalColumns = [Number, Goal.DefaultName, "Feasible", "Violation", Seconds, Error];

    private readonly HashSet<string> _notMeasured;
    private readonly IReadOnlyList<string> _constraints;

    public SheetColumns(ProblemDefinition problem)
    {
        _constraints = problem.Objective.Constraints;
        Space = problem.Space;
        Goals = [.. problem.Goals.Select(goal => goal.Name)];
        _notMeasured = new([.. JournalColumns, .. Goals, .. Variables], SheetRow.Comparer);
        ConstraintFields = [.. ((problem.Objective as UserObjective)?.FieldsRead ?? []).Where(IsMeasurement)];
        var singleNumbers = Space.Variables.Where(variable => variable.Domain.Form == ValueForm.Number);
        Numeric = [.. Goals, .. ConstraintFields, .. singleNumbers.Select(variable => variable.Name)];
    }

    public SearchSpace Space { get; }

    public IEnumerable<string> Variables => Space.Variables.Select(variable => variable.Name);

    public string[] Goals { get; }

    /// <summary>The measurements that the constraints read.</summary>
    public string[] ConstraintFields { get; }

    /// <summary>The columns whose cells can show a sheet's decimal mark.</summary>
    public string[] Numeric { get; }

    public bool IsMeasurement(string name) => name.Length > 0 && !_notMeasured.Contains(name);

    /// <summary>Whether a constraint orders or computes with the field. PowerShell would do that to text too, in silence.</summary>
    public bool NeedsNumber(string field)
    {
        var use = $@"[.'""]{Regex.Escape(field)}['""\]\s)]*(-[lg][te]\b|-(eq|ne)\s*-?[0-9]|[*+])";
        return _constraints.Any(text => Regex.IsMatch(text, use, RegexOptions.IgnoreCase | RegexOptions.CultureInvariant));
    }

    /// <summary>A problem's only goal may also stand under Value, as in a journal's rows.</summary>
    public string[] GoalsIn(SheetRow row) => Goals is [var only] && row[only] is null && row.Has(Goal.DefaultName)
        ? [Goal.DefaultName]
        : Goals;
}
