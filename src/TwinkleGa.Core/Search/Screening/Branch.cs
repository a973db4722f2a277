using TwinkleGa.Core.Problems.Genes;
using TwinkleGa.Core.Randomness;

namespace TwinkleGa.Core.Search.Screening;

/// <summary>The points that agree with an example in the choices among some ancestors, and in which dependents are active.</summary>
/// <param name="dependents">The variables whose conditions read just these ancestors, directly or in turn.</param>
internal sealed class Branch(SearchSpace space, int[] ancestors, int[] dependents, double[] example)
{
    private const int Draws = 1000;

    /// <summary>Settings whose effects are mixed up with those of other variables count so many times less. It was not tuned.</summary>
    private const double MixedPerTrial = 4;

    public int[] Ancestors => ancestors;

    public double[] Example => example;

    public int[] Own => field ??= Array.FindAll(dependents, variable => space.IsActive(example, variable));

    /// <summary>A condition is code, so its branches are found by drawing points. Each comes after those that it lies within.</summary>
    public static List<Branch> FindAll(SearchSpace space, RandomSource random)
    {
        var ancestors = new Dictionary<int, int[]>();
        foreach (var (variable, parents, _) in space.Conditions)
        {
            ancestors[variable] = [.. parents.Union(parents.SelectMany(parent => ancestors.GetValueOrDefault(parent, []))).Order()];
        }

        var families = ancestors.Keys.GroupBy(variable => string.Join(' ', ancestors[variable])).Select(some => some.ToArray()).ToList();
        var genes = new double[space.Width];
        var drawn = Enumerable.Range(0, Draws).SelectMany(_ =>
        {
            space.Draw(random, genes);
            var point = space.Decode(genes);
            return families.Select(family => (Family: family[0], Branch: new Branch(space, ancestors[family[0]], family, point)));
        });
        return
        [
            .. drawn.DistinctBy(one => (one.Family, PointKey.Of([.. one.Branch.Marks(one.Branch.Example)])))
                .OrderBy(one => (one.Branch.Ancestors.Length, one.Family)).Select(one => one.Branch)
                .Where(branch => branch.Ancestors.All(ancestor => space.IsActive(branch.Example, ancestor))),
        ];
    }

    public bool Contains(double[] point) => Marks(point).SequenceEqual(Marks(example));

    /// <summary>How many settings of its own variables were tried while those without a condition stayed the same.</summary>
    public double CountTrials(IEnumerable<double[]> points)
    {
        var tried = points.Where(Contains).DistinctBy(point => PointKey.Of(ValuesIn(point))).ToList();
        var shared = Coordinates(Enumerable.Range(0, space.Variables.Count).Except(space.Conditions.Select(one => one.Variable))).ToArray();
        var alike = tried.GroupBy(point => PointKey.Of(Array.ConvertAll(shared, at => point[at])));
        return alike.Select(group => (double)group.Count()).Append(tried.Count / MixedPerTrial).Max();
    }

    public double[] ValuesIn(double[] point) => [.. Coordinates(Own).Select(at => point[at])];

    public double[] With(double[] point, double[] values)
    {
        var next = 0;
        return space.Canonical(Factors.With(point, Coordinates(Own), _ => values[next++]));
    }

    private IEnumerable<int> Coordinates(IEnumerable<int> variables) =>
        variables.SelectMany(variable => Enumerable.Range(space.Offset(variable), space.Variables[variable].Genes.Length));

    private IEnumerable<double> Marks(double[] point) => ancestors
        .Where(ancestor => space.Variables[ancestor].Genes is [{ Kind: GeneKind.Choice }]).Select(ancestor => point[space.Offset(ancestor)])
        .Concat(dependents.Select(variable => space.IsActive(point, variable) ? 1.0 : 0));
}
