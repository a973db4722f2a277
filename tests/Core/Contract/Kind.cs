using TwinkleGa.Core.Problems;
using TwinkleGa.Core.Problems.Domains;

namespace TwinkleGa.Core.Tests.Contract;

/// <summary>A variable with the test's own idea of its values, so that the product is not its own judge.</summary>
/// <param name="Distance">0 between equal values, and about 1 between the most unlike.</param>
internal sealed record Term(
    Variable Variable, Func<Random, double[]> Draw, Func<double[], bool> Allows, Func<double[], double[], double> Distance);

/// <summary>A kind of variable. A new kind joins the contract test by an entry in <see cref="All"/>.</summary>
/// <param name="Create">Takes the variable's name, and a size from 2 to 8 for its number of elements or values.</param>
internal sealed record Kind(string Name, Func<string, int, Term> Create)
{
    public static IReadOnlyList<Kind> All { get; } =
    [
        new("real", (name, _) => Numbers(new(name, -3, 7), share => -3 + 10 * share, x => x is >= -3 and <= 7, x => x / 10)),
        new("log", (name, _) => Numbers(new(name, 1e-4, 10, new(LogScale: true)),
            share => Math.Pow(10, 5 * share - 4), x => x is >= 1e-4 and <= 10, x => Math.Log10(x) / 5)),
        new("integer", (name, size) => Integers(name, size * size, null)),
        new("step", (name, size) => Numbers(new(name, 1, 1 + size, new(Step: 0.25)),
            share => 1 + Math.Round(4 * size * share) / 4, x => x >= 1 && x <= 1 + size && double.IsInteger(4 * x), x => x / size)),
        new("unbounded", (name, _) => Numbers(new Declaration().ToVariable(name),
            share => 40 * share - 10, double.IsFinite, x => x / 40)),
        new("choice", (name, size) => Choices(name, size + 1, null)),
        new("real vector", (name, size) => Numbers(new(name, 0, 2, dimension: size),
            share => 2 * share, x => x is >= 0 and <= 2, x => x / 2)),
        new("integer vector", (name, size) => Integers(name, 9, 2 * size)),
        new("choice vector", (name, size) => Choices(name, 3, 2 * size)),
        new("permutation", (name, size) => Permutation(name, 2 * size)),
        new("subset", (name, size) => Subset(name, 3 * size, least: size - 1, most: size + 1)),
        new("at least", (name, _) => Numbers(new Declaration { Bounds = ([2], [double.PositiveInfinity]) }.ToVariable(name),
            share => 2 + 30 * share, x => x >= 2 && double.IsFinite(x), x => x / 30)),
        new("whole and at most", (name, _) => Numbers(
            new Declaration { Bounds = ([double.NegativeInfinity], [5]), Scale = new(Integer: true) }.ToVariable(name),
            share => 5 - Math.Round(30 * share), x => x <= 5 && double.IsInteger(x), x => x / 30)),
        new("integer grid", (name, size) => AsGrid(Integers(name, 9, 2 * size))),
        new("choice grid", (name, size) => AsGrid(Choices(name, 3, 2 * size))),
        new("groups", (name, size) => Groups(name, 2 * size, 3)),
    ];

    /// <param name="atShare">The value at a share of the range.</param>
    /// <param name="scaled">A value on a scale on which the range is 1 long.</param>
    private static Term Numbers(Variable variable, Func<double, double> atShare, Func<double, bool> allows, Func<double, double> scaled) =>
        new(variable,
            random => [.. Enumerable.Range(0, variable.Dimension ?? 1).Select(_ => atShare(random.NextDouble()))],
            values => values.All(allows),
            (first, second) => first.Zip(second, (a, b) => Math.Pow(scaled(a) - scaled(b), 2)).Average());

    private static Term Integers(string name, int most, int? dimension) => Numbers(new(name, 0, most, new(Integer: true), dimension),
        share => Math.Round(most * share), x => IsIndex(x, most + 1), x => x / most);

    private static Term Choices(string name, int count, int? dimension) => new(
        new Variable(name, new ChoiceDomain(name, Items(count), dimension)),
        random => [.. Enumerable.Range(0, dimension ?? 1).Select(_ => (double)random.Next(count))],
        values => values.All(value => IsIndex(value, count)),
        ShareThatDiffers);

    private static Term Permutation(string name, int count) => new(
        new Variable(name, new PermutationDomain(name, Items(count))),
        random => Shuffled(random, count),
        order => order.Order().SequenceEqual(Enumerable.Range(0, count).Select(item => (double)item)),
        (first, second) => first.Select((item, place) => Math.Abs(place - Array.IndexOf(second, item))).Average() / count);

    private static Term AsGrid(Term vector)
    {
        var keys = new ElementKeys(vector.Variable.Name, Keys(2), Keys(vector.Variable.Genes.Length / 2));
        return vector with { Variable = (vector.Variable.Domain.Declaration with { Keys = keys }).ToVariable(vector.Variable.Name) };
    }

    /// <summary>An order in which the indexes after the items' divide the groups, and always rise.</summary>
    private static Term Groups(string name, int count, int groups)
    {
        var order = Permutation(name, count + groups - 1);
        double[] Divided(double[] entries)
        {
            var next = count;
            return Array.ConvertAll(entries, entry => entry < count ? entry : next++);
        }

        return new(new Declaration { Permutation = Items(count), Into = Keys(groups) }.ToVariable(name),
            random => Divided(order.Draw(random)), entries => order.Allows(entries) && entries.SequenceEqual(Divided(entries)),
            order.Distance);
    }

    private static KeyList Keys(int count) => new("x", "-For", [.. Items(count).Values], key => key as string);

    private static Term Subset(string name, int count, int least, int most) => new(
        new Variable(name, new SubsetDomain(name, Items(count), least, most)),
        random =>
        {
            var chosen = random.Next(least, most + 1);
            return Array.ConvertAll(Shuffled(random, count), rank => rank < chosen ? 1.0 : 0);
        },
        flags => flags.All(flag => IsIndex(flag, 2)) && flags.Sum() >= least && flags.Sum() <= most,
        ShareThatDiffers);

    private static ItemList Items(int count) => new([.. Enumerable.Range(0, count).Select(item => $"item{item}")]);

    private static bool IsIndex(double value, int count) => double.IsInteger(value) && value >= 0 && value < count;

    private static double ShareThatDiffers(double[] first, double[] second) => first.Zip(second, (a, b) => a == b ? 0.0 : 1).Average();

    private static double[] Shuffled(Random random, int count)
    {
        double[] order = [.. Enumerable.Range(0, count)];
        random.Shuffle(order);
        return order;
    }
}
