using TwinkleGa.Core.Problems.Domains;

namespace TwinkleGa.Core.Problems;

/// <summary>The point of all defaults, which stands for what is in use today.</summary>
internal sealed class Baseline(SearchSpace space, double[] point)
{
    /// <summary>Never write to it.</summary>
    public double[] Point => point;

    /// <summary>How many variables and elements differ from their defaults. An order is one change, however much of it differs.</summary>
    public int CountChanges(ReadOnlySpan<double> other)
    {
        var changes = 0;
        for (var index = 0; index < space.Variables.Count; index++)
        {
            var variable = space.Variables[index];
            var given = space.Slice(other, index);
            var differing = 0;
            for (var element = 0; element < variable.DefaultCoordinates?.Length; element++)
            {
                differing += given[element] == variable.DefaultCoordinates[element] ? 0 : 1;
            }

            changes += variable.Domain.Moves == MoveFamily.Order ? Math.Min(differing, 1) : differing;
        }

        return changes;
    }
}
