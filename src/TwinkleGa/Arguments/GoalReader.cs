using System.Collections;
using System.Collections.Specialized;

namespace TwinkleGa.Arguments;

/// <summary>Reads -Goal and -HypervolumeReference.</summary>
internal static class GoalReader
{
    private const int MostGoals = 10;

    /// <param name="given">Names, or dictionaries of names and directions; null for the one value of an ordinary problem.</param>
    public static IReadOnlyList<Goal> Read(object[]? given, bool maximize, SearchSpace space)
    {
        List<Goal> goals = given is null ? [new(Goal.DefaultName, maximize)] : [.. given.SelectMany(item => ReadItem(item, maximize))];
        if (goals.Count is 0 or > MostGoals)
        {
            throw Fault.Argument("InvalidGoal",
                $"-Goal names {goals.Count} goals; it must name from 1 to {MostGoals}. Turn the least important ones into constraints.");
        }

        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        for (var index = 0; index < goals.Count; index++)
        {
            goals[index] = goals[index] with { Name = CheckName(goals[index].Name, index, space) };
            if (!taken.Add(goals[index].Name))
            {
                throw Fault.Argument("InvalidGoal", $"-Goal names '{goals[index].Name}' twice; letter case does not count.");
            }
        }

        return goals;
    }

    public static double[]? ReadReference(IDictionary? given, IReadOnlyList<Goal> goals)
    {
        if (given is null)
        {
            return null;
        }

        if (goals.Count < 2)
        {
            throw Fault.Argument("SettingIgnored", $"-HypervolumeReference has no meaning with one goal. Name two or more with -Goal.");
        }

        var fields = Values.Fields(given).ToList();
        var names = goals.Select(goal => goal.Name).ToList();
        if (fields.Count != names.Count || names.Except(fields.Select(field => field.Key), StringComparer.OrdinalIgnoreCase).Any())
        {
            throw Fault.Argument("InvalidHypervolumeReference",
                $"-HypervolumeReference has {Values.Describe(given)}; it must have one number for each of {string.Join(", ", names)}.");
        }

        return [.. names.Select(name => ReadWorst(fields.Find(field => field.Key.Equals(name, StringComparison.OrdinalIgnoreCase))))];
    }

    private static double ReadWorst(KeyValuePair<string, object?> field) =>
        Values.CoerceToNumber(field.Value) is { } worst && double.IsFinite(worst)
            ? worst
            : throw Fault.Argument("InvalidHypervolumeReference",
                $"-HypervolumeReference has {field.Key} = {Values.Describe(field.Value)}; it must be a finite number.");

    private static IEnumerable<Goal> ReadItem(object item, bool maximize) => Values.Unwrap(item) switch
    {
        string name => [new Goal(name, maximize)],
        IDictionary when maximize => throw Fault.Argument("InvalidGoal",
            $"-Maximize cannot be combined with a dictionary in -Goal, which gives each goal its own direction. Leave -Maximize out."),
        IOrderedDictionary ordered => Values.Fields(ordered).Select(ReadEntry),

        // A hashtable's own order differs from process to process.
        IDictionary table => Values.Fields(table).OrderBy(entry => entry.Key, StringComparer.OrdinalIgnoreCase).Select(ReadEntry),
        var other => throw Fault.Argument("InvalidGoal",
            $"-Goal was given {Values.Describe(other)}; give names, or a dictionary such as @{{ Cost = 'Minimize'; Speed = 'Maximize' }}."),
    };

    private static Goal ReadEntry(KeyValuePair<string, object?> entry) => (Values.Unwrap(entry.Value) as string)?.ToUpperInvariant() switch
    {
        "MINIMIZE" => new(entry.Key, Maximize: false),
        "MAXIMIZE" => new(entry.Key, Maximize: true),
        _ => throw Fault.Argument("InvalidGoal",
            $"-Goal has {entry.Key} = {Values.Describe(entry.Value)}; it must be 'Minimize' or 'Maximize'."),
    };

    private static string CheckName(string name, int index, SearchSpace space)
    {
        if (name.Equals(Goal.DefaultName, StringComparison.OrdinalIgnoreCase))
        {
            return index == 0 ? Goal.DefaultName : throw Fault.Argument("ReservedName",
                $"-Goal has 'Value' in place {index + 1}, but in a journal's rows that is the first goal. " +
                $"Put it first, in a list or an [ordered] dictionary, or choose another name.");
        }

        ReservedNames.Check(name, "A goal");
        if (name.Contains(','))
        {
            throw Fault.Argument("InvalidGoal", $"-Goal has the name '{name}', with a comma. Give several names as a list: -Goal a, b.");
        }

        return space.Variables.Any(variable => variable.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            ? throw Fault.Argument("ReservedName", $"A goal is named '{name}', as a variable is; both become columns, so rename one.")
            : name;
    }
}
