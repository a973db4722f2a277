namespace TwinkleGa.Rows;

/// <summary>The columns that the user named: the goals where there are several, the variables and the measurements.</summary>
/// <param name="point">Null until an evaluation succeeds.</param>
internal readonly struct PointColumns(ProblemDefinition problem, ScoredPoint? point)
{
    public bool Includes(string name) => IsGoalColumn(name) || problem.Space.Variables.Select(variable => variable.Name)
        .Concat((point?.Result.Measurements ?? []).Select(measurement => measurement.Key))
        .Contains(name, StringComparer.OrdinalIgnoreCase);

    /// <summary>Adds a column of ours whose name is not reserved. A user's column of that name wins.</summary>
    public void AddUnlessTaken(RowBuilder row, string name, object? value)
    {
        if (!Includes(name))
        {
            row.Add(name, value);
        }
    }

    /// <summary>What an answer's row says of the baseline; nothing where the problem has none.</summary>
    public IEnumerable<(string Name, object? Value)> OfBaseline(double? baselineValue)
    {
        if (problem.Space.Baseline is not { } baseline)
        {
            return [];
        }

        (string, object?) changes = ("Changes", point is null ? null : baseline.CountChanges(point.Point));
        return problem.HasSeveralGoals ? [changes] : [("BaselineValue", baselineValue), changes];
    }

    public void AddTo(RowBuilder row, double? baselineValue = null)
    {
        foreach (var (name, value) in OfBaseline(baselineValue))
        {
            AddUnlessTaken(row, name, value);
        }

        for (var goal = 0; problem.HasSeveralGoals && goal < problem.Goals.Count; goal++)
        {
            row.Add(problem.Goals[goal].Name, point?.Result.Values[goal]);
        }

        row.AddVariables(problem.Space, point?.Point);
        foreach (var (name, value) in point?.Result.Measurements ?? [])
        {
            row.Add(name, TableValue.Of(value));
        }

        row.Row.Methods.Add(new ToHashtableMethod(problem.Space, point?.Point), preValidated: true);
    }

    private bool IsGoalColumn(string name) =>
        problem.HasSeveralGoals && problem.Goals.Any(goal => goal.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
}
