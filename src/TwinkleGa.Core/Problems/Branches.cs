namespace TwinkleGa.Core.Problems;

/// <summary>
/// Counts and lists the points of a space with conditions. A branch is one setting of all the variables that conditions read,
/// and holds a point for each setting of the other variables that are active there.
/// </summary>
internal sealed class Branches
{
    // These bound the time that making a problem takes.
    private const int MostBranches = 10_000;
    private const int MostGenes = 4_000_000;

    private readonly SearchSpace _space;
    private readonly int[] _parents;
    private readonly List<long> _numbers = [];
    private readonly List<double> _ends = [];

    private Branches(SearchSpace space, int[] parents, int count)
    {
        _space = space;
        _parents = parents;
        NeverActive = [.. space.Conditions.Select(condition => condition.Variable)];
        var genes = new double[space.Width];
        HashSet<PointKey> seen = [];
        for (var number = 0; number < count; number++)
        {
            var point = Enter(number, genes);
            if (seen.Add(PointKey.Of(point)))
            {
                _numbers.Add(number);
                _ends.Add(PointCount + Leaves(point).Aggregate(1.0, (points, leaf) => points * space.Variables[leaf].Domain.Count));
                NeverActive.RemoveAll(variable => space.IsActive(point, variable));
            }
        }
    }

    public double PointCount => _ends.LastOrDefault();

    /// <summary>The variables whose condition holds nowhere.</summary>
    public List<int> NeverActive { get; }

    /// <summary>Null without conditions that can be tested, and where the branches are too many to list.</summary>
    public static Branches? Of(SearchSpace space)
    {
        int[] parents = [.. space.Conditions.SelectMany(condition => condition.Parents).Distinct().Order()];
        var count = parents.Aggregate(1.0, (product, parent) => product * space.Variables[parent].Domain.Count);
        return space.Conditions is [{ Test: not null }, ..] && count <= Math.Min(MostBranches, MostGenes / space.Width)
            ? new(space, parents, (int)count)
            : null;
    }

    /// <inheritdoc cref="SearchSpace.WritePoint"/>
    public void WritePoint(long number, Span<double> genes)
    {
        number %= (long)PointCount;
        var branch = ~_ends.BinarySearch(number + 0.5);
        _space.WriteValues(Leaves(Enter(_numbers[branch], genes)), number - (branch == 0 ? 0 : (long)_ends[branch - 1]), genes);
    }

    /// <summary>Writes the genes of one point of a branch, and gives that point.</summary>
    private double[] Enter(long number, Span<double> genes)
    {
        _space.RestingGenes.CopyTo(genes);
        _space.WriteValues(_parents, number, genes);
        return _space.Decode(genes);
    }

    private IEnumerable<int> Leaves(double[] point) =>
        Enumerable.Range(0, _space.Variables.Count).Except(_parents).Where(variable => _space.IsActive(point, variable));
}
