using TwinkleGa.Core.Problems.Domains;

namespace TwinkleGa.Core.Problems;

/// <summary>The point of all defaults, which stands for what is in use today.</summary>
internal sealed class Baseline(SearchSpace space, double[] point)
{
    /// <summary>Never write to it.</summary>
    public double[] Point => point;

    /// <summary>Null unless each variable that is active there has a default.</summary>
    public static Baseline? Of(SearchSpace space)
    {
        var variables = space.Variables;
        if (variables.All(variable => variable.DefaultCoordinates is null))
        {
            return null;
        }

        var point = space.Assemble(space.RestingValue, condition => condition.HoldsAtBaseline);
        var isWhole = variables.Where((_, index) => space.IsActive(point, index)).All(active => active.DefaultCoordinates is not null);
        return isWhole ? new(space, point) : null;
    }

    /// <summary>
    /// The stretches of a point that differ from their defaults: a variable, an element or a whole order each. What is inactive,
    /// or has no default, is none.
    /// </summary>
    public IEnumerable<Range> Changes(double[] other)
    {
        for (var index = 0; index < space.Variables.Count; index++)
        {
            var defaults = space.IsActive(other, index) ? space.Variables[index].DefaultCoordinates ?? [] : [];
            var length = space.Variables[index].Domain.Moves == MoveFamily.Order ? defaults.Length : 1;
            for (var element = 0; element < defaults.Length; element += length)
            {
                var start = space.Offset(index) + element;
                if (!other.AsSpan(start, length).SequenceEqual(defaults.AsSpan(element, length)))
                {
                    yield return start..(start + length);
                }
            }
        }
    }

    public int CountChanges(ReadOnlySpan<double> other) => Changes(other.ToArray()).Count();

    public bool HasFewerChanges(ReadOnlySpan<double> other, ReadOnlySpan<double> rival) => CountChanges(other) < CountChanges(rival);
}
