using TwinkleGa.Core.Problems.Domains;

namespace TwinkleGa.Core.Tuning;

/// <summary>One way in which a point differs from a baseline: in a variable, an element, an item of a subset, or a whole order.</summary>
/// <param name="Undone">The point without this change.</param>
internal sealed record SettingChange(string Name, object? From, object? To, double[] Undone)
{
    public static IEnumerable<SettingChange> Between(SearchSpace space, double[] baseline, double[] point)
    {
        for (var index = 0; index < space.Variables.Count; index++)
        {
            var variable = space.Variables[index];
            var before = space.IsActive(baseline, index) ? space.Slice(baseline, index).ToArray() : variable.DefaultCoordinates;

            // A variable with nothing to go back to belongs to the change that it depends on.
            if (before is null || !space.IsActive(point, index))
            {
                continue;
            }

            var offset = space.Offset(index);
            var isWhole = variable.Domain is { Moves: MoveFamily.Order } or { Form: ValueForm.Number or ValueForm.Item };
            var length = isWhole ? variable.Genes.Length : 1;
            for (var start = offset; start < offset + variable.Genes.Length; start += length)
            {
                var from = before[(start - offset)..(start - offset + length)];
                var to = point[start..(start + length)];
                if (!from.SequenceEqual(to))
                {
                    double[] undone = [.. point];
                    from.CopyTo(undone, start);
                    undone = space.Canonical(WithDependentsUndone(space, index, undone, baseline));
                    yield return isWhole
                        ? new(variable.Name, variable.ToColumn(from), variable.ToColumn(to), undone)
                        : new(NameOf(variable, start - offset), ElementOf(variable, from[0]), ElementOf(variable, to[0]), undone);
                }
            }
        }
    }

    /// <summary>A dependent variable that the baseline leaves inactive keeps its value, unless its condition now ends it.</summary>
    private static double[] WithDependentsUndone(SearchSpace space, int variable, double[] point, double[] baseline)
    {
        HashSet<int> undone = [variable];
        foreach (var condition in space.Conditions.Where(condition => condition.Parents.Any(undone.Contains)))
        {
            undone.Add(condition.Variable);
            if (space.IsActive(baseline, condition.Variable))
            {
                space.Slice(baseline, condition.Variable).CopyTo(point.AsSpan(space.Offset(condition.Variable)));
            }
        }

        return point;
    }

    private static string NameOf(Variable variable, int element) =>
        variable.Domain is { Moves: not MoveFamily.Elementwise, Items: { } items }
            ? $"{variable.Name}[{items.Labels[element]}]"
            : variable.Name + variable.Domain.Subscript(element);

    private static object? ElementOf(Variable variable, double coordinate) => variable.Domain switch
    {
        { Moves: not MoveFamily.Elementwise } => coordinate == 1,
        { Items: { } items } => items.ToColumn(items.Values[(int)coordinate], items.Labels[(int)coordinate]),
        _ => variable.Integer ? (object)(long)coordinate : coordinate,
    };
}
