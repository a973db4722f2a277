using CsCheck;
using TwinkleGa.Core.Problems;

namespace TwinkleGa.Core.Tests;

internal static class Generators
{
    private static readonly Gen<Func<string, Variable>> AnyVariable = Gen.Select(Gen.Int[0, 7], Gen.Int[1, 40], Gen.Int[1, 30], Maker);

    public static Gen<SearchSpace> Spaces { get; } =
        AnyVariable.Array[1, 6].Select(makers => new SearchSpace([.. makers.Select((make, index) => make($"v{index}"))]));

    /// <summary>CsCheck seeds only a property's first case, so every case is drawn here from one seeded stream.</summary>
    public static void ForAll<T>(this Gen<T> generator, int cases, Action<T> property)
    {
        var stream = new PCG(1, 1);
        for (var index = 0; index < cases; index++)
        {
            property(generator.Generate(stream, null, out _));
        }
    }

    public static void AssertAllowed(SearchSpace space, ReadOnlySpan<double> point)
    {
        for (var index = 0; index < space.Variables.Count; index++)
        {
            var variable = space.Variables[index];
            var range = variable.Domain.Ranges.FirstOrDefault();
            var (lower, upper) = range is null ? (0, variable.Choice!.Count - 1) : (range.Lower, range.Upper);
            foreach (var value in space.Slice(point, index))
            {
                Assert.InRange(value, lower, upper);
                if ((variable.Step ?? (variable.Integer || variable.Choice is not null ? 1 : null)) is { } step)
                {
                    Assert.Equal(0, ((decimal)value - (decimal)lower) % (decimal)step);
                    Assert.Equal(Math.Round(value, 6), value);
                }
            }
        }
    }

    private static Func<string, Variable> Maker(int kind, int from, int span) => name => kind switch
    {
        0 => new Variable(name, -from / 3.0, span / 7.0),
        1 => new Variable(name, from - 20, from - 20 + span, new NumberScale(Integer: true)),
        2 => new Variable(name, from / 10.0, from / 10.0 + span, new NumberScale(Step: 0.3)),
        3 => new Variable(name, from * 1e-6, from * span, new NumberScale(LogScale: true)),
        4 => new Variable(name, from, from + span * 100, new NumberScale(Integer: true, LogScale: true)),
        5 => new Variable(name, [.. Enumerable.Range(0, span).Select(choice => $"choice {choice}")]),
        6 => new Variable(name, from, from),
        _ => new Variable(name, -from, from, dimension: 3 * span),
    };
}
