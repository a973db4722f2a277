using TwinkleGa.Packing;

namespace TwinkleGa.Journals;

/// <summary>The defaults that a search started from. They may change within a journal, and a reader goes by the latest.</summary>
/// <param name="Values">For each variable its coordinates, or null.</param>
/// <param name="Active">The variables with a condition that holds at the defaults.</param>
internal sealed record JournalDefaults(double[]?[] Values, int[] Active)
{
    /// <summary>Null where no variable has a default.</summary>
    public static JournalDefaults? Of(SearchSpace space)
    {
        var resting = space.Decode(space.RestingGenes);
        var active = space.Conditions.Select(condition => condition.Variable).Where(variable => space.IsActive(resting, variable));
        double[]?[] values = [.. space.Variables.Select(variable => variable.DefaultCoordinates)];
        return values.Any(value => value is not null) ? new(values, [.. active]) : null;
    }

    /// <summary>A default that is none of its variable's values counts as absent.</summary>
    public static SearchSpace Apply(JournalDefaults? defaults, SearchSpace space) => new(
        [
            .. space.Variables.Select((variable, index) => new Variable(variable.Name, variable.Domain)
            {
                DefaultCoordinates = defaults?.Values?.ElementAtOrDefault(index) is { } value
                    && value.Length == variable.Genes.Length && variable.Allows(value) ? value : null,
            }),
        ],
        space.Conditions.Select(condition => condition with { HoldsAtBaseline = defaults?.Active?.Contains(condition.Variable) == true }));
}
