namespace TwinkleGa.Core.Problems;

/// <summary>Says when a variable is active. While it is not, each of its coordinates in a point is NaN.</summary>
/// <param name="Variable">Its index in the space, as are those of the parents that the condition reads.</param>
/// <param name="Test">Takes the parents' coordinates, end to end, on any thread. Null in a journal, which holds no code to run.</param>
internal record Condition(int Variable, int[] Parents, Func<double[], bool>? Test)
{
    /// <summary>What a journal knows in place of a test.</summary>
    public bool HoldsAtBaseline { get; init; }

    /// <summary>The conditions in an order in which each comes after those of its parents.</summary>
    public static Condition[] Sort(IEnumerable<Condition> conditions, IReadOnlyList<Variable> variables)
    {
        var waiting = conditions.ToDictionary(condition => condition.Variable);
        List<Condition> sorted = [];
        while (waiting.Count > 0)
        {
            var ready = waiting.Values.Where(condition => !condition.Parents.Any(waiting.ContainsKey)).ToList();
            if (ready.Count == 0)
            {
                List<int> path = [waiting.Keys.Min()];
                while (path.IndexOf(path[^1]) == path.Count - 1)
                {
                    path.Add(waiting[path[^1]].Parents.First(waiting.ContainsKey));
                }

                var circle = string.Join(" reads ", path[path.IndexOf(path[^1])..].Select(index => $"'{variables[index].Name}'"));
                throw Fault.Argument("CircularCondition", $"-When goes in a circle: {circle}. No variable can depend on itself.");
            }

            sorted.AddRange(ready);
            ready.ForEach(condition => waiting.Remove(condition.Variable));
        }

        return [.. sorted];
    }
}
